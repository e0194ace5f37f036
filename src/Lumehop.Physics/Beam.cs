using Lumehop.Model;
using Lumehop.Physics.Coherent;

namespace Lumehop.Physics;

/// <summary>Light in one direction. A duplex lightpath is two beams.</summary>
internal sealed record Beam(Route Route, SlotRange Slots)
{
    /// <summary>What is sent. Only the coherent model needs it.</summary>
    public Signal? Signal { get; init; }

    /// <summary>Null takes the channel that fills <see cref="Slots"/>.</summary>
    public FlexChannel? Channel { get; init; }
}

/// <summary>The quality of transmission of a beam.</summary>
/// <param name="QDb">Null unless the model works out a Q factor.</param>
/// <param name="Shortfall">Null if the beam is good enough; otherwise its figure and the limit, in words.</param>
internal readonly record struct BeamQuality(double? QDb, string? Shortfall)
{
    /// <summary>Of the worst carrier, in the signal's bandwidth. Null unless the model is coherent and the figure finite.</summary>
    public double? GsnrDb { get; init; }

    /// <summary>What that carrier has to spare after its penalties and the system margin.</summary>
    public double? MarginDb { get; init; }

    /// <summary>The power of the weakest carrier at its receiver. Null where <see cref="GsnrDb"/> is.</summary>
    public double? ReceivedDbm { get; init; }

    /// <summary>The deepest along its route.</summary>
    public Saturation Saturation { get; init; }

    public bool IsFeasible => Shortfall is null;
}
