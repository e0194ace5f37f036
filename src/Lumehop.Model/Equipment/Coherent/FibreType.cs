namespace Lumehop.Model;

/// <summary>A kind of fibre. Its figures hold at 1550 nm.</summary>
public sealed record FibreType
{
    public required string Name { get; init => field = Require.Text(value, nameof(Name)); }

    public double LossDbPerKm { get; init => field = Require.Between(value, 0.01, 10); } = 0.2;

    public double DispersionPsPerNmKm { get; init => field = Require.Between(value, -1000, 1000); } = 16.7;

    /// <summary>Null keeps β2 the same at all frequencies, which a slope of 0 does not.</summary>
    public double? SlopePsPerNm2Km { get; init => field = value is { } slope ? Require.Between(slope, -10, 10) : null; }

    /// <summary>Null takes the area from <see cref="GammaPerWKm"/>, or 83 µm² if that is null too.</summary>
    public double? EffectiveAreaUm2 { get; init => field = value is { } area ? Require.Between(area, 5, 500) : null; }

    public double? GammaPerWKm { get; init => field = value is { } gamma ? Require.Between(gamma, 0.2, 20) : null; }

    public double PmdPsPerSqrtKm { get; init => field = Require.Between(value, 0, 100); }

    /// <summary>Replaces <see cref="LossDbPerKm"/>. It must cover 1550 nm and every channel and pump.</summary>
    public ImmutableArray<LossPoint> LossTable { get; init => field = Require.Rising(value, point => point.Thz); } = [];

    /// <summary>Empty takes the gain of silica, over the effective area.</summary>
    public ImmutableArray<RamanGainPoint> RamanGain { get; init => field = Require.Rising(value, point => point.OffsetThz); } = [];

    /// <summary>The pump with which <see cref="RamanGain"/> was measured. Null takes 206.18 THz (1454 nm).</summary>
    public double? RamanReferenceThz { get; init => field = value is { } thz ? Require.Between(thz, 150, 250) : null; }
}
