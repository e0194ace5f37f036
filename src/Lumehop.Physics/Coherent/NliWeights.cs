using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lumehop.Physics.Coherent;

/// <summary>The closed-form GN model's η for each pair of a comb's channels, without a span's factor Leff².</summary>
internal sealed class NliWeights
{
    private const double SelfWeight = 16.0 / 27;

    // What channel j does to the others starts at _origin + j·_stride. Where that depends only on the distance between two
    // channels, all share one row, which each reads one place earlier than the last.
    private readonly double[] _cross;
    private readonly int _origin;
    private readonly int _stride;
    private readonly double[] _self;
    private readonly double[] _gammaSquared;
    private readonly int _count;

    public NliWeights(Comb comb, FibreProperties properties)
    {
        Carrier[] carriers = comb.Carriers;
        (_count, _self, _gammaSquared) = (comb.Count, new double[comb.Width], new double[comb.Width]);
        double[] beta2 = new double[_count];
        for (int i = 0; i < _count; i++)
        {
            beta2[i] = properties.Beta2(carriers[i]);
            _gammaSquared[i] = Math.Pow(properties.Gamma(carriers[i]), 2);
            _self[i] = SelfWeight * Overlap(i, i);
        }

        IsFullTable = !comb.IsRegular || properties.Type.SlopePsPerNm2Km is not null;
        (_origin, _stride) = IsFullTable ? (0, comb.Width) : (_count, -1);
        _cross = new double[IsFullTable ? _count * comb.Width : _count + comb.Width];
        for (int j = 0; j < _count; j++)
        {
            for (int i = 0; i < (IsFullTable || j == 0 ? _count : 1); i++)
                _cross[_origin + (j * _stride) + i] = i == j ? 0 : 2 * SelfWeight * Overlap(i, j);
        }

        // ψ / (Leff²·Bj²)
        double Overlap(int i, int j)
        {
            (double own, double other) = (carriers[i].BaudGbd * 1e9, carriers[j].BaudGbd * 1e9);
            double spread = Math.Abs(beta2[i] + beta2[j]) / 2 / properties.AlphaPerM;
            if (spread < 1e-34)
                return Math.PI * own / (4 * other);
            double apart = (carriers[j].Ghz - carriers[i].Ghz) * 1e9;
            double k = Math.PI * Math.PI * spread * own;
            double acrossChannel = Math.Asinh(k * (apart + (other / 2))) - Math.Asinh(k * (apart - (other / 2)));
            return acrossChannel / (4 * Math.PI * spread * other * other);
        }
    }

    public bool IsFullTable { get; }

    /// <summary>Sets the interference that one span makes in each channel, over that channel's power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shares(Span<double> watts, double effectiveLengthM, double crossShare, Span<double> shares)
    {
        Span<Vector256<double>> powers = ChannelVectors.Of(watts), results = ChannelVectors.Of(shares);
        Span<Vector256<double>> self = ChannelVectors.Of(_self), gammaSquared = ChannelVectors.Of(_gammaSquared);
        Span<Vector256<double>> sums = stackalloc Vector256<double>[4];
        ref double cross = ref MemoryMarshal.GetArrayDataReference(_cross);
        int sources = crossShare == 0 ? 0 : _count;
        for (int first = 0; first < watts.Length; first += ChannelVectors.Block)
        {
            Vector256<double> a = default, b = default, c = default, d = default;
            for (int j = 0, at = _origin + first; j < sources; j++, at += _stride)
            {
                Vector256<double> square = Vector256.Create(watts[j] * watts[j]);
                a += square * Vector256.LoadUnsafe(ref cross, (nuint)at);
                b += square * Vector256.LoadUnsafe(ref cross, (nuint)at + 4);
                c += square * Vector256.LoadUnsafe(ref cross, (nuint)at + 8);
                d += square * Vector256.LoadUnsafe(ref cross, (nuint)at + 12);
            }

            (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
            for (int part = 0, lane = first / 4; part < 4; part++, lane++)
            {
                Vector256<double> own = powers[lane];
                Vector256<double> interference = (sums[part] * crossShare) + (self[lane] * own * own);
                results[lane] = gammaSquared[lane] * interference * (effectiveLengthM * effectiveLengthM);
            }
        }
    }
}
