using Lumehop.Model;

namespace Lumehop;

/// <summary>One direction of a lightpath of a plan.</summary>
public sealed record LightpathQuality
{
    public required string ConnectionId { get; init; }

    /// <summary>Whether it is on the working path or on the backup.</summary>
    public ConnectionRole Role { get; init; }

    /// <summary>Its place in that path, from 1.</summary>
    public int Number { get; init; }

    /// <summary>Whether this is the way back of a duplex circuit.</summary>
    public bool IsReturn { get; init; }

    public required Lightpath Lightpath { get; init; }

    /// <summary>Q with the whole plan lit, under the OOK model.</summary>
    public double? QDb { get; init; }

    public required RouteQuality Quality { get; init; }

    /// <summary>The id of its carrier, where it is explained as part of a service.</summary>
    internal string? Carrier { get; init; }
}
