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

            Key key = problem.Settings.Duplex && request.From > request.To
                ? new(request.To, request.From, demand.Transceiver, demand.Mode, demand.SpacingGhz, demand.TxPowerDbm, demand.Route.Reversed())
                : new(request.From, request.To, demand.Transceiver, demand.Mode, demand.SpacingGhz, demand.TxPowerDbm, demand.Route);
            if (!byKey.TryGetValue(key, out List<Request>? group))
                groups.Add(byKey[key] = group = []);
            group.Add(request);
        }

        return groups;
    }

    private sealed record Key(int From, int To, string? Transceiver, string? Mode, double? SpacingGhz, double? TxPowerDbm, RouteRules Route);
}
