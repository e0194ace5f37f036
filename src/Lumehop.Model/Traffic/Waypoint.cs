namespace Lumehop.Model;

public enum WaypointKind
{
    Node,

    /// <summary>A link, in either direction.</summary>
    Link,
}

/// <summary>A node or link that a route must pass, or keep away from.</summary>
/// <param name="Name">The node's name, or the link's id.</param>
public sealed record Waypoint(WaypointKind Kind, string Name)
{
    /// <summary>Whether it is only a wish: honoured if it can be, and no violation otherwise.</summary>
    public bool Loose { get; init; }
}
