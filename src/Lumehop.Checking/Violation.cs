using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>One thing that is wrong with a plan.</summary>
/// <param name="ConnectionId">The connection at fault, or null where the fault is in the summary or the bounds.</param>
/// <param name="Message">The fault in words. It names the connection.</param>
public sealed record Violation(ViolationKind Kind, string? ConnectionId, string Message)
{
    /// <param name="fault">The rest of a sentence that starts with the connection.</param>
    internal static Violation Of(ViolationKind kind, string id, FormattableString fault) =>
        new(kind, id, $"Connection '{id}' {FormattableString.Invariant(fault)}");

    internal static Violation Of(ViolationKind kind, Connection connection, FormattableString fault) =>
        connection.Role == ConnectionRole.Working ? Of(kind, connection.Id, fault) : Of(kind, connection.Id, $"(backup) {fault}");
}

public enum ViolationKind
{
    /// <summary>A request is neither served nor listed as blocked.</summary>
    Missing,

    /// <summary>A request is listed more than once.</summary>
    Duplicate,

    /// <summary>The plan lists a connection that nobody asked for.</summary>
    UnknownConnection,

    /// <summary>A connection does not join the nodes of its request.</summary>
    Ends,

    /// <summary>A route has a gap or a loop, or takes a node, link or direction that the network lacks.</summary>
    Route,

    /// <summary>A lightpath is off the grid, or its channel is too narrow for its carriers.</summary>
    Wavelength,

    /// <summary>Two lightpaths share spectrum on a fibre.</summary>
    Clash,

    /// <summary>A lightpath is too weak with the whole plan lit.</summary>
    Quality,

    /// <summary>A node regenerates more than it may.</summary>
    Regenerators,

    /// <summary>The Q, GSNR or margin that a lightpath states is wrong.</summary>
    StatedQuality,

    /// <summary>A figure that the summary states is not the plan's.</summary>
    Summary,

    /// <summary>A bound is more than its certificate proves, or more than the plan itself needs.</summary>
    Bounds,

    /// <summary>A lightpath takes spectrum that the limit on fill keeps free.</summary>
    Fill,

    /// <summary>A lightpath has a mode that the equipment lacks, or that its demand does not permit.</summary>
    Mode,

    /// <summary>A lightpath is too slow for its demands, or states a rate that is not its own.</summary>
    Capacity,

    /// <summary>Requests share a connection, and may not.</summary>
    Sharing,

    /// <summary>A lightpath has several carriers, and may not.</summary>
    Splitting,

    /// <summary>A lightpath is not on the channel that its demand fixes.</summary>
    FixedChannel,

    /// <summary>A connection misses a place that it must pass, or passes one that it must avoid.</summary>
    Waypoint,

    /// <summary>Two connections of a disjoint group have a link or node in common.</summary>
    Disjointness,

    /// <summary>A protected connection lacks its backup, or a backup does not match a protected connection.</summary>
    Protection,

    /// <summary>A connection and its backup have a link, node or SRLG in common.</summary>
    SharedRisk,

    /// <summary>A backup behind an optical switch does not have the signal of the transceivers that it shares.</summary>
    OpticalSwitch,

    /// <summary>A path is longer than its demand's latency allows.</summary>
    Latency,

    /// <summary>A new lightpath takes spectrum that is barred on one of its links.</summary>
    Barred,

    /// <summary>A live circuit is missing from the plan, or was changed.</summary>
    Live,

    /// <summary>A service changes carrier where it may not, or past the capacity of the hub.</summary>
    Hub,

    /// <summary>A card has too few client ports for the services of its carrier.</summary>
    ClientPorts,

    /// <summary>The network lacks a candidate that the plan pays for.</summary>
    Candidate,
}
