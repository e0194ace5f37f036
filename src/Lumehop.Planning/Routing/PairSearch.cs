using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>Finds routes for a protected kind two at a time, under the costs that the finder holds.</summary>
internal sealed class PairSearch(Instance instance, LabelSettingSearch finder, Commodity kind, RouteRules rules)
{
    private const float SharedRisk = 1e5f;

    private readonly WaypointSearch _ruled = new(instance.PhysicalLayer, finder);

    /// <summary>The best pair over the fibres that a lightpath can cross at all. It knows nothing else of reach, or of waypoints to pass.</summary>
    public RoutePair? Exact(Protection protection)
    {
        float[] costs = [.. finder.FibreCosts];
        bool[] crossable = instance.CrossableBy(kind.ModeSets);
        foreach (int fibre in rules.Avoid.SelectMany(_ruled.FibresOf).Concat(Enumerable.Range(0, costs.Length).Where(fibre => !crossable[fibre])))
            costs[fibre] = float.PositiveInfinity;
        return PairFinder.Find(instance.Problem.Network, kind.From, kind.To, protection, costs);
    }

    /// <summary>The walk within reach that shares the fewest risks with a given one. It is empty if there is none.</summary>
    public List<int> Against(IEnumerable<int> other, bool mustWork, QualityModel envelope, int mostLabels, SeededRandom random)
    {
        float[] costs = [.. finder.FibreCosts];
        int[] risks = instance.Risks.Of([.. other], kind.Protection, kind.From, kind.To);
        for (int fibre = 0; fibre < costs.Length; fibre++)
            finder.FibreCosts[fibre] += SharedRisk * instance.Risks.SharedBy(fibre, kind.Protection, risks);
        List<int> found = _ruled.Find(kind, mustWork ? rules : rules with { Via = [] }, envelope, mostLabels, random);
        costs.CopyTo(finder.FibreCosts, 0);
        return found;
    }
}
