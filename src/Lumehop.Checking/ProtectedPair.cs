using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>A working connection with its backup.</summary>
/// <param name="Protection">What its new requests need; where it has none, what its live ones ask for.</param>
/// <param name="IsInherited">Whether both paths and all their requests are live, so that this plan did not choose them.</param>
internal sealed record ProtectedPair(TracedConnection Working, TracedConnection Backup, Protection Protection, bool IsInherited)
{
    /// <summary>Links, then nodes, then SRLGs, each in the working path's order.</summary>
    public ImmutableArray<Risk> SharedRisks { get; private init; }

    public static ImmutableArray<ProtectedPair> AllIn(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        Dictionary<string, TracedConnection> backups = connections
            .Where(traced => traced.IsBackup)
            .DistinctBy(traced => traced.Id)
            .ToDictionary(traced => traced.Id);
        IEnumerable<TracedConnection> working = connections.Where(traced => !traced.IsBackup && backups.ContainsKey(traced.Id));
        return [.. working.DistinctBy(traced => traced.Id).Select(traced => Of(problem, traced, backups[traced.Id]))];
    }

    /// <summary>The protection of each request of a connection that is not live.</summary>
    public static IEnumerable<Protection> NewNeeds(Problem problem, TracedConnection traced) => traced.Connection.RequestIds
        .Zip(traced.Demands)
        .Where(carried => !problem.IsLive(carried.First))
        .Select(carried => problem.ProtectionOf(carried.Second));

    private static ProtectedPair Of(Problem problem, TracedConnection working, TracedConnection backup)
    {
        Protection needed = ProtectionKinds.Covering(NewNeeds(problem, working));
        Protection asked = ProtectionKinds.Covering(working.Demands.Select(problem.ProtectionOf));
        Protection protection = needed != Protection.None ? needed : asked;
        bool isInherited = needed == Protection.None && working.IsLive && backup.IsLive;
        IEnumerable<Risk> shared = RisksOf(problem.Network, working).Intersect(RisksOf(problem.Network, backup));
        return new ProtectedPair(working, backup, protection, isInherited) { SharedRisks = [.. shared.OrderBy(risk => risk.Kind)] };
    }

    private static IEnumerable<Risk> RisksOf(Network network, TracedConnection traced)
    {
        foreach ((WaypointKind kind, string name) in traced.Places())
        {
            if (kind == WaypointKind.Link)
            {
                yield return new Risk(RiskKind.Link, name);
                foreach (string group in network.Links[network.FindLink(name)!.Value].Srlgs)
                    yield return new Risk(RiskKind.Srlg, group);
            }
            else if (name != traced.Connection.From && name != traced.Connection.To)
            {
                yield return new Risk(RiskKind.Node, name);
            }
        }
    }
}
