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

            // Slots count from the edge of the band, which may differ between plans; a flexible channel does not.
            (ConnectionAspect.Channel, Differs(path => path.Lightpaths.Select(lightpath => (lightpath.Channel, lightpath.Channel is null ? lightpath.Slots : default)))),
            (ConnectionAspect.Mode, Differs(path => path.Lightpaths.Where(lightpath => lightpath.Mode is not null).Select(lightpath => (lightpath.Transceiver, lightpath.Mode, lightpath.Carriers)))),
        ];
        Changed = [.. aspects.Where(entry => entry.Differs).Select(entry => entry.Aspect)];
    }

    public Connection Before { get; }

    public Connection After { get; }

    /// <summary>Empty if its light is just as it was, whatever its quality and its riders.</summary>
    public ImmutableArray<ConnectionAspect> Changed { get; }

    /// <summary>The ids of the requests that it carries only in the later plan.</summary>
    public ImmutableArray<string> RidersAdded => [.. After.RequestIds.Except(Before.RequestIds)];

    public ImmutableArray<string> RidersRemoved => [.. Before.RequestIds.Except(After.RequestIds)];
}

public enum ConnectionAspect
{
    Route,
    Regenerators,
    Channel,
    Mode,
}
