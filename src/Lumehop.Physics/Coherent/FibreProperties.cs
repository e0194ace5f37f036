using Lumehop.Model;
using static Lumehop.Physics.PhysicalConstants;

namespace Lumehop.Physics.Coherent;

/// <summary>A fibre's attenuation, dispersion and nonlinearity, whatever its length. Spans of equal fibre share an instance.</summary>
internal sealed class FibreProperties(FibreType type, double lossDbPerKm)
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

    public FibreType Type => type;

    public double LossDbPerKm => lossDbPerKm;

    /// <summary>The closed form has no value for a lossless fibre, which a measured loss of 0 would make.</summary>
    public double AlphaPerM { get; } = Decibel.AttenuationPerKm(Math.Max(lossDbPerKm, 0.01)) / 1000;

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
        double perArea = (1 / _areaM2) + (Math.Log(hertz * ReferenceM / LightMPerS) / (Math.PI * CoreRadiusM * CoreRadiusM));
        return 2 * Math.PI * KerrM2PerW * hertz * perArea / LightMPerS;
    }
}
