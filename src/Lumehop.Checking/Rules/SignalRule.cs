using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Each coherent lightpath sends a signal that its demands permit, and that holds them all.</summary>
internal static class SignalRule
{
    private const double StatedRateTolerance = 1e-6;

    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        if (!problem.Grid.IsFlexible)
            return [];
        return connections.SelectMany(connection => connection.Lightpaths.SelectMany(traced => Check(problem, connection, traced)));
    }

    private static IEnumerable<Violation> Check(Problem problem, TracedConnection connection, TracedLightpath traced)
    {
        if (traced.Signal is not { } signal)
        {
            yield return traced.Violation(ViolationKind.Mode, $"{traced.SignalFault}");
            yield break;
        }

        if (traced.Lightpath.Gbps is { } stated && !(Math.Abs(stated - signal.Gbps) <= StatedRateTolerance))
        {
            FormattableString misstated = $"it states {stated} Gb/s, but {signal.Carriers} × '{signal.Mode.Name}' carries {signal.Gbps}.";
            yield return traced.Violation(ViolationKind.Capacity, misstated);
        }

        if (connection.Demands is not [var demand, ..])
            yield break;

        // Without grooming, demands that differ from the first in what they permit are left to the sharing rule.
        IEnumerable<Demand> binding = problem.Settings.Groom ? connection.Demands : [demand];
        foreach (FormattableString fault in binding.Select(each => ModeFault(each, signal)).OfType<FormattableString>().Take(1))
            yield return traced.Violation(ViolationKind.Mode, fault);
        if (connection.Demands.Sum(each => each.Gbps ?? 0) is var gbps && !Signals.Holds(signal.Gbps, gbps))
            yield return traced.Violation(ViolationKind.Capacity, $"it carries {signal.Gbps} Gb/s, and the connection needs {gbps}.");
        if (signal.Carriers > 1 && SplitFault(problem, connection.Demands) is { } reason)
            yield return traced.Violation(ViolationKind.Splitting, $"it has {signal.Carriers} carriers, but {reason}.");
        if (demand.FixedChannel is { } wanted && traced.Lightpath.Channel is { } taken && taken != wanted)
        {
            FormattableString moved = $"it takes n = {taken.N}, m = {taken.M}, but the demand fixes n = {wanted.N}, m = {wanted.M}.";
            yield return traced.Violation(ViolationKind.FixedChannel, moved);
        }
    }

    private static FormattableString? ModeFault(Demand demand, Signal signal)
    {
        if (demand.Transceiver is { } part && part != signal.Part.Name)
            return $"it uses transceiver '{signal.Part.Name}', but the demand asks for '{part}'.";
        if (demand.Mode is { } mode && mode != signal.Mode.Name)
            return $"it uses mode '{signal.Mode.Name}', but the demand asks for '{mode}'.";
        if (demand.SpacingGhz is { } spacing && spacing < signal.Mode.SpacingGhz)
            return $"mode '{signal.Mode.Name}' needs {signal.Mode.SpacingGhz} GHz, but the demand's spacing is {spacing}.";
        return null;
    }

    private static string? SplitFault(Problem problem, ImmutableArray<Demand> demands) => demands switch
    {
        { Length: > 1 } => "a shared connection is never split",
        [{ Gbps: null }] => "a demand with no rate is one carrier",
        _ when !Signals.MaySplit(problem, demands[0]) => "one permitted mode is fast enough, and splitting is not allowed",
        _ => null,
    };
}
