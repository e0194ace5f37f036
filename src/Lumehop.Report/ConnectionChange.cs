using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>A working path or a backup that two plans both hold, with the same id and ends.</summary>
public sealed class ConnectionChange
{
    internal ConnectionChange(Connection before, Connection after)
    {
        (Before, After) = (before, after);
        bool Differs<T>(Func<Connection, IEnumerable<T>> aspect) => !aspect(before).SequenceEqual(aspect(after));

        (ConnectionAspect Aspect, bool Differs)[] aspects =
        [
            (ConnectionAspect.Route, Differs(path => path.Lightpaths.SelectMany(lightpath => lightpath.Links))
                || Differs(path => path.Lightpaths.SelectMany(lightpath => lightpath.Nodes.Skip(1)))),
            (ConnectionAspect.Regenerators, Differs(path => path.RegeneratorNodes)),
            (ConnectionAspect.Channel, Differs(path => path.Lightpaths.Select(SpectrumOf))),
            (ConnectionAspect.Mode, Differs(ModesOf)),
            (ConnectionAspect.Hubs, Differs(path => path.HubNodes)),
        ];
        Changed = [.. aspects.Where(entry => entry.Differs).Select(entry => entry.Aspect)];
    }

    public Connection Before { get; }

    public Connection After { get; }

    /// <summary>Empty if route, regenerators, channels, modes and hubs are the same. Its quality and requests may differ.</summary>
    public ImmutableArray<ConnectionAspect> Changed { get; }

    /// <summary>The ids of the requests that it carries only in the later plan.</summary>
    public ImmutableArray<string> RidersAdded => [.. After.RequestIds.Except(Before.RequestIds)];

    public ImmutableArray<string> RidersRemoved => [.. Before.RequestIds.Except(After.RequestIds)];

    // Slots count from the edge of the band, which may differ between plans; a flexible channel does not.
    private static (FlexChannel? Channel, SlotRange Slots) SpectrumOf(Lightpath lightpath) =>
        (lightpath.Channel, lightpath.Channel is null ? lightpath.Slots : default);

    private static IEnumerable<(string? Transceiver, string? Mode, int Carriers)> ModesOf(Connection path) => path.Lightpaths
        .Where(lightpath => lightpath.Mode is not null)
        .Select(lightpath => (lightpath.Transceiver, lightpath.Mode, lightpath.Carriers));
}

public enum ConnectionAspect
{
    Route,
    Regenerators,
    Channel,
    Mode,
    Hubs,
}
