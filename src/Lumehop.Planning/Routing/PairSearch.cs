using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Routing;

/// <summary>Finds routes for a protected commodity two at a time, under the costs that the search holds.</summary>
internal sealed class PairSearch(Instance instance, LabelSettingSearch search, Commodity commodity, RouteRules rules)
{
    private readonly WaypointSearch _byWaypoints = new(instance.PhysicalLayer, search);

    /// <summary>The best pair over the fibres that a lightpath can cross. It knows no more of reach, or of waypoints to pass.</summary>
    public RoutePair? Exact(Protection protection)
    {
        float[] costs = [.. search.FibreCosts];
        bool[] crossable = instance.CrossableBy(commodity.ModeSets);
        IEnumerable<int> outOfReach = Enumerable.Range(0, costs.Length).Where(fibre => !crossable[fibre]);
        foreach (int fibre in rules.Avoid.SelectMany(_byWaypoints.FibresOf).Concat(outOfReach))
            costs[fibre] = float.PositiveInfinity;
        return PairFinder.Find(instance.Problem.Network, commodity.From, commodity.To, protection, costs);
    }

    /// <summary>The walk within reach that shares the fewest risks with a given one. It is empty if there is none.</summary>
    /// <param name="mustWork">Whether it is to be the working path, which alone must pass the waypoints.</param>
    public List<int> Against(IEnumerable<int> other, bool mustWork, QualityModel envelope, int mostLabels, SeededRandom random)
    {
        float[] costs = [.. search.FibreCosts];
        int[] risks = instance.Risks.Of([.. other], commodity.Protection, commodity.From, commodity.To);
        for (int fibre = 0; fibre < costs.Length; fibre++)
            search.FibreCosts[fibre] += SharedRiskCost * instance.Risks.SharedBy(fibre, commodity.Protection, risks);
        List<int> found = _byWaypoints.Find(commodity, mustWork ? rules : rules with { Via = [] }, envelope, mostLabels, random);
        costs.CopyTo(search.FibreCosts, 0);
        return found;
    }
}
