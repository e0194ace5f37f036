namespace Lumehop.Model;

/// <summary>Which requests may ride on one carrier.</summary>
internal static class Sharing
{
    /// <summary>Sorts requests into groups, in order of first appearance. Two requests may share if and only if they are in one group.</summary>
    public static List<List<Request>> Groups(Problem problem, IEnumerable<Request> requests)
    {
        HashSet<string> keptApart = [.. problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        Dictionary<Key, List<Request>> byKey = [];
        List<List<Request>> groups = [];
        foreach (Request request in requests)
        {
            Demand demand = request.Demand;
            if (problem.Settings.Qot != QotModel.Coherent || !demand.IsShareable || keptApart.Contains(demand.Id))
            {
                groups.Add([request]);
                continue;
            }

            Service service = new(problem.ProtectionOf(demand), demand.MaxLatencyMs, demand.Priority);
            Key key = problem.Settings.Duplex && request.From > request.To
                ? new(request.To, request.From, demand.Transceiver, demand.Mode, demand.SpacingGhz, demand.TxPowerDbm, demand.Route.Reversed(), service)
                : new(request.From, request.To, demand.Transceiver, demand.Mode, demand.SpacingGhz, demand.TxPowerDbm, demand.Route, service);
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
        (int, int) Ends(Request request) => problem.Settings.Duplex && request.From > request.To ? (request.To, request.From) : (request.From, request.To);
        ILookup<(int, int), Demand> hosts = problem.Requests.Where(request => problem.Band is not null && problem.IsLive(request.Id)).ToLookup(Ends, request => request.Demand);
        return problem.Requests.Where(request => !problem.IsLive(request.Id) && !hosts[Ends(request)].Any(request.Demand.CanShareWith));
    }

    private sealed record Key(int From, int To, string? Transceiver, string? Mode, double? SpacingGhz, double? TxPowerDbm, RouteRules Route, Service Service);

    private sealed record Service(Protection Protection, double? MaxLatencyMs, int Priority);
}
