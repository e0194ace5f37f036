using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>Where a live circuit is that the search may move.</summary>
/// <param name="Paths">The working path, and then any backup, as <see cref="LiveCircuits.Chains"/> has them.</param>
/// <param name="Formats">By path and lightpath: the format of the job's <paramref name="ModeSet"/> that it sends.</param>
internal sealed record Home(
    (Connection Connection, ImmutableArray<RoutedLightpath> Chain)[] Paths, ModeSet ModeSet, ChannelFormat[][] Formats)
{
    /// <summary>The circuit as a job. Null if it sends a signal that the search cannot choose for its requests.</summary>
    public static Job? JobOf(Infrastructure infrastructure, IEnumerable<Connection> circuit, Dictionary<string, int> indexOfRequest)
    {
        Connection[] paths = [.. circuit.OrderBy(path => path.Role)];
        IEnumerable<string> ids = paths[0].RequestIds.Prepend(paths[0].Id).Distinct();
        Job job = Job.Of(infrastructure, [.. ids.Select(id => indexOfRequest[id])]);
        bool SendsAll(ModeSet modes) => paths.SelectMany(path => path.Lightpaths).All(lightpath => FormatOf(modes, lightpath) is not null);
        if (Array.Find(job.ModeSets, SendsAll) is not { } modeSet)
            return null;
        ChannelFormat[][] formats = [.. paths.Select(path => path.Lightpaths.Select(lit => FormatOf(modeSet, lit)!).ToArray())];
        return job with { Home = new Home([.. paths.Select(path => (path, infrastructure.Live.ChainOf(path)))], modeSet, formats) };
    }

    private static ChannelFormat? FormatOf(ModeSet modes, Lightpath lightpath) => modes.Formats
        .Where(format => format.FixedChannel is null || format.FixedChannel == lightpath.Channel)
        .FirstOrDefault(format => format.Signal is not { } signal
            || (signal.Part.Name, signal.Mode.Name, signal.Carriers) == (lightpath.Transceiver, lightpath.Mode, lightpath.Carriers));
}
