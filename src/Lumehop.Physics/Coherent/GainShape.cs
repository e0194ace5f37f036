using System.Runtime.CompilerServices;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>The channels of a comb that an amplifier type passes, and how its ripple and tilt share the gain among them.</summary>
internal sealed class GainShape
{
    // GNPy does not correct the total output for a shape that is flatter than this.
    private const double FlatDb = 0.05;
    private const double NepersPerDb = 0.23025850929940458;

    private readonly double[] _rippleDb;
    private readonly double[] _dgt;

    // What a tilt of 1 dB adds to a channel's gain, over its DGT.
    private readonly double _dgtPerTiltDb;

    public GainShape(Comb comb, NoiseFigure figure)
    {
        AmplifierType type = figure.Type;
        bool Fits(Carrier carrier) => carrier.FitsIn(type.MinThz * 1000, type.MaxThz * 1000);
        Channels = Math.Max(Array.FindIndex(comb.Carriers, Fits), 0)..(Array.FindLastIndex(comb.Carriers, Fits) + 1);
        Carrier[] passed = comb.Carriers[Channels];
        (Count, OccupiedGhz) = (passed.Length, passed.Sum(carrier => carrier.SpacingGhz));
        _rippleDb = [.. passed.Select(carrier => figure.Sample(type.GainRippleDb, carrier.Thz))];
        _dgt = [.. passed.Select(carrier => figure.Sample(type.Dgt.IsEmpty ? MeasuredCurves.Dgt : type.Dgt, carrier.Thz))];
        if (Count < 2)
            return;
        double meanThz = passed.Average(carrier => carrier.Thz);
        double covariance = passed.Zip(_dgt, (carrier, dgt) => (carrier.Thz - meanThz) * (dgt - _dgt[0])).Sum();
        double slope = covariance / passed.Sum(carrier => Math.Pow(carrier.Thz - meanThz, 2));
        _dgtPerTiltDb = Math.Abs(slope) > 1e-12 ? -1 / (slope * (type.MaxThz - type.MinThz)) : 0;
    }

    public Range Channels { get; }

    public int Count { get; }

    public double OccupiedGhz { get; }

    /// <summary>Sets each passed channel's gain over the amplifier's, as a ratio, so that the total output stays about the same.</summary>
    /// <param name="watts">The input of the passed channels.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factors(double tiltDb, Span<double> watts, Span<double> factors)
    {
        (double leastDb, double mostDb, double sum) = (double.MaxValue, double.MinValue, 0);
        for (int i = 0; i < Count; i++)
        {
            double db = _rippleDb[i] + (_dgt[i] * tiltDb * _dgtPerTiltDb);
            (leastDb, mostDb) = (Math.Min(leastDb, db), Math.Max(mostDb, db));
            sum += factors[i] = Math.Exp(db * NepersPerDb);
        }

        foreach (ref double factor in factors)
            factor *= Count / sum;
        if (mostDb - leastDb <= FlatDb)
            return;

        // One secant step towards the weight of the DGT at which the total gain is the amplifier's.
        double guess = -ExcessDb(0, watts, factors), atGuess = ExcessDb(guess, watts, factors);
        double other = atGuess > 0 ? guess - (mostDb - leastDb) : guess + (mostDb - leastDb);
        double weight = guess - (atGuess * (other - guess) / (ExcessDb(other, watts, factors) - atGuess));
        for (int i = 0; i < Count && double.IsFinite(weight); i++)
            factors[i] *= Math.Exp(weight * _dgt[i] * NepersPerDb);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ExcessDb(double weight, Span<double> watts, Span<double> factors)
    {
        (double input, double output) = (0, 0);
        for (int i = 0; i < Count; i++)
        {
            input += watts[i];
            output += watts[i] * factors[i] * (weight == 0 ? 1 : Math.Exp(weight * _dgt[i] * NepersPerDb));
        }

        return Decibel.FromLinear(output / input);
    }
}
