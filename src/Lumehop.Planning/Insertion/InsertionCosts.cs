using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Insertion;

/// <summary>What an insertion pays for the things that it takes, on the scale of the weights of the jobs that it evicts.</summary>
/// <param name="PerDualPrice">For each unit of a fibre's dual price, on top of <paramref name="PerHop"/>.</param>
/// <param name="PerFragileHop">For a hop of a lightpath that bears no neighbour, and so wastes the channels beside it.</param>
/// <param name="PerPrice">For each unit of the <see cref="PriceTable"/>.</param>
internal readonly record struct InsertionCosts(float PerHop, float PerDualPrice, float PerFragileHop, float PerRegenerator, float PerPrice)
{
    public static InsertionCosts ForWalks { get; } = new(WalkHopCost, WalkDualCost, WalkFragileHopCost, WalkRegeneratorCost, PerPrice: 0);

    public static InsertionCosts ForPlain { get; } = ByHops(PlainHopCost) with { PerDualPrice = PlainDualCost };

    /// <summary>For the path LP's price of a lightpath's slots. It counts only where the pool has such prices.</summary>
    public float PerSlotPrice { get; init; }

    /// <summary>The least that is paid for each unit of a walk's guided price.</summary>
    public float PerGuidedPrice { get; init; }

    /// <summary>For a chain that is not the guide's. Many look equal at the LP's prices, but only its own choices fit together.</summary>
    public float PerDeviation { get; init; }

    public static InsertionCosts ByHops(float perHop) => default(InsertionCosts) with { PerHop = perHop };

    public InsertionCosts ByCost(PriceTable prices) =>
        this with { PerPrice = DecisiveCost / Math.Max(1, Math.Max(prices.Regenerator, prices.Hop)) };

    public InsertionCosts WithToll(float perRegenerator) => this with { PerRegenerator = Math.Max(PerRegenerator, perRegenerator) };

    public InsertionCosts ByRegenerators() => this with { PerRegenerator = DecisiveCost };
}
