using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking;

/// <summary>A lightpath of a plan, followed through the network.</summary>
/// <param name="Number">Its place in the connection, from 1.</param>
internal sealed record TracedLightpath(string ConnectionId, int Number, Lightpath Lightpath)
{
    /// <summary>The light that it sends: the listed direction, and for a duplex circuit the way back. Empty if there is a fault.</summary>
    public ImmutableArray<Beam> Beams { get; init; } = [];

    /// <summary>Why its route cannot be followed, if it cannot.</summary>
    public string? Fault { get; init; }

    /// <summary>What it sends, under the coherent model. Null if there is a <see cref="SignalFault"/>.</summary>
    public Signal? Signal { get; init; }

    public string? SignalFault { get; init; }

    public bool IsBackup { get; init; }

    /// <summary>Whether it belongs to a circuit that is already in service.</summary>
    public bool IsLive { get; init; }

    /// <summary>Such as <c>'d1' (backup), lightpath 2</c>.</summary>
    public string Label => FormattableString.Invariant($"'{ConnectionId}'{(IsBackup ? " (backup)" : "")}, lightpath {Number}");

    public bool HasRouteOf(TracedLightpath other) =>
        Lightpath.Nodes.SequenceEqual(other.Lightpath.Nodes)
        && Beams.Select(beam => beam.Route).SequenceEqual(other.Beams.Select(beam => beam.Route));

    public bool HasChannelOf(TracedLightpath other) =>
        Lightpath.Slots == other.Lightpath.Slots && Lightpath.Channel == other.Lightpath.Channel;

    public bool HasModeOf(TracedLightpath other) =>
        Lightpath.Transceiver == other.Lightpath.Transceiver
        && Lightpath.Mode == other.Lightpath.Mode
        && Lightpath.Carriers == other.Lightpath.Carriers;

    public Violation Violation(ViolationKind kind, FormattableString fault) =>
        new(kind, ConnectionId, FormattableString.Invariant($"Connection {Label}: {fault}"));
}
