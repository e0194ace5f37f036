using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>A job whose route must be disjoint from another's.</summary>
internal sealed record DisjointPartner(int Job, Disjointness Disjointness)
{
    public static DisjointPartner[][] OfEach(Problem problem, Job[] jobs)
    {
        DisjointPartner[][] partners = new DisjointPartner[jobs.Length][];
        Array.Fill(partners, []);
        if (problem.DisjointGroups.IsEmpty)
            return partners;

        string DemandOf(int job) => problem.Requests[jobs[job].Requests[0]].Demand.Id;
        ILookup<string, int> jobsOfDemand = Enumerable.Range(0, jobs.Length).ToLookup(DemandOf);
        foreach (DisjointGroup group in problem.DisjointGroups)
        {
            foreach (string id in group.DemandIds)
            {
                IEnumerable<int> otherJobs = group.DemandIds.Where(other => other != id).SelectMany(other => jobsOfDemand[other]);
                DisjointPartner[] others = [.. otherJobs.Select(job => new DisjointPartner(job, group.Disjointness))];
                foreach (int job in jobsOfDemand[id])
                    partners[job] = [.. partners[job].Union(others)];
            }
        }

        return partners;
    }

    /// <summary>A demand's rules, with the routes of the live circuits that it must be disjoint from among the places to avoid.</summary>
    public static RouteRules RulesAroundLive(Problem problem, Demand demand)
    {
        if (problem.Live.IsEmpty || problem.DisjointGroups.IsEmpty)
            return demand.Route;
        IEnumerable<Waypoint> taken =
            from apart in problem.DisjointGroups
            where apart.DemandIds.Contains(demand.Id)
            from request in problem.Requests
            where request.Demand.Id != demand.Id && apart.DemandIds.Contains(request.Demand.Id)
            from live in problem.Live
            where live.Id == request.Id
            from place in PlacesToAvoid(problem.Network, demand, live, apart.Disjointness)
            select place;
        return demand.Route with { Avoid = [.. demand.Route.Avoid.Union(taken)] };
    }

    /// <summary>Whether a fibre of a route with the given ends meets the partner's route.</summary>
    public bool Bars(PhysicalLayer physical, ReadOnlySpan<int> partnerRoute, int fibre, int from, int to)
    {
        (ImmutableArray<Fibre> fibres, int[] cableOf) = (physical.Network.Fibres, physical.Network.CableOf);
        foreach (int other in partnerRoute)
        {
            if (cableOf[fibres[other].Link] == cableOf[fibres[fibre].Link])
                return true;
        }

        if (Disjointness != Disjointness.Node)
            return false;
        if (physical.Network.SpanMap is { } map && SharesHut(map, partnerRoute, fibre))
            return true;
        return IsOn(physical, partnerRoute, physical.From[fibre], from, to) || IsOn(physical, partnerRoute, physical.To[fibre], from, to);
    }

    public bool Bars(PhysicalLayer physical, ReadOnlySpan<int> partnerRoute, ReadOnlySpan<int> route)
    {
        foreach (int fibre in route)
        {
            if (Bars(physical, partnerRoute, fibre, physical.From[route[0]], physical.To[route[^1]]))
                return true;
        }

        return false;
    }

    private static bool SharesHut(SpanMap map, ReadOnlySpan<int> route, int fibre)
    {
        foreach (int other in route)
        {
            if (map.SharedHutsOf(other).AsSpan().ContainsAny(map.SharedHutsOf(fibre)))
                return true;
        }

        return false;
    }

    private static IEnumerable<Waypoint> PlacesToAvoid(Network network, Demand demand, Connection live, Disjointness disjointness)
    {
        bool IsCommonEnd(string node) => (node == demand.From || node == demand.To) && (node == live.From || node == live.To);
        foreach (Lightpath stated in live.Lightpaths)
        {
            Lightpath lightpath = network.SpanMap?.Expand(LiveCircuits.RouteIn(network, live, stated)).ToLightpath(default) ?? stated;
            Network spans = network.BySpans;
            foreach (string link in lightpath.Links.SelectMany(id => spans.Links[spans.FindLink(id)!.Value].Names))
                yield return new Waypoint(WaypointKind.Link, link);
            foreach (string node in lightpath.Nodes.Where(node => disjointness == Disjointness.Node && !IsCommonEnd(node)))
                yield return new Waypoint(WaypointKind.Node, node);
        }
    }

    /// <summary>Whether a route passes a node. An end that the route has in common with the given ones does not count.</summary>
    private static bool IsOn(PhysicalLayer physical, ReadOnlySpan<int> route, int node, int from, int to)
    {
        if (route.IsEmpty)
            return false;
        bool endsThere = node == physical.From[route[0]] || node == physical.To[route[^1]];
        if (endsThere && (node == from || node == to))
            return false;
        foreach (int fibre in route)
        {
            if (physical.From[fibre] == node || physical.To[fibre] == node)
                return true;
        }

        return false;
    }
}
