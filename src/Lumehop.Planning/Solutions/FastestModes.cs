using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>
/// Modes of one part, price and width are all the same to a search, which takes the most tolerant. A plan states the fastest of
/// them that works on the channel, so that later traffic finds room on the carrier.
/// </summary>
internal static class FastestModes
{
    /// <summary>Replaces the formats of a job's lightpaths. The backup is empty if there is none.</summary>
    public static void Choose(Job job, RoutedLightpath[] working, RoutedLightpath[] backup, ProtectionStyle style)
    {
        if (working[0].Format is not { Signal: not null } used)
            return;
        ModeSet modes = job.ModeSets.First(set => set.Carriers == used.Carriers);
        foreach ((RoutedLightpath[] Chain, int Index)[] tied in WithOneMode(working, backup, style))
        {
            ChannelFormat? fastest = FasterAlike(modes, tied[0].Chain[tied[0].Index].Format!)
                .FirstOrDefault(format => tied.All(place => Works(modes, format, place.Chain[place.Index])));
            foreach ((RoutedLightpath[] chain, int index) in fastest is null ? [] : tied)
                chain[index] = chain[index] with { Format = fastest };
        }
    }

    private static bool Works(ModeSet modes, ChannelFormat format, RoutedLightpath lightpath) =>
        modes.Works(format, lightpath.Route.Fibres.AsSpan(), lightpath.Slots.First - 1);

    private static IEnumerable<ChannelFormat> FasterAlike(ModeSet modes, ChannelFormat used) =>
        from format in modes.Formats
        where format.Signal!.Part.Name == used.Signal!.Part.Name && format.EndPrice == used.EndPrice && format.Width == used.Width
        where format.Signal!.Gbps > used.Signal!.Gbps && format.FixedChannel == used.FixedChannel
        orderby format.Signal!.Gbps descending
        select format;

    /// <summary>The lightpaths in groups that need one mode. Behind a switch, those at an end share a transceiver.</summary>
    private static IEnumerable<(RoutedLightpath[] Chain, int Index)[]> WithOneMode(
        RoutedLightpath[] working, RoutedLightpath[] backup, ProtectionStyle style)
    {
        bool isSwitched = style == ProtectionStyle.OpticalSwitch && backup.Length > 0;
        int ends = isSwitched ? 1 : 0;
        foreach (RoutedLightpath[] chain in (RoutedLightpath[][])[working, backup])
        {
            for (int index = ends; index < chain.Length - ends; index++)
                yield return [(chain, index)];
        }

        if (!isSwitched)
            yield break;
        (RoutedLightpath[], int)[] atSource = [(working, 0), (backup, 0)];
        (RoutedLightpath[], int)[] atTarget = [(working, working.Length - 1), (backup, backup.Length - 1)];
        if (working.Length == 1 || backup.Length == 1)
        {
            yield return [.. atSource, .. atTarget];
            yield break;
        }

        yield return atSource;
        yield return atTarget;
    }
}
