using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Routing;

/// <summary>Finds a walk that keeps a job's route rules, by one search from each waypoint to the next.</summary>
internal sealed class WaypointSearch(PhysicalLayer physical, LabelSettingSearch search)
{
    private readonly Network _network = physical.Network;

    /// <summary>The rules to try, from all of them down to the strict ones alone.</summary>
    public static IEnumerable<RouteRules> Relaxations(RouteRules rules) =>
        rules.LooseWaypoints.Select(loose => rules.Without(point => point == loose)).Prepend(rules).Append(rules.Strict()).Distinct();

    /// <summary>Whether a route passes the waypoints in their order.</summary>
    public static bool Passes(Network network, ImmutableArray<Waypoint> via, int[] route)
    {
        int next = 0;
        void Pass(WaypointKind kind, string name)
        {
            while (next < via.Length && via[next].Kind == kind && via[next].Name == name)
                next++;
        }

        Pass(WaypointKind.Node, network.Nodes[network.Fibres[route[0]].From].Name);
        foreach (Waypoint place in route.TakeWhile(_ => next < via.Length).SelectMany(network.PlacesOn))
            Pass(place.Kind, place.Name);
        return next == via.Length;
    }

    /// <summary>
    /// Searches under the label-setting search's costs, which it leaves as they were. The result is empty if it finds nothing.
    /// </summary>
    public List<int> Find(Commodity commodity, RouteRules rules, QualityModel envelope, int mostLabels, SeededRandom random)
    {
        float[] costs = [.. search.FibreCosts];
        foreach (int fibre in rules.Avoid.SelectMany(FibresOf))
            search.FibreCosts[fibre] = float.PositiveInfinity;
        List<int>? WalkBy(List<(int Node, int Fibre)> via)
        {
            List<(int Node, int Fibre)> stops = [.. via, (commodity.To, -1)];
            List<int> walk = [];
            bool found = stops.TrueForAll(stop => stop.Fibre < 0 || IsUsable(stop.Fibre))
                && Enumerable.Range(0, stops.Count).All(next => TryExtend(walk, commodity.From, stops, next, envelope, mostLabels));
            return found ? walk : null;
        }

        List<int>? best = _network.SpanMap is { } map && !rules.Via.IsEmpty
            ? new SectionStops(_network, map, IsUsable, random).Choices(rules.Via).Take(MostSectionChoices).Select(WalkBy).MinBy(CostOf)
            : WalkBy([.. rules.Via.Select(point => StopAt(point, random))]);
        costs.CopyTo(search.FibreCosts, 0);
        return best ?? [];
    }

    private bool IsUsable(int fibre) => float.IsFinite(search.FibreCosts[fibre]) && physical.Usable[fibre];

    private float CostOf(List<int>? walk)
    {
        if (walk is null)
            return float.PositiveInfinity;
        int nodes = walk.Select(fibre => physical.To[fibre]).Append(physical.From[walk[0]]).Distinct().Count();
        return walk.Sum(fibre => search.FibreCosts[fibre]) + (RevisitCost * (walk.Count + 1 - nodes));
    }

    private bool TryExtend(List<int> walk, int source, List<(int Node, int Fibre)> stops, int next, QualityModel envelope, int mostLabels)
    {
        int at = walk.Count == 0 ? source : physical.To[walk[^1]];
        (int target, int then) = stops[next];
        if (at != target)
        {
            float[] costs = [.. search.FibreCosts];
            IEnumerable<int> spoken = walk.Select(fibre => physical.From[fibre])
                .Concat(stops.Skip(next).SelectMany(stop => stop.Fibre < 0 ? (int[])[stop.Node] : [stop.Node, physical.To[stop.Fibre]]));
            foreach (int fibre in spoken.Distinct().Where(node => node != target).SelectMany(node => physical.Entering[node]))
                search.FibreCosts[fibre] += RevisitCost;
            search.Search(at, envelope, mostLabels);
            costs.CopyTo(search.FibreCosts, 0);
            List<int> stretch = [];
            search.Trace(target, stretch);
            if (stretch.Count == 0)
                return false;
            walk.AddRange(stretch);
        }

        if (then >= 0)
            walk.Add(then);
        return true;
    }

    /// <summary>A node to reach, and a fibre to take from there if the waypoint is a link. Chance picks its direction.</summary>
    private (int Node, int Fibre) StopAt(Waypoint point, SeededRandom random)
    {
        if (point.Kind == WaypointKind.Node)
            return (_network.NodeIndex(point.Name), -1);
        int[] fibres = [.. FibresOf(point)];
        int fibre = fibres[random.Next(fibres.Length)];
        return (physical.From[fibre], fibre);
    }

    public IEnumerable<int> FibresOf(Waypoint point) => physical.FibresOf(point);
}
