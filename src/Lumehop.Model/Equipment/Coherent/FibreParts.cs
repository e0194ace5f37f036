namespace Lumehop.Model;

/// <summary>A fibre's attenuation at one frequency. Between points it is interpolated linearly.</summary>
public sealed record LossPoint
{
    public required double Thz { get; init => field = Require.Between(value, 150, 250); }

    public required double DbPerKm { get; init => field = Require.Between(value, 0.01, 10); }
}

/// <summary>A fibre's Raman gain for a wave some way below the pump. Between points it is interpolated linearly.</summary>
public sealed record RamanGainPoint
{
    public required double OffsetThz { get; init => field = Require.Between(value, 0, 100); }

    public required double GainPerWKm { get; init => field = Require.Between(value, 0, 100); }
}

/// <summary>A splice or joint strictly inside a fibre.</summary>
public sealed record LumpedLoss
{
    /// <summary>From the fibre's input.</summary>
    public required double PositionKm { get; init => field = Require.Positive(value); }

    public required double LossDb { get; init => field = Require.Between(value, 0, 100); }
}

/// <summary>A Raman pump.</summary>
public sealed record RamanPump
{
    public required double Thz { get; init => field = Require.Between(value, 150, 250); }

    /// <summary>In the fibre, after any connector.</summary>
    public required double PowerMw { get; init => field = Require.Between(value, 0, 10_000); }

    /// <summary>True if it enters with the channels. Otherwise it enters at the far end.</summary>
    public bool CoPropagating { get; init; }
}
