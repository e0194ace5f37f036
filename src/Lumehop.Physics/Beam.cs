using Lumehop.Model;

namespace Lumehop.Physics;

/// <summary>Light in one direction. A duplex lightpath is two beams.</summary>
internal sealed record Beam(Route Route, SlotRange Slots);

/// <summary>The verdict on a beam.</summary>
/// <param name="QDb">Null unless the model works out a Q factor.</param>
/// <param name="Shortfall">Null if the beam is good enough; otherwise its figure and the limit, in words.</param>
internal readonly record struct BeamQuality(double? QDb, string? Shortfall)
{
    public bool IsFeasible => Shortfall is null;
}
