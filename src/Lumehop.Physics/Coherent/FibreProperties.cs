using Lumehop.Model;
using static System.FormattableString;
using static Lumehop.Physics.PhysicalConstants;

namespace Lumehop.Physics.Coherent;

/// <summary>A fibre's attenuation, dispersion and nonlinearity, whatever its length. Spans of equal fibre share an instance.</summary>
/// <param name="lossTable">Replaces <paramref name="lossDbPerKm"/>, unless it is empty.</param>
internal sealed class FibreProperties(
    FibreType type, double lossDbPerKm, FibreEffects effects = default, ImmutableArray<LossPoint> lossTable = default)
{
    public const double ReferenceNm = 1550;
    private const double ReferenceM = ReferenceNm * 1e-9;
    private const double KerrM2PerW = 2.6e-20;
    private const double CoreRadiusM = 4.2e-6;

    private readonly double _areaM2 = (type.EffectiveAreaUm2, type.GammaPerWKm) switch
    {
        (null, { } gamma) => 2 * Math.PI * KerrM2PerW / (ReferenceM * gamma * 1e-3),
        (var area, _) => (area ?? 83) * 1e-12,
    };

    private readonly double[] _tableThz = lossTable.IsDefault ? [] : [.. lossTable.Select(point => point.Thz)];
    private readonly double[] _tableDbPerKm = lossTable.IsDefault ? [] : [.. lossTable.Select(point => point.DbPerKm)];

    public FibreType Type => type;

    public FibreEffects Effects => effects;

    public bool HasLossTable => _tableThz.Length > 0;

    /// <summary>At 1550 nm.</summary>
    public double LossDbPerKm => LossDbPerKmAt(LightMPerS / ReferenceM / 1e12);

    /// <summary>The closed form has no value for a lossless fibre, which a measured loss of 0 would make.</summary>
    public double AlphaPerM { get; } = Decibel.AttenuationPerKm(Math.Max(lossDbPerKm, 0.01)) / 1000;

    /// <exception cref="ModelException">The frequency is outside the loss table.</exception>
    public double LossDbPerKmAt(double thz)
    {
        if (!HasLossTable)
            return lossDbPerKm;
        if (thz >= _tableThz[0] - 1e-9 && thz <= _tableThz[^1] + 1e-9)
            return Interpolation.At(_tableThz, _tableDbPerKm, thz);
        string range = Invariant($"runs from {_tableThz[0]:0.###} to {_tableThz[^1]:0.###} THz, and lacks {thz:0.###} THz");
        throw new ModelException($"The loss table of a '{type.Name}' fibre {range}. Extend it over 1550 nm and every channel and pump.");
    }

    /// <summary>In s²/m.</summary>
    public double Beta2(Carrier carrier)
    {
        (double metres, double dispersion) = type.SlopePsPerNm2Km is { } slope
            ? (LightMPerS / (carrier.Ghz * 1e9), type.DispersionPsPerNmKm + (slope * carrier.DetuningNm))
            : (ReferenceM, type.DispersionPsPerNmKm);
        return -metres * metres * dispersion * 1e-6 / (2 * Math.PI * LightMPerS);
    }

    /// <summary>In 1/(W·m).</summary>
    public double Gamma(Carrier carrier)
    {
        double hertz = carrier.Ghz * 1e9;
        return 2 * Math.PI * KerrM2PerW * hertz * PerArea(hertz) / LightMPerS;
    }

    /// <summary>The effective area. Far below 1550 nm a large mode would no longer be guided, so it stops at ten times its size.</summary>
    public double AreaM2(double thz) => 1 / Math.Max(PerArea(thz * 1e12), 0.1 / _areaM2);

    private double PerArea(double hertz) =>
        (1 / _areaM2) + (Math.Log(hertz * ReferenceM / LightMPerS) / (Math.PI * CoreRadiusM * CoreRadiusM));
}
