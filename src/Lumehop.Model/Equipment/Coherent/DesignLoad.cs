namespace Lumehop.Model;

/// <summary>The comb of channels for which amplifiers are set. Its first channel is one spacing above <see cref="MinThz"/>.</summary>
public sealed record DesignLoad
{
    public double MinThz { get; init => field = Require.Between(value, 150, 250); } = 191.3;

    public double MaxThz { get; init => field = Require.Between(value, 150, 250); } = 196.1;

    public double SpacingGhz { get; init => field = Require.Between(value, 6.25, 2000); } = 50;

    public double BaudGbd { get; init => field = Require.Between(value, 1, 1000); } = 32;

    /// <summary>The design power of one channel at the input of a span.</summary>
    public double PowerDbm { get; init => field = Require.Between(value, -50, 30); }

    /// <summary>What a transmitter sends unless its demand says otherwise. Null takes <see cref="PowerDbm"/>.</summary>
    public double? TxPowerDbm { get; init => field = value is { } dbm ? Require.Between(dbm, -50, 30) : null; }

    public double TxOsnrDb { get; init => field = Require.Between(value, 0, 1000); } = 40;

    /// <summary>The number of channels that gives every amplifier's total power. Null counts those of its own design band.</summary>
    public int? Channels { get; init => field = value is { } count ? Require.Between(count, 1, 100_000) : null; }

    internal DesignBand Band => new() { MinThz = MinThz, MaxThz = MaxThz };
}
