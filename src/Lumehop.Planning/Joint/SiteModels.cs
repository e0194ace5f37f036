using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>Picks the model of sites that sees what matters in a problem, and that it can afford.</summary>
internal static class SiteModels
{
    private const int KindsPerConstrained = 20;

    public static ISiteModel For(Workload workload, Ranking ranking, Catalogue catalogue, ReachGraph reach, int slots, CancellationToken cancellation)
    {
        IEnumerable<int> servable = Enumerable.Range(0, workload.Kinds.Length).Where(kind => !catalogue.Menus[kind].IsEmpty);
        bool byPrice = ranking.Outranks(Objective.Cost, Objective.Regenerators) && ranking.Outranks(Objective.Cost, Objective.Sites);
        if (workload.Kinds.Count(kind => !kind.IsFree || kind.Protection != Protection.None) * KindsPerConstrained > workload.Kinds.Length)
            return new WalkSiteModel(workload, catalogue, servable, byPrice);
        if (byPrice && PriceSiteModel.IsAffordable(workload))
            return new PriceSiteModel(workload, catalogue, servable, slots);

        // On the flexible grid few channels have the best reach, so a set of sites that needs it would seldom do.
        Dictionary<QualityModel, ReachGraph> graphs = new() { [workload.Medium.Quality] = reach };
        ReachGraph ReachUnder(QualityModel envelope) => graphs.TryGetValue(envelope, out ReachGraph? known) ? known : graphs[envelope] = ReachGraph.Optimistic(workload.Problem, envelope, cancellation);
        return new ReachSiteModel(workload, kind => ReachUnder(kind.Rigs[0].SafeEnvelope), servable);
    }
}
