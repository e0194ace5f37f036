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
    private static readonly Taste WalkTaste = new(PerHop: 0.1f, PerScarcity: 0.2f, PerFragileHop: 0.1f, PerRegenerator: 0.05f, PerPrice: 0);
    private static readonly Taste PlainTaste = new(PerHop: 0.7f, PerScarcity: 1.4f, PerFragileHop: 0, PerRegenerator: 0, PerPrice: 0);

    public Learning Learning { get; } = new(MovesPerJobBetweenFadings: 1, Kept: Corridors is null ? 0.9f : 0.97f);

    /// <summary>For moves that must find room. The caps, not these prices, hold the objectives.</summary>
    public Taste Thrifty => Corridors is null ? WalkTaste : PlainTaste;

    /// <summary>For moves that evict nothing, and take the best that is free by one objective.</summary>
    public Taste Greedy(Objective objective)
    {
        const float Decisive = 1000;
        Tariff tariff = Workload.Tariff;
        return objective switch
        {
            Objective.Wavelengths => Thrifty,
            Objective.Cost => Thrifty with { PerPrice = Decisive / Math.Max(1, Math.Max(tariff.Regenerator, tariff.Hop)) },
            _ => Thrifty with { PerRegenerator = Decisive },
        };
    }
}
