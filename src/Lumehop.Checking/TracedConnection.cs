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

    /// <summary>The nodes, links and cables that it passes, in order. Empty if a lightpath cannot be followed.</summary>
    public List<Waypoint> Places()
    {
        List<Waypoint> places = [];
        foreach (TracedLightpath traced in Lightpaths)
        {
            if (traced.Beams is not [var beam, ..])
                return [];
            Network network = beam.Route.Network;
            places.Add(new Waypoint(WaypointKind.Node, network.Nodes[beam.Route.From].Name));
            places.AddRange(beam.Route.Fibres.SelectMany(network.PlacesOn));
        }

        return places;
    }

    public static string InWords(Waypoint place) => $"{(place.Kind == WaypointKind.Node ? "node" : "link")} '{place.Name}'";
}
