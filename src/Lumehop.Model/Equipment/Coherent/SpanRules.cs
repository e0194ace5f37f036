namespace Lumehop.Model;

/// <summary>The rules by which auto-design cuts links into spans and sets their amplifiers.</summary>
public sealed record SpanRules
{
    /// <summary>Whether gains follow from power targets. If not, a stated gain is kept.</summary>
    public bool PowerMode { get; init; } = true;

    /// <summary>The least that a span's launch power may lie above the design power.</summary>
    public double OffsetMinDb { get; init => field = Require.Between(value, -50, 50); } = -2;

    public double OffsetMaxDb { get; init => field = Require.Between(value, -50, 50); } = 3;

    public double OffsetStepDb { get; init => field = Require.Between(value, 0, 50); } = 0.5;

    /// <summary>The loss of a span that is launched at the design power.</summary>
    public double ReferenceLossDb { get; init => field = Require.Between(value, 0, 100); } = 20;

    /// <summary>How much a span's launch power rises for each dB of loss above <see cref="ReferenceLossDb"/>.</summary>
    public double PowerSlope { get; init => field = Require.Between(value, -10, 10); } = 0.3;

    /// <summary>
    /// Whether launch power and tilt are optimised for each section whose elements are not listed. Null optimises several bands, and
    /// one band under the total-power convention unless the design power or the rule for offsets is changed.
    /// </summary>
    public bool? OptimiseLaunch { get; init; }

    /// <summary>The spare gain that an automatic output attenuator leaves unused.</summary>
    public double OutputLossMarginDb { get; init => field = Require.Between(value, 0, 50); } = 1;

    public double OutputLossStepDb { get; init => field = Require.Between(value, 0, 50); } = 0.5;

    /// <summary>The loss at each end of a span that carries several bands, to combine and split them. Listed elements have none.</summary>
    public double BandCouplerDb { get; init => field = Require.Between(value, 0, 50); } = 0.5;

    /// <summary>A fibre of this length or more is split, unless its link states its spans or ends at an amplifier hut.</summary>
    public double MaxLengthKm { get; init => field = Require.Between(value, 10, 100_000); } = 150;

    /// <summary>A span that loses less is padded up to this.</summary>
    public double PaddingDb { get; init => field = Require.Between(value, 0, 50); } = 10;

    /// <summary>The loss that each span gains by its end of life, unless its loss is measured.</summary>
    public double AgeingDb { get; init => field = Require.Between(value, 0, 50); }

    /// <summary>The loss that each span gains on top of a measured loss, for repairs to come. Null adds none.</summary>
    public double? RepairMarginDb { get; init => field = value is { } db ? Require.Between(db, 0, 50) : null; }

    public double ConnectorInDb { get; init => field = Require.Between(value, 0, 50); }

    public double ConnectorOutDb { get; init => field = Require.Between(value, 0, 50); }

    /// <summary>How far past its greatest flat gain an amplifier may be set.</summary>
    public double ExtendedGainDb { get; init => field = Require.Between(value, 0, 50); } = 2.5;

    /// <summary>A Raman type is chosen only after a fibre that loses less than this.</summary>
    public double RamanLimitDbPerKm { get; init => field = Require.Between(value, 0, 10); } = 0.25;

    /// <summary>Whether the range of offsets is the user's own, which an optimised launch then keeps to.</summary>
    internal bool LimitsOffsets => this is not { OffsetMinDb: -2, OffsetMaxDb: 3 };

    internal bool HasUsualOffsets => !LimitsOffsets && this is { OffsetStepDb: 0.5, ReferenceLossDb: 20, PowerSlope: 0.3 };
}
