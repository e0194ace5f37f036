using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Sites;

/// <summary>Picks the model of sites that sees what matters in a problem, and that it can afford.</summary>
internal static class SiteModels
{
    private const int KindsPerConstrained = 20;

    public static ISiteModel For(Instance instance, Ranking ranking, CandidatePool candidatePool, ReachGraph reach, int slots, CancellationToken cancellation)
    {
        IEnumerable<int> servable = Enumerable.Range(0, instance.Commodities.Length).Where(kind => !candidatePool.Candidates[kind].IsEmpty);
        bool byPrice = ranking.Outranks(Objective.Cost, Objective.Regenerators) && ranking.Outranks(Objective.Cost, Objective.Sites);
        if (instance.Commodities.Count(kind => !kind.IsFree || kind.Protection != Protection.None) * KindsPerConstrained > instance.Commodities.Length)
            return new WalkSiteModel(instance, candidatePool, servable, byPrice);
        if (byPrice && PriceSiteModel.IsAffordable(instance))
            return new PriceSiteModel(instance, candidatePool, servable, slots);

        // On the flexible grid few channels have the best reach, so a set of sites that needs it would seldom do.
        Dictionary<QualityModel, ReachGraph> graphs = new() { [instance.PhysicalLayer.Quality] = reach };
        ReachGraph ReachUnder(QualityModel envelope) => graphs.TryGetValue(envelope, out ReachGraph? known) ? known : graphs[envelope] = ReachGraph.Optimistic(instance.Problem, envelope, cancellation);
        return new ReachSiteModel(instance, kind => ReachUnder(kind.ModeSets[0].SafeEnvelope), servable);
    }
}
