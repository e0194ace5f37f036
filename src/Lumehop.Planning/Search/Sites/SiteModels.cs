using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search.Sites;

/// <summary>Picks the model of sites that sees what matters in a problem, and that it can afford.</summary>
internal static class SiteModels
{
    public static ISiteModel For(
        Instance instance,
        Ranking ranking,
        CandidatePool pool,
        ReachGraph reach,
        int slots,
        CancellationToken stop)
    {
        IEnumerable<int> servable = Enumerable.Range(0, instance.Commodities.Length).Where(index => !pool.Candidates[index].IsEmpty);
        bool byPrice = ranking.Outranks(Objective.Cost, Objective.Regenerators) && ranking.Outranks(Objective.Cost, Objective.Sites);
        int constrained = instance.Commodities.Count(commodity => !commodity.IsFree || commodity.IsProtected);
        if (constrained * CommoditiesPerConstrained > instance.Commodities.Length)
            return new WalkSiteModel(instance, pool, servable, byPrice);
        if (byPrice && PriceSiteModel.IsAffordable(instance))
            return new PriceSiteModel(instance, pool, servable, slots);

        // On the flexible grid few channels have the best reach, so sites are rated on the reach of the worst.
        Dictionary<QualityModel, ReachGraph> graphs = new() { [instance.PhysicalLayer.Quality] = reach };
        ReachGraph ReachOf(Commodity commodity)
        {
            QualityModel envelope = commodity.ModeSets[0].SafeEnvelope;
            if (!graphs.TryGetValue(envelope, out ReachGraph? graph))
                graphs[envelope] = graph = ReachGraph.Optimistic(instance.Problem, envelope, stop);
            return graph;
        }

        return new ReachSiteModel(instance, ReachOf, servable);
    }
}
