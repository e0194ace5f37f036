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
