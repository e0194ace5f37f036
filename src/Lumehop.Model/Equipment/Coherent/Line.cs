namespace Lumehop.Model;

/// <summary>The elements of one direction of a link, before auto-design.</summary>
public sealed record Line
{
    /// <summary>The id of the link.</summary>
    public required string Link { get; init; }

    /// <summary>The node that the light leaves.</summary>
    public required string From { get; init; }

    /// <summary>The target of that node's ROADM on this degree. Null takes the ROADM's own.</summary>
    public PowerTarget? Target { get; init; }

    /// <summary>The combs for which this degree is designed. Empty takes the node's, within the bands of the named amplifiers.</summary>
    public ImmutableArray<DesignBand> DesignBands { get; init; } = [];

    public ImmutableArray<LineElement> Elements { get; init; } = [];
}

/// <summary>A fibre, an amplifier or a passive joint: exactly one of the three is set.</summary>
public sealed record LineElement
{
    public required string Uid { get; init; }

    public FibreSection? Fibre { get; init; }

    public AmplifierSetting? Amplifier { get; init; }

    /// <summary>The loss of a passive joint, beside which auto-design puts no amplifier.</summary>
    public double? FusedLossDb { get; init => field = value is { } db ? Require.Between(db, 0, 200) : null; }
}

/// <summary>A length of fibre. A null figure takes that of its type, or of the span rules.</summary>
public sealed record FibreSection
{
    /// <summary>The name of a fibre type. Null takes the first.</summary>
    public string? Type { get; init; }

    public required double LengthKm { get; init => field = Require.Between(value, 0, Limits.LinkKm); }

    public double? LossDbPerKm { get; init => field = value is { } db ? Require.Between(db, 0.01, 10) : null; }

    /// <summary>An attenuator at the input.</summary>
    public double PadDb { get; init => field = Require.Between(value, -100, 100); }

    public double? ConnectorInDb { get; init => field = value is { } db ? Require.Between(db, 0, 100) : null; }

    public double? ConnectorOutDb { get; init => field = value is { } db ? Require.Between(db, 0, 100) : null; }

    /// <summary>Replaces <see cref="Type"/>, for a fibre with a dispersion, slope, area or PMD of its own.</summary>
    public FibreType? OwnType { get; init; }

    /// <summary>Replaces <see cref="LossDbPerKm"/> and the type's loss. It must cover 1550 nm and every channel and pump.</summary>
    public ImmutableArray<LossPoint> LossTable { get; init => field = Require.Rising(value, point => point.Thz); } = [];

    public ImmutableArray<LumpedLoss> LumpedLosses { get; init; } = [];

    public ImmutableArray<RamanPump> Pumps { get; init; } = [];

    /// <summary>For the noise of the pumps. Null takes 290 K.</summary>
    public double? TemperatureK { get; init => field = value is { } kelvin ? Require.Between(kelvin, 1, 1000) : null; }
}

/// <summary>An amplifier in a line. Auto-design settles whatever is null.</summary>
public sealed record AmplifierSetting
{
    /// <summary>The name of an amplifier type.</summary>
    public string? Type { get; init; }

    /// <summary>The types to choose from, if none is named.</summary>
    public ImmutableArray<string> Candidates { get; init; } = [];

    /// <summary>Whether it has an amplifier for each band. Its type and candidates then name multi-band types.</summary>
    public bool Multiband { get; init; }

    /// <summary>What is stated of a multi-band amplifier's members. Each names its type, whose frequencies give its band.</summary>
    public ImmutableArray<AmplifierSetting> Members { get; init; } = [];

    /// <summary>Unused while <see cref="SpanRules.PowerMode"/> is on.</summary>
    public double? GainDb { get; init => field = value is { } db ? Require.Between(db, -100, 100) : null; }

    /// <summary>The output of a channel, before the attenuator, above the design power.</summary>
    public double? OffsetDb { get; init => field = value is { } db ? Require.Between(db, -100, 100) : null; }

    /// <summary>An attenuator at the output.</summary>
    public double? OutputLossDb { get; init => field = value is { } db ? Require.Between(db, -100, 100) : null; }

    /// <summary>An attenuator at the input. Null is none.</summary>
    public double? InputLossDb { get; init => field = value is { } db ? Require.Between(db, 0, 100) : null; }

    /// <summary>Across the type's whole band. A negative tilt gives more gain at high frequency.</summary>
    public double? TiltDb { get; init => field = value is { } db ? Require.Between(db, -50, 50) : null; }
}
