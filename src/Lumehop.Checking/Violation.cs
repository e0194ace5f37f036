namespace Lumehop.Checking;

/// <summary>One thing that is wrong with a plan.</summary>
/// <param name="ConnectionId">The connection at fault, or null where the fault is in the summary or the bounds.</param>
/// <param name="Message">The fault in words. It names the connection.</param>
public sealed record Violation(ViolationKind Kind, string? ConnectionId, string Message)
{
    /// <param name="fault">The rest of a sentence that starts with the connection.</param>
    internal static Violation Of(ViolationKind kind, string id, FormattableString fault) =>
        new(kind, id, $"Connection '{id}' {FormattableString.Invariant(fault)}");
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

    /// <summary>A lightpath is off the grid.</summary>
    Wavelength,

    /// <summary>Two lightpaths share a wavelength on a fibre.</summary>
    Clash,

    /// <summary>A lightpath is too weak with the whole plan lit.</summary>
    Quality,

    /// <summary>A node regenerates more than it may.</summary>
    Regenerators,

    /// <summary>The Q that a lightpath states is not its Q.</summary>
    StatedQuality,

    /// <summary>A figure that the summary states is not the plan's.</summary>
    Summary,

    /// <summary>A bound is more than its certificate proves, or more than the plan itself needs.</summary>
    Bounds,
}
