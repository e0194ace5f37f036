namespace Lumehop.Physics.Ook;

/// <summary>The quality of one route in an empty network, and what limits it.</summary>
public sealed record OokBreakdown
{
    public double QDb { get; init; }

    /// <summary>The bit error ratio before error correction.</summary>
    public double Ber { get; init; }

    public double MinimumQDb { get; init; }

    public double MarginDb => QDb - MinimumQDb;

    public bool IsFeasible { get; init; }

    /// <summary>Whether it has the transparency margin to spare as well.</summary>
    public bool IsTransparent { get; init; }

    public double LengthKm { get; init; }

    public int Spans { get; init; }

    /// <summary>Q with the reference load: a lit neighbour on each side, and one other arrival at each node.</summary>
    public double LoadedQDb { get; init; }

    public ImmutableArray<OokImpairment> Impairments { get; init; } = [];
}

/// <summary>What one impairment does to a route.</summary>
/// <param name="Name">"ASE", "FWM", "Dispersion with SPM", "PMD", "Filters", "XPM" or "Crosstalk".</param>
public sealed record OokImpairment(string Name)
{
    /// <summary>
    /// The dB of Q that it costs. Null for ASE, which sets the Q that the others are taken from: see <see cref="OokAnalysis"/>.
    /// </summary>
    public double? PenaltyDb { get; init; }

    /// <summary>Q with this impairment and those listed before it.</summary>
    public double QAfterDb { get; init; }

    /// <summary>Its part of 1/Q² under the reference load, from 0 to 1. The shares add up to 1.</summary>
    public double Share { get; init; }

    /// <summary>True for XPM and crosstalk, which only other lightpaths cause. <see cref="OokBreakdown.QDb"/> leaves them out.</summary>
    public bool NeedsOtherLightpaths { get; init; }
}
