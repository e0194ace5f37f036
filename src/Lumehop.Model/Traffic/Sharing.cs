namespace Lumehop.Model;

/// <summary>Which requests may share one carrier.</summary>
internal static class Sharing
{
    /// <summary>Groups requests, in order of first appearance. Two requests may share if and only if they are in one group.</summary>
    public static List<List<Request>> Groups(Problem problem, IEnumerable<Request> requests)
    {
        HashSet<string> keptApart = [.. problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        Dictionary<Key, List<Request>> byKey = [];
        List<List<Request>> groups = [];
        foreach (Request request in requests)
        {
            Demand demand = request.Demand;
            if (!problem.Grid.IsFlexible || !demand.IsShareable || keptApart.Contains(demand.Id))
            {
                groups.Add([request]);
                continue;
            }

            Grade grade = new(problem.ProtectionOf(demand), demand.MaxLatencyMs, demand.Priority);
            RouteRules route = IsReversed(problem, request) ? demand.Route.Reversed() : demand.Route;
            (int from, int to) = Ends(problem, request);
            Key key = new(from, to, demand.Transceiver, demand.Mode, demand.SpacingGhz, demand.TxPowerDbm, route, grade);
            if (!byKey.TryGetValue(key, out List<Request>? group))
                groups.Add(byKey[key] = group = []);
            group.Add(request);
        }

        return groups;
    }

    /// <summary>The requests that are not live, and that no live carrier could take however much room it had.</summary>
    public static IEnumerable<Request> NeedingNewCarriers(Problem problem)
    {
        if (problem.Live.IsEmpty)
            return problem.Requests;
        ILookup<(int, int), Demand> hosts = problem.Requests
            .Where(request => problem.Grid.IsFlexible && problem.IsLive(request.Id))
            .ToLookup(request => Ends(problem, request), request => request.Demand);
        bool HasHost(Request request) => hosts[Ends(problem, request)].Any(request.Demand.CanShareWith);
        return problem.Requests.Where(request => !problem.IsLive(request.Id) && !HasHost(request));
    }

    /// <summary>Duplex requests are compared from their lower node to their higher.</summary>
    private static bool IsReversed(Problem problem, Request request) => problem.Settings.Duplex && request.From > request.To;

    private static (int From, int To) Ends(Problem problem, Request request) =>
        IsReversed(problem, request) ? (request.To, request.From) : (request.From, request.To);

    private sealed record Key(
        int From, int To, string? Transceiver, string? Mode, double? SpacingGhz, double? TxPowerDbm, RouteRules Route, Grade Grade);

    private sealed record Grade(Protection Protection, double? MaxLatencyMs, int Priority);
}
