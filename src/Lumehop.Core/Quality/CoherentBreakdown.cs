namespace Lumehop;

/// <summary>The quality of a route under the coherent model. Unless said, a ratio is in the signal's bandwidth.</summary>
public sealed record CoherentBreakdown
{
    public double BaudGbd { get; init; }

    /// <summary>At the receiver, with the noise of the transmitter and of adding and dropping.</summary>
    public double OsnrDb { get; init; }

    public double SnrNliDb { get; init; }

    public double GsnrDb { get; init; }

    /// <summary>That of the worst channel. The other figures are means over the channels.</summary>
    public double WorstGsnrDb { get; init; }

    /// <summary>The same figures for each band that has a channel, by rising frequency.</summary>
    public ImmutableArray<BandQuality> Bands { get; init; } = [];

    public double CdPsPerNm { get; init; }

    public double PmdPs { get; init; }

    public double PdlDb { get; init; }

    /// <summary>The power of a channel, with its noise, at the receiver.</summary>
    internal double ReceivedDbm { get; init; }

    public ImmutableArray<SpanQuality> Spans { get; init; } = [];

    public ImmutableArray<ModeMargin> Modes { get; init; } = [];
}

/// <summary>The means over the channels of one band at the receiver, and its worst channel.</summary>
public sealed record BandQuality
{
    public required string Name { get; init; }

    public int Channels { get; init; }

    public double OsnrDb { get; init; }

    public double SnrNliDb { get; init; }

    public double GsnrDb { get; init; }

    public double WorstGsnrDb { get; init; }
}

/// <summary>
/// The fibre up to an amplifier, and the ratios after that amplifier. They count all the noise so far, the transmitter's included.
/// </summary>
public sealed record SpanQuality
{
    public required string Link { get; init; }

    public double LengthKm { get; init; }

    /// <summary>With connectors, ageing and any attenuator.</summary>
    public double LossDb { get; init; }

    /// <summary>The signal of one channel at the span's input.</summary>
    public double LaunchDbm { get; init; }

    /// <summary>The amplifier's type. Null where a span ends without one.</summary>
    public string? Amplifier { get; init; }

    public double? GainDb { get; init; }

    public double OsnrDb { get; init; }

    public double SnrNliDb { get; init; }

    public double GsnrDb { get; init; }
}

/// <summary>How one mode fares on the worst of the channels that were judged.</summary>
public sealed record ModeMargin
{
    public required string Transceiver { get; init; }

    public required string Mode { get; init; }

    public double Gbps { get; init; }

    /// <summary>In 12.5 GHz.</summary>
    public double RequiredOsnrDb { get; init; }

    /// <summary>In 12.5 GHz.</summary>
    public double GsnrDb { get; init; }

    /// <summary>For CD, PMD, PDL and filters. It is infinite past a limit of the mode.</summary>
    public double PenaltyDb { get; init; }

    /// <summary>What is left after the mode's need, the penalty and the system margin. The mode works if it is 0 or more.</summary>
    public double MarginDb { get; init; }

    /// <summary>The margin on the best channel.</summary>
    public double BestMarginDb { get; init; }

    /// <summary>Whether the channel is too weak for the receiver, whatever its GSNR.</summary>
    internal bool LacksPower { get; init; }
}
