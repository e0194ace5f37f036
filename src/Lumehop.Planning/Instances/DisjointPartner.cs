using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>A job whose route another must keep away from.</summary>
internal sealed record DisjointPartner(int Job, Disjointness Disjointness)
{
    public static DisjointPartner[][] OfEach(Problem problem, Job[] jobs)
    {
        DisjointPartner[][] partners = new DisjointPartner[jobs.Length][];
        Array.Fill(partners, []);
        if (problem.DisjointGroups.IsEmpty)
            return partners;
        ILookup<string, int> jobsOfDemand = Enumerable.Range(0, jobs.Length).ToLookup(job => problem.Requests[jobs[job].Requests[0]].Demand.Id);
        foreach (DisjointGroup group in problem.DisjointGroups)
        {
            foreach (string id in group.DemandIds)
            {
                DisjointPartner[] others = [.. group.DemandIds.Where(other => other != id).SelectMany(other => jobsOfDemand[other]).Select(job => new DisjointPartner(job, group.Disjointness))];
                foreach (int job in jobsOfDemand[id])
                    partners[job] = [.. partners[job].Union(others)];
            }
        }

        return partners;
    }

    /// <summary>A demand's rules, with the routes of the live circuits that it must keep apart from among the places to avoid.</summary>
    public static RouteRules RulesAroundLive(Problem problem, Demand demand)
    {
        if (problem.Live.IsEmpty || problem.DisjointGroups.IsEmpty)
            return demand.Route;
        IEnumerable<Waypoint> Places(Connection live, Disjointness disjointness) =>
            live.Lightpaths.SelectMany(lightpath => lightpath.Links.Select(link => new Waypoint(WaypointKind.Link, link)).Concat(
                lightpath.Nodes.Where(node => disjointness == Disjointness.Node && !((node == demand.From || node == demand.To) && (node == live.From || node == live.To))).Select(node => new Waypoint(WaypointKind.Node, node))));
        IEnumerable<Waypoint> taken =
            from apart in problem.DisjointGroups
            where apart.DemandIds.Contains(demand.Id)
            from request in problem.Requests
            where request.Demand.Id != demand.Id && apart.DemandIds.Contains(request.Demand.Id)
            from live in problem.Live
            where live.Id == request.Id
            from place in Places(live, apart.Disjointness)
            select place;
        return demand.Route with { Avoid = [.. demand.Route.Avoid.Union(taken)] };
    }

    /// <summary>Whether a fibre of a route with the given ends runs into the rival's route.</summary>
    public bool Bars(PhysicalLayer physical, ReadOnlySpan<int> rivalRoute, int fibre, int from, int to)
    {
        foreach (int other in rivalRoute)
        {
            if (other == fibre || other == physical.Reverse[fibre])
                return true;
        }

        return Disjointness == Disjointness.Node && (IsOn(physical, rivalRoute, physical.From[fibre], from, to) || IsOn(physical, rivalRoute, physical.To[fibre], from, to));
    }

    public bool Bars(PhysicalLayer physical, ReadOnlySpan<int> rivalRoute, ReadOnlySpan<int> route)
    {
        foreach (int fibre in route)
        {
            if (Bars(physical, rivalRoute, fibre, physical.From[route[0]], physical.To[route[^1]]))
                return true;
        }

        return false;
    }

    private static bool IsOn(PhysicalLayer physical, ReadOnlySpan<int> route, int node, int from, int to)
    {
        if (route.IsEmpty || ((node == from || node == to) && (node == physical.From[route[0]] || node == physical.To[route[^1]])))
            return false;
        foreach (int fibre in route)
        {
            if (physical.From[fibre] == node || physical.To[fibre] == node)
                return true;
        }

        return false;
    }
}
