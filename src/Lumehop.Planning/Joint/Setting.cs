using Lumehop.Model;
using Lumehop.Planning.Search;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>What all the islands of one search share.</summary>
/// <param name="Catalogue">The walks with every possible site open.</param>
/// <param name="Floor">The lower bounds, and as blocked the jobs that nothing can serve.</param>
/// <param name="Corridors">Null unless the problem is plain, and small enough for them.</param>
internal sealed record Setting(Workload Workload, Ranking Ranking, Catalogue Catalogue, Score Floor, SiteChooser Sites, Corridors? Corridors)
{
    public Learning Learning { get; } = new(MovesPerJobBetweenFadings: 1, Kept: Corridors is null ? 0.9f : 0.97f);

    /// <summary>For moves that must find room. The caps, not these prices, hold the objectives.</summary>
    public Taste Thrifty => Corridors is null ? Taste.ForWalks : Taste.ForPlain;

    /// <summary>For moves that evict nothing, and take the best that is free by one objective.</summary>
    public Taste Greedy(Objective objective) => objective switch
    {
        Objective.Wavelengths => Thrifty,
        Objective.Cost => Thrifty.ByCost(Workload.Tariff),
        _ => Thrifty.ByRegenerators(),
    };
}
