namespace Lumehop.Model;

/// <summary>The transmitter, receiver and grid, which the whole network shares.</summary>
public sealed record OokSignal
{
    public double BitRateGbps { get; init => field = Require.Between(value, 0.1, 1000); } = 10;

    public double ChannelSpacingGhz { get; init => field = Require.Between(value, 1, 1000); } = 50;

    public double CarrierThz { get; init => field = Require.Between(value, 100, 400); } = 193.4;

    public double ReferenceBandwidthGhz { get; init => field = Require.Between(value, 0.1, 1000); } = 12.5;

    public double ElectricalBandwidthGhz { get; init => field = Require.Between(value, 0.1, 1000); } = 7;

    public double OpticalBandwidthGhz { get; init => field = Require.Between(value, 0.1, 1000); } = 40;

    public double ExtinctionRatioDb { get; init => field = Require.Between(value, 0.1, 100); } = 13;

    /// <summary>The nonlinear phase that costs 1 dB.</summary>
    public double OneDbPhaseRad { get; init => field = Require.Between(value, 0.01, 1000); } = 2;

    /// <summary>The least Q of a lightpath with all others lit.</summary>
    public double MinimumQDb { get; init => field = Require.Between(value, 0, 100); } = 15.5;

    /// <summary>What a lightpath alone needs above <see cref="MinimumQDb"/> for its ends to count as transparent.</summary>
    public double TransparencyMarginDb { get; init => field = Require.Between(value, 0, 100); } = 0.5;
}
