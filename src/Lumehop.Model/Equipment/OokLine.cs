namespace Lumehop.Model;

/// <summary>A dispersion-managed line. Each span is SMF, an amplifier, DCF and another amplifier.</summary>
public sealed record OokLine
{
    public double LongestSpanKm { get; init => field = Require.Between(value, 10, 500); } = 80;

    public double SmfLossDbPerKm { get; init => field = Require.Between(value, 0.01, 5); } = 0.25;

    public double SmfDispersionPsPerNmKm { get; init => field = Require.Between(value, 0, 100); } = 17;

    public double SmfGammaPerWKm { get; init => field = Require.Between(value, 0, 100); } = 1.3;

    public double SmfLaunchDbm { get; init => field = Require.Between(value, -50, 30); } = 3;

    public double DcfLossDbPerKm { get; init => field = Require.Between(value, 0.01, 5); } = 0.5;

    public double DcfDispersionPsPerNmKm { get; init => field = Require.Between(value, -1000, -1); } = -80;

    public double DcfGammaPerWKm { get; init => field = Require.Between(value, 0, 100); } = 5;

    public double DcfLaunchDbm { get; init => field = Require.Between(value, -50, 30); } = -4;

    public double NoiseFigureDb { get; init => field = Require.Between(value, -10, 50); } = 6;

    public double PmdPsPerSqrtKm { get; init => field = Require.Between(value, 0, 100); } = 0.1;

    public double PreCompensationPsPerNm { get; init => field = Require.Between(value, -100_000, 100_000); } = -400;

    public double ResidualPerSpanPsPerNm { get; init => field = Require.Between(value, -10_000, 10_000); } = 30;

    /// <summary>
    /// What each amplifier of a link adds to <see cref="NoiseFigureDb"/>: the booster and then two a span, first for the
    /// direction in which the link is listed and then for the way back. An amplifier past the end of the list adds nothing.
    /// </summary>
    public ImmutableArray<double> NoiseFigureOffsetsDb
    {
        get;
        init => field = [.. value.Select(offset => Require.Between(offset, -20, 20))];
    } = [];
}
