using Lumehop.Model;
using Lumehop.Physics.Ook;

namespace Lumehop;

/// <summary>The verdict on light in one direction, and how it comes about.</summary>
public sealed record RouteQuality
{
    public required Route Route { get; init; }

    /// <summary>Null if it is good enough; otherwise its figure and the limit, in words.</summary>
    public string? Shortfall { get; init; }

    public bool IsFeasible => Shortfall is null;

    /// <summary>Null under the other models.</summary>
    public OokBreakdown? Ook { get; init; }

    /// <summary>Null under the other models.</summary>
    public CoherentBreakdown? Coherent { get; init; }
}

/// <summary>One direction of a lightpath of a plan.</summary>
public sealed record LightpathQuality
{
    public required string ConnectionId { get; init; }

    /// <summary>Its place in the connection, from 1.</summary>
    public int Number { get; init; }

    /// <summary>Whether this is the way back of a duplex circuit.</summary>
    public bool IsReturn { get; init; }

    public required Lightpath Lightpath { get; init; }

    /// <summary>Q with the whole plan lit, under the OOK model.</summary>
    public double? QDb { get; init; }

    public required RouteQuality Quality { get; init; }
}
