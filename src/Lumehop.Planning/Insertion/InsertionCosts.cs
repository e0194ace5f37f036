using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Insertion;

/// <summary>What a move pays for the things that it takes, on the scale of the weights of the jobs that it evicts.</summary>
/// <param name="PerScarcity">For a hop on a fibre that limits the number of wavelengths, on top of <paramref name="PerHop"/>.</param>
/// <param name="PerFragileHop">For a hop of a lightpath that bears no neighbour, and so wastes the channels beside it.</param>
/// <param name="PerPrice">For each unit of the <see cref="PriceTable"/>.</param>
internal readonly record struct InsertionCosts(float PerHop, float PerScarcity, float PerFragileHop, float PerRegenerator, float PerPrice)
{
    private const float Decisive = 1000;

    public static InsertionCosts ForWalks { get; } = new(PerHop: 0.1f, PerScarcity: 0.2f, PerFragileHop: 0.1f, PerRegenerator: 0.05f, PerPrice: 0);

    public static InsertionCosts ForPlain { get; } = new(PerHop: 0.7f, PerScarcity: 1.4f, PerFragileHop: 0, PerRegenerator: 0, PerPrice: 0);

    public InsertionCosts ByCost(PriceTable prices) => this with { PerPrice = Decisive / Math.Max(1, Math.Max(prices.Regenerator, prices.Hop)) };

    public InsertionCosts WithToll(float perRegenerator) => this with { PerRegenerator = Math.Max(PerRegenerator, perRegenerator) };

    public InsertionCosts ByRegenerators() => this with { PerRegenerator = Decisive };
}
