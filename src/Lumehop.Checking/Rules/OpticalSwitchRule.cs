using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>
/// Behind an optical switch both paths share a transmitter, which fixes their channel and mode, and a receiver, which fixes their mode.
/// </summary>
internal static class OpticalSwitchRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<ProtectedPair> pairs)
    {
        if (problem.Settings.ProtectionStyle != ProtectionStyle.OpticalSwitch)
            return [];
        IEnumerable<TracedConnection> paths = pairs.SelectMany(pair => new[] { pair.Working, pair.Backup });
        HashSet<string> raised = [.. ModeRaises.In(problem, paths).Select(raise => raise.Carrier.Id)];
        return pairs
            .Where(pair => !pair.Backup.IsLive || raised.Contains(pair.Backup.Id))
            .SelectMany(pair => Check(pair, problem.Settings.Duplex));
    }

    private static IEnumerable<Violation> Check(ProtectedPair pair, bool duplex)
    {
        ImmutableArray<TracedLightpath> working = pair.Working.Lightpaths, backup = pair.Backup.Lightpaths;
        if (working.IsEmpty || backup.IsEmpty)
            yield break;
        bool sameDirection = pair.Backup.Connection.From == pair.Working.Connection.From;
        (TracedLightpath first, TracedLightpath last) = sameDirection ? (backup[0], backup[^1]) : (backup[^1], backup[0]);
        if (Compare(first, working[0], pair.Working.Connection.From, sends: true) is { } atSource)
            yield return atSource;
        if (Compare(last, working[^1], pair.Working.Connection.To, sends: duplex) is { } atDestination)
            yield return atDestination;
    }

    private static Violation? Compare(TracedLightpath backup, TracedLightpath working, string node, bool sends)
    {
        bool sameMode = backup.HasModeOf(working);
        if (sameMode && (!sends || backup.HasChannelOf(working)))
            return null;
        string cause = $"it shares the transceiver at '{node}' through an optical switch";
        FormattableString need = $"the {(sameMode ? "channel" : "mode")} of the working path's lightpath {working.Number}";
        return backup.Violation(ViolationKind.OpticalSwitch, $"{cause}, so it needs {need}.");
    }
}
