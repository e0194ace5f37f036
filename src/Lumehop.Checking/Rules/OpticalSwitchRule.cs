using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Behind an optical switch both paths have one transmitter, so one channel and mode, and one receiver, so one mode.</summary>
internal static class OpticalSwitchRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<ProtectedPair> pairs) =>
        problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch ? pairs.Where(pair => !pair.Backup.IsLive).SelectMany(pair => Check(pair, problem.Settings.Duplex)) : [];

    private static IEnumerable<Violation> Check(ProtectedPair pair, bool duplex)
    {
        (ImmutableArray<TracedLightpath> working, ImmutableArray<TracedLightpath> backup) = (pair.Working.Lightpaths, pair.Backup.Lightpaths);
        if (working.IsEmpty || backup.IsEmpty)
            yield break;
        (TracedLightpath first, TracedLightpath last) = pair.Backup.Connection.From == pair.Working.Connection.From ? (backup[0], backup[^1]) : (backup[^1], backup[0]);
        if (Compare(first, working[0], pair.Working.Connection.From, sends: true) is { } atSource)
            yield return atSource;
        if (Compare(last, working[^1], pair.Working.Connection.To, sends: duplex) is { } atDestination)
            yield return atDestination;
    }

    private static Violation? Compare(TracedLightpath backup, TracedLightpath working, string node, bool sends) =>
        (!backup.HasModeOf(working) ? "mode" : sends && !backup.HasChannelOf(working) ? "channel" : null) is { } setting
            ? backup.Violation(ViolationKind.OpticalSwitch, $"it shares the transceiver at '{node}' through an optical switch, so it needs the {setting} of the working path's lightpath {working.Number}.")
            : null;
}
