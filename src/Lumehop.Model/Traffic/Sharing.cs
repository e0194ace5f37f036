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

    /// <summary>The requests that are not live, and that no live carrier could take, even in the fastest mode of its cards.</summary>
    public static IEnumerable<Request> NeedingNewCarriers(Problem problem)
    {
        if (problem.Live.IsEmpty)
            return problem.Requests;
        ILookup<(int, int), Request> hosts = problem.Requests
            .Where(request => problem.Grid.IsFlexible && problem.IsLive(request.Id))
            .ToLookup(request => Ends(problem, request));
        Dictionary<string, (double Most, double Load)> carrierOf = LiveCapacities(problem, hosts.SelectMany(live => live));
        bool CouldTake(Request host, Demand demand) => demand.CanShareWith(host.Demand)
            && (!carrierOf.TryGetValue(host.Id, out var carrier) || Signals.Holds(carrier.Most, carrier.Load + (demand.Gbps ?? 0)));
        bool HasHost(Request request) => hosts[Ends(problem, request)].Any(host => CouldTake(host, request.Demand));
        return problem.Requests.Where(request => !problem.IsLive(request.Id) && !HasHost(request));
    }

    /// <summary>By live request: the most that its carrier's cards can send, and their load. Empty where carriers may change.</summary>
    private static Dictionary<string, (double Most, double Load)> LiveCapacities(Problem problem, IEnumerable<Request> live)
    {
        Dictionary<string, (double, double)> capacities = [];
        if (problem.Settings is { Groom: true } or { MayMove: > 0 })
            return capacities;
        Dictionary<string, double> rates = live.ToDictionary(request => request.Id, request => request.Demand.Gbps ?? 0);
        double Fastest(Lightpath lightpath) => lightpath.Carriers * problem.Equipment.Coherent.Transceivers
            .Where(part => (lightpath.Transceiver ?? part.Name) == part.Name)
            .SelectMany(part => part.Modes, (_, mode) => mode.Gbps)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Max();
        foreach (Connection circuit in problem.Live.Where(one => one is { Role: ConnectionRole.Working, Lightpaths.IsEmpty: false }))
        {
            (double most, double load) = (circuit.Lightpaths.Min(Fastest), circuit.RequestIds.Sum(id => rates.GetValueOrDefault(id)));
            foreach (string id in circuit.RequestIds)
                capacities[id] = (most, load);
        }

        return capacities;
    }

    /// <summary>Duplex requests are compared from their lower node to their higher.</summary>
    private static bool IsReversed(Problem problem, Request request) => problem.Settings.Duplex && request.From > request.To;

    private static (int From, int To) Ends(Problem problem, Request request) =>
        IsReversed(problem, request) ? (request.To, request.From) : (request.From, request.To);

    private sealed record Key(
        int From, int To, string? Transceiver, string? Mode, double? SpacingGhz, double? TxPowerDbm, RouteRules Route, Grade Grade);

    private sealed record Grade(Protection Protection, double? MaxLatencyMs, int Priority);
}
