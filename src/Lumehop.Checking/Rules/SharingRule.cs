using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Requests share a connection only if they may. The listing rule checks their ends.</summary>
internal static class SharingRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        HashSet<string> keptApart = [.. problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        foreach (TracedConnection traced in connections.Where(traced => !traced.IsBackup && !traced.Connection.Demands.IsEmpty))
        {
            if (!traced.Connection.Demands.Contains(traced.Id))
                yield return Violation.Of(ViolationKind.Sharing, traced.Id, $"is not among its own demands.");
            else if (traced.Demands.Length > 1 && Fault(problem, traced.Demands, keptApart) is { } fault)
                yield return Violation.Of(ViolationKind.Sharing, traced.Id, $"is shared, but {fault}.");
            else if (ProtectedPair.NewNeeds(problem, traced).Distinct().Skip(1).Any())
                yield return Violation.Of(ViolationKind.Sharing, traced.Id, $"is shared, but its demands differ in protection.");
        }
    }

    private static string? Fault(Problem problem, ImmutableArray<Demand> demands, HashSet<string> keptApart)
    {
        if (!problem.Grid.IsFlexible)
            return "only coherent carriers can be";
        foreach (Demand demand in demands)
        {
            string? reason = demand switch
            {
                { Gbps: null } => "has no rate",
                { MayShare: false } => "may not share",
                { FixedChannel: not null } => "has a fixed channel",
                { Centre: not null } => "has a fixed frequency",
                _ when keptApart.Contains(demand.Id) => "is in a disjoint group",
                _ when !demand.CanShareWith(demands[0]) =>
                    $"differs from '{demands[0].Id}' in transceiver, mode, spacing, power, latency, priority or route rules",
                _ => null,
            };
            if (reason is not null)
                return $"demand '{demand.Id}' {reason}";
        }

        return null;
    }
}
