using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>A connection with its lightpaths followed, and what it carries.</summary>
/// <param name="Demands">The demand of each of its requests that was asked for.</param>
internal sealed record TracedConnection(Connection Connection, ImmutableArray<TracedLightpath> Lightpaths, ImmutableArray<Demand> Demands)
{
    public string Id => Connection.Id;

    public bool IsBackup => Connection.Role == ConnectionRole.Protection;

    /// <summary>Whether it is already in service. It may still carry new requests.</summary>
    public bool IsLive { get; init; }

    /// <summary>For one of a plan's own connections, the <see cref="Demands"/> of the requests that are not live.</summary>
    public ImmutableArray<Demand> NewDemands { get; init; } = [];

    /// <summary>The nodes and links that it passes, in order. Empty if a lightpath cannot be followed.</summary>
    public List<Waypoint> Places()
    {
        List<Waypoint> places = [];
        foreach (TracedLightpath traced in Lightpaths)
        {
            if (traced.Beams is not [var beam, ..])
                return [];
            Lightpath named = beam.Route.ToLightpath(default);
            places.Add(new Waypoint(WaypointKind.Node, named.Nodes[0]));
            foreach ((string link, string node) in named.Links.Zip(named.Nodes.Skip(1)))
                places.AddRange(new Waypoint(WaypointKind.Link, link), new Waypoint(WaypointKind.Node, node));
        }

        return places;
    }

    public static string InWords(Waypoint place) => $"{(place.Kind == WaypointKind.Node ? "node" : "link")} '{place.Name}'";
}
