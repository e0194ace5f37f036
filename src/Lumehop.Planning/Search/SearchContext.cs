using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search.Sites;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>What all the islands of one search share.</summary>
/// <param name="CandidatePool">The walks with every possible site open.</param>
/// <param name="Floor">The lower bounds, and as blocked the jobs that nothing can serve.</param>
/// <param name="Corridors">Null unless the problem is plain, and small enough for them.</param>
internal sealed record SearchContext(Instance Instance, Ranking Ranking, CandidatePool CandidatePool, Score Floor, SiteChooser Sites, Corridors? Corridors)
{
    public Learning Learning { get; } = new(MovesPerJobBetweenFadings: 1, Kept: Corridors is null ? 0.9f : 0.97f);

    /// <summary>For moves that must find room. The caps, not these prices, hold the objectives.</summary>
    public InsertionCosts Thrifty => Corridors is null ? InsertionCosts.ForWalks : InsertionCosts.ForPlain;

    /// <summary>For moves that evict nothing, and take the best that is free by one objective.</summary>
    public InsertionCosts Greedy(Objective objective) => objective switch
    {
        Objective.Wavelengths => Thrifty,
        Objective.Cost => Thrifty.ByCost(Instance.Prices),
        _ => Thrifty.ByRegenerators(),
    };
}
