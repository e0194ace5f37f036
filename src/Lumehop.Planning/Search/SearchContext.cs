using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search.Sites;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>What all the islands of one search share.</summary>
/// <param name="Pool">The walks with every possible site open.</param>
/// <param name="Floor">The lower bounds, and as blocked the jobs that nothing can serve.</param>
/// <param name="Corridors">Null unless the problem is plain, and small enough for them.</param>
internal sealed record SearchContext(
    Instance Instance,
    Ranking Ranking,
    CandidatePool Pool,
    Score Floor,
    SiteChooser Sites,
    Corridors? Corridors)
{
    /// <summary>Whether annealing has worked on the first objective already.</summary>
    public bool IsAnnealed { get; init; }

    /// <summary>It reads only prices and spares, so a copy of the context with other jobs may keep it.</summary>
    public CostEvaluator Evaluator { get; } = new(Instance);

    /// <summary>Null unless some jobs are live circuits that may move.</summary>
    public Homes? Homes { get; } = Homes.Of(Instance);

    /// <summary>The share of learnt weight that a fading keeps.</summary>
    public float WeightKept => Corridors is null ? SearchParameters.WeightKept : PlainWeightKept;

    /// <summary>For moves that must find room. The caps, not these costs, hold the objectives.</summary>
    public InsertionCosts CostsForRoom => Corridors is null ? InsertionCosts.ForWalks : InsertionCosts.ForPlain;

    /// <summary>For moves that evict nothing, and take the best that is free by one objective.</summary>
    public InsertionCosts CostsFor(Objective objective) => objective switch
    {
        Objective.Wavelengths => CostsForRoom,
        Objective.Cost => CostsForRoom.ByCost(Instance.Prices),
        _ => CostsForRoom.ByRegenerators(),
    };

    /// <summary>Whether a plan with this score serves all that has a walk.</summary>
    public bool ServesAll(Score score) => score.Blocked <= Floor.Blocked;
}
