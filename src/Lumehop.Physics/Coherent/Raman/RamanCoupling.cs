using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// The gain C that each wave gives each other in a type of fibre, in 1/(W·m). The waves are a comb's channels and then the pumps.
/// As in GNPy, it conserves power and not photons.
/// </summary>
internal sealed class RamanCoupling
{
    public RamanCoupling(Comb comb, FibreProperties fibre, ImmutableArray<RamanPump> pumps)
    {
        double[] thz = [.. comb.Carriers.Select(carrier => carrier.Thz), .. pumps.Select(pump => pump.Thz)];
        double[] areas = [.. thz.Select(fibre.AreaM2)];
        (double[] offsetsThz, double[] gains, double referenceThz) = GainCurve(fibre);
        From = [.. thz.Select(_ => Lanes.For(thz.Length))];
        for (int i = 0; i < thz.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double gain = Interpolation.At(offsetsThz, gains, Math.Abs(thz[j] - thz[i]));
                double toLower = gain * Math.Max(thz[i], thz[j]) / (referenceThz * (areas[i] + areas[j]) / 2);
                From[j].Values()[i] = (float)(toLower * Math.Sign(thz[j] - thz[i]));
                From[i].Values()[j] = -From[j].Values()[i];
            }
        }
    }

    /// <summary>By the wave that gives: what each wave gains.</summary>
    public Lane[][] From { get; }

    /// <summary>The gains are in m/W.</summary>
    private static (double[] OffsetsThz, double[] Gains, double ReferenceThz) GainCurve(FibreProperties fibre)
    {
        ImmutableArray<RamanGainPoint> own = fibre.Type.RamanGain;
        if (own.IsEmpty)
        {
            double[] ofSilica = [.. MeasuredCurves.RamanGainFmPerW.Select(gain => gain * 1e-15)];
            return ([.. MeasuredCurves.RamanOffsetThz], ofSilica, MeasuredCurves.RamanReferenceThz);
        }

        double pumpThz = fibre.Type.RamanReferenceThz ?? MeasuredCurves.RamanReferenceThz;
        double Gain(RamanGainPoint point) =>
            point.GainPerWKm / 1000 * (fibre.AreaM2(pumpThz - point.OffsetThz) + fibre.AreaM2(pumpThz)) / 2;
        return ([.. own.Select(point => point.OffsetThz)], [.. own.Select(Gain)], pumpThz);
    }
}
