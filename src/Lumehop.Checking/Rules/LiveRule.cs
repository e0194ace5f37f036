using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>
/// The plan holds each live circuit as it is, but for the <see cref="Moves"/> that are allowed. Any may gain requests, and take a
/// faster mode if they need it.
/// </summary>
internal static class LiveRule
{
    public static IEnumerable<Violation> Check(
        Problem problem, ImmutableArray<TracedConnection> live, ImmutableArray<TracedConnection> connections, ImmutableArray<Move> moves)
    {
        int allowed = problem.Settings.MayMove;
        foreach (Move move in moves.Skip(allowed))
        {
            FormattableString fault = $"is live, and is one of {moves.Length} circuits that moved. At most {allowed} may.";
            yield return Violation.Of(ViolationKind.Live, move.Id, fault);
        }

        HashSet<string> moved = [.. moves.Select(move => move.Id)];
        ILookup<(string, bool), TracedConnection> planned = connections
            .Where(traced => traced.IsLive)
            .ToLookup(traced => (traced.Id, traced.IsBackup));
        foreach (TracedConnection circuit in live.Where(circuit => !moved.Contains(circuit.Id)))
        {
            if (Change(circuit, planned[(circuit.Id, circuit.IsBackup)].FirstOrDefault()) is { } change)
                yield return Violation.Of(ViolationKind.Live, circuit.Connection, $"is live, but {change}.");
        }
    }

    public static bool IsKept(TracedConnection circuit, TracedConnection planned) => Change(circuit, planned) is null;

    /// <summary>Each live service keeps its carriers, and gains no path.</summary>
    public static IEnumerable<Violation> CheckServices(Plan plan)
    {
        static Violation Fault(Service service, string change) =>
            GroomingRule.Fault(ViolationKind.Live, service, $"is live, but {change}.");
        static IEnumerable<string> Chain(Service service) => service.Over.IsDefault ? [] : service.Over;

        if (!plan.IsGroomed)
            yield break;
        ILookup<(string, ConnectionRole), Service> planned = plan.Services.ToLookup(service => (service.Id, service.Role));
        foreach (Service live in plan.Problem.LiveServices)
        {
            if (planned[(live.Id, live.Role)].FirstOrDefault() is not { } kept)
                yield return Fault(live, "the plan does not hold it");
            else if (kept.From != live.From || !Chain(kept).SequenceEqual(Chain(live)))
                yield return Fault(live, "rides other carriers");
        }

        HashSet<(string, ConnectionRole)> paths = [.. plan.Problem.LiveServices.Select(service => (service.Id, service.Role))];
        foreach (Service added in plan.Services.Where(path => plan.Problem.IsLive(path.Id) && !paths.Contains((path.Id, path.Role))))
            yield return Fault(added, "has a new path");
    }

    private static FormattableString? Change(TracedConnection circuit, TracedConnection? planned)
    {
        if (planned is null)
            return $"the plan does not hold it";
        if (circuit.Connection.RequestIds.Except(planned.Connection.RequestIds).FirstOrDefault() is { } dropped)
            return $"no longer carries '{dropped}'";
        if (circuit.Lightpaths.Length != planned.Lightpaths.Length)
            return $"its number of lightpaths went from {circuit.Lightpaths.Length} to {planned.Lightpaths.Length}";
        foreach ((TracedLightpath before, TracedLightpath after) in circuit.Lightpaths.Zip(planned.Lightpaths))
        {
            if (!before.HasRouteOf(after))
                return $"lightpath {before.Number} has another route";
            if (!before.HasChannelOf(after))
                return $"lightpath {before.Number} has another channel";
            if (!before.HasModeOf(after) && !ModeRaises.IsAllowed(before, after, planned))
                return $"lightpath {before.Number} has another mode";
        }

        return null;
    }
}
