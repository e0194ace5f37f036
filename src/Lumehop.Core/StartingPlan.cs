using Lumehop.Checking;
using Lumehop.Checking.Rules;
using Lumehop.Model;

namespace Lumehop;

/// <summary>What is still valid of a warm start's plan under the problem to solve. The checker decides that.</summary>
internal sealed class StartingPlan
{
    private readonly Plan? _valid;

    public StartingPlan(Problem problem, Plan? start)
    {
        if (start is null)
            return;
        if (problem.Settings.Wavelengths is null)
            problem = problem.With(problem.Settings with { Wavelengths = problem.Grid.Slots ?? start.Problem.Settings.Wavelengths });
        HashSet<string> live = [.. problem.Live.Select(circuit => circuit.Id)];
        ILookup<bool, Connection> byIsLive = start.Connections.ToLookup(path => live.Contains(path.Id), path => path.Unscored());
        ImmutableArray<Connection> kept = WithShorterWorking(problem, [.. byIsLive[false]]);
        ImmutableArray<Connection> inService = InService(problem, [.. byIsLive[true]]);
        while (!kept.IsEmpty)
        {
            CheckResult result = PlanChecker.Check(new Plan(problem, [.. inService, .. kept], start.Blocked));
            HashSet<string?> faulty = [.. result.Violations.Select(violation => violation.ConnectionId)];
            faulty.UnionWith(PartnersOfBlamedCircuits(problem, result));
            ImmutableArray<Connection> sound = kept.RemoveAll(connection => connection.RequestIds.Any(faulty.Contains));
            if (sound.Length == kept.Length)
            {
                _valid = result.IsValid ? result.Plan : null;
                Connections = result.Plan.Connections[inService.Length..];
                return;
            }

            kept = sound;
        }
    }

    /// <summary>The new connections that keep every rule of the problem, with their links, parts and slots filled in.</summary>
    public ImmutableArray<Connection> Connections { get; } = [];

    /// <summary>
    /// The given plan, unless the start is a whole plan of the problem and is better. The search keeps a guard above each quality
    /// threshold, so it cannot take over every plan that the checker passes.
    /// </summary>
    public CheckResult OrBetter(CheckResult found)
    {
        // Given bounds rest on the figures of the plan that was found.
        PlanBounds? bounds = found.Plan.Bounds is { } all ? all with { Given = null } : null;
        Plan? start = _valid is null ? null : _valid with { Bounds = bounds, Provenance = found.Plan.Provenance };
        if (start is null || PlanOrder.Compare(start, found.Plan) >= 0)
            return found;
        return PlanChecker.Check(start) is { IsValid: true } again ? again : found;
    }

    /// <summary>An earlier release, or another program, may have let the longer path of a pair work.</summary>
    private static ImmutableArray<Connection> WithShorterWorking(Problem problem, ImmutableArray<Connection> connections)
    {
        if (connections.All(connection => connection.Role == ConnectionRole.Working))
            return connections;
        Plan named = PlanNormaliser.Normalise(new Plan(problem, connections, []));
        Dictionary<Connection, Connection> replacements = new(ReferenceEqualityComparer.Instance);
        foreach (ProtectedPair pair in RoleRule.Reversed(problem, ProtectedPair.AllIn(problem, PlanChecker.Trace(named))))
        {
            replacements[pair.Working.Connection] = pair.Backup.Connection with { Role = ConnectionRole.Working, SharedRisks = [] };
            replacements[pair.Backup.Connection] = pair.Working.Connection with { Role = ConnectionRole.Protection };
        }

        return replacements.Count == 0 ? connections : [.. named.Connections.Select(path => replacements.GetValueOrDefault(path, path))];
    }

    /// <summary>The start's own live circuits, which may have gained requests, unless it lacks or has moved one of the problem's.</summary>
    private static ImmutableArray<Connection> InService(Problem problem, ImmutableArray<Connection> ofStart)
    {
        if (problem.Live.IsEmpty)
            return [];
        CheckResult result = PlanChecker.Check(new Plan(problem, ofStart, []));
        bool differs = result.Violations.Any(violation => violation.Kind == ViolationKind.Live);
        return differs ? [.. problem.Live.Select(circuit => circuit.Unscored())] : ofStart;
    }

    /// <summary>Of two routes that must be disjoint, the checker may blame the live one. It is the other that has to go.</summary>
    private static IEnumerable<string> PartnersOfBlamedCircuits(Problem problem, CheckResult result) =>
        from violation in result.Violations
        where violation.Kind == ViolationKind.Disjointness
        from circuit in problem.Live
        where circuit.Id == violation.ConnectionId
        from blamed in problem.Requests
        where circuit.RequestIds.Contains(blamed.Id)
        from disjoint in problem.DisjointGroups
        where disjoint.DemandIds.Contains(blamed.Demand.Id)
        from partner in problem.Requests
        where disjoint.DemandIds.Contains(partner.Demand.Id)
        select partner.Id;
}
