using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lumehop.Physics.Coherent;

/// <summary>
/// The GN model's η where each interfering channel has an effective and an asymptotic length La of its own. Between distant channels
/// asinh is a logarithm, and La·η does not depend on La. So those pairs are tabled, and only near ones are worked out for each span.
/// </summary>
internal sealed class ProfileWeights
{
    private const double SelfWeight = 16.0 / 27;

    // From this argument on, the logarithm is within 0.03% for a pair, and ten times nearer for a channel's sum.
    private const double FarArgument = 40;
    private const float EndlessM = 1e7f;

    // Keeps the difference of two asinh within single precision, in a fibre with no dispersion.
    private const float LeastArgument = 1e-3f;

    private readonly Carrier[] _carriers;
    private readonly double[] _gammaSquared;

    // The first is from the comb's lowest channel. β2 is in s²/m times 10¹⁸, to go with frequencies in GHz.
    private readonly Lane[] _ghz;
    private readonly Lane[] _bauds;
    private readonly Lane[] _beta2;
    private readonly Lane[][] _far;

    // La times the distance in GHz within which a pair is near.
    private readonly double _nearGhzM;

    public ProfileWeights(Comb comb, FibreProperties properties)
    {
        _carriers = comb.Carriers;
        _gammaSquared = [.. _carriers.Select(carrier => Math.Pow(properties.Gamma(carrier), 2))];
        double[] beta2 = [.. _carriers.Select(carrier => properties.Beta2(carrier) * 1e18)];
        _ghz = Lanes.Of(comb.Count, i => _carriers[i].Ghz - _carriers[0].Ghz);
        _bauds = Lanes.Of(comb.Count, i => _carriers[i].BaudGbd);
        _bauds.Values()[comb.Count..].Fill(1);
        _beta2 = Lanes.Of(comb.Count, i => beta2[i]);
        double leastBeta2 = beta2.Min() * beta2.Max() > 0 ? beta2.Min(Math.Abs) : 0;
        _nearGhzM = FarArgument / (Math.PI * Math.PI * leastBeta2 * _carriers.Min(carrier => carrier.BaudGbd));
        _far = [.. _carriers.Select((_, j) => _ghz.Select((_, lane) => Overlap(j, lane, EndlessM) * EndlessM).ToArray())];
    }

    /// <summary>Sets each channel's interference over its own power.</summary>
    /// <param name="strengths">(P·Leff)² of each channel, in (W·m)².</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shares(Lane[] strengths, Lane[] asymptoticM, double crossShare, Span<double> shares)
    {
        (Lane[] sums, Lane[] perMetre) = (new Lane[_ghz.Length], new Lane[_ghz.Length]);
        for (int lane = 0; lane < perMetre.Length; lane++)
            perMetre[lane] = strengths[lane] / asymptoticM[lane];
        Lanes.Combine(_far, perMetre, sums);
        Span<float> ghz = _ghz.Values(), strength = strengths.Values(), lengths = asymptoticM.Values();
        int lanes = (_carriers.Length + Lanes.Size - 1) / Lanes.Size;
        for (int j = 0; j < _carriers.Length; j++)
        {
            double nearGhz = (_nearGhzM / lengths[j]) + (_carriers[j].BaudGbd / 2);
            (int first, int last) = (j / Lanes.Size, j / Lanes.Size);
            while (first > 0 && ghz[j] - ghz[(first * Lanes.Size) - 1] < nearGhz)
                first--;
            while (last + 1 < lanes && ghz[(last + 1) * Lanes.Size] - ghz[j] < nearGhz)
                last++;
            for (int lane = first; lane <= last; lane++)
                sums[lane] += (Overlap(j, lane, lengths[j]) * strength[j]) - (_far[j][lane] * perMetre.Values()[j]);
        }

        for (int i = 0; i < _carriers.Length; i++)
        {
            double squaredGhz = _carriers[i].BaudGbd * _carriers[i].BaudGbd;
            double argument = Math.Max(Math.PI * Math.PI * Math.Abs(_beta2.Values()[i]) * lengths[i] * squaredGhz / 2, 1e-9);
            double self = strength[i] * Math.PI / 4 * Math.Asinh(argument) / argument;
            shares[i] = _gammaSquared[i] * SelfWeight * (self + (2 * crossShare * sums.Values()[i]));
        }
    }

    /// <summary>ψ / (Leff²·Bj²) for channel j on each channel of a lane, and 0 on itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lane Overlap(int j, int lane, float asymptoticM)
    {
        float baud = _bauds.Values()[j];
        Lane apart = Vector256.Abs(_ghz[lane] - Vector256.Create(_ghz.Values()[j]));
        Lane spread = Vector256.Abs(_beta2[lane] + Vector256.Create(_beta2.Values()[j])) * (asymptoticM / 2);
        Lane k = Vector256.Max(spread * _bauds[lane] * (float.Pi * float.Pi), Vector256.Create(LeastArgument / baud));
        Lane high = k * (apart + Vector256.Create(baud / 2));
        Lane low = k * Vector256.Max(apart - Vector256.Create(baud / 2), Lane.Zero);
        Lane ratio = (high + Vector256.Sqrt((high * high) + Lane.One)) / (low + Vector256.Sqrt((low * low) + Lane.One));
        Lane overlap = Vector256.Log(ratio) * _bauds[lane] / (k * (4 * baud * baud / float.Pi));
        return Vector256.AndNot(overlap, Vector256.Equals(Lane.Indices, Vector256.Create((float)(j - (lane * Lanes.Size)))));
    }
}
