using System.Runtime.CompilerServices;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>An amplifier for one band, with the attenuators before and after it. It blocks the channels outside its band.</summary>
/// <param name="offsetDb">Its designed output, before the attenuator, above the design power.</param>
internal sealed class Amplifier(string uid, NoiseFigure figure, double gainDb, double outputLossDb = 0, double offsetDb = 0) : Element(uid)
{
    public NoiseFigure Figure => figure;

    public string TypeName => figure.Type.Name;

    /// <summary>As set. Saturation may leave less.</summary>
    public double GainDb => gainDb;

    public double OutputLossDb => outputLossDb;

    public double OffsetDb => offsetDb;

    /// <summary>The attenuator at its input, which <see cref="GainDb"/> does not include.</summary>
    public double InputLossDb { get; init; }

    /// <summary>Across its whole band. A negative tilt gives more gain at high frequency.</summary>
    public double TiltDb { get; init; }

    public override bool IsFlat => TiltDb == 0 && figure.Type.GainRippleDb.IsEmpty;

    /// <summary>Whether it stands at a site that the input does not list.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>How far auto-design had to set its output below what the line asks, for want of power or gain.</summary>
    public double BackOffDb { get; init; }

    /// <summary>Whether its gain is above the flat range of the type that was named, or of each that auto-design could choose.</summary>
    public bool IsOverstretched { get; init; }

    /// <summary>Whether the design load takes all the output that it has.</summary>
    public bool IsAtFullPower { get; init; }

    /// <summary>The gain and the noise figure, without ripple, that it has for the light at its input.</summary>
    public (double GainDb, double NoiseFigureDb) WorkingPoint(SpectralInformation light)
    {
        GainShape shape = light.Comb.GainShapeOf(figure);
        if (PassesAll(light, shape))
            return WorkingPoint(light, ChannelVectors.Sum(light.Powers), light.Comb.OccupiedGhz);
        double watts = 0;
        foreach (double channel in light.Watts(NliPower.Total)[shape.Channels])
            watts += channel;
        return WorkingPoint(light, watts, shape.OccupiedGhz);
    }

    public override void Propagate(SpectralInformation light)
    {
        GainShape shape = light.Comb.GainShapeOf(figure);
        if (!IsFlat || !PassesAll(light, shape))
        {
            Range passed = AmplifyOwnBand(light);
            light.Block(..passed.Start);
            light.Block(passed.End..);
            return;
        }

        (double gain, double noiseFigure) = Work(light);
        ChannelVectors.AddScaled(light.Ase, light.Comb.QuantumNoise(figure), Decibel.ToLinear(noiseFigure + InputLossDb));
        ChannelVectors.Scale(light.Powers, Decibel.ToLinear(gain - InputLossDb - outputLossDb));
        ChannelVectors.Add(light.PmdSquared, figure.Type.PmdPs * figure.Type.PmdPs);
        ChannelVectors.Add(light.PdlSquared, figure.Type.PdlDb * figure.Type.PdlDb);
    }

    /// <summary>Leaves the other channels as they are.</summary>
    /// <returns>The channels of its band.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Range AmplifyOwnBand(SpectralInformation light)
    {
        GainShape shape = light.Comb.GainShapeOf(figure);
        if (shape.Count == 0)
            return shape.Channels;
        (double gain, double noiseFigure) = Work(light);
        Span<double> factors = light.Scratch, ase = light.Ase, pmd = light.PmdSquared, pdl = light.PdlSquared;
        if (IsFlat)
            factors[shape.Channels].Fill(1);
        else
            shape.Factors(TiltDb, light.Watts(NliPower.Total)[shape.Channels], factors[shape.Channels]);
        (double noise, double net) = (Decibel.ToLinear(noiseFigure + InputLossDb), Decibel.ToLinear(gain - InputLossDb - outputLossDb));
        double[] quantumWatts = light.Comb.QuantumNoise(figure);
        for (int i = shape.Channels.Start.Value; i < shape.Channels.End.Value; i++)
        {
            ase[i] += quantumWatts[i] * noise;
            factors[i] *= net;
            pmd[i] += figure.Type.PmdPs * figure.Type.PmdPs;
            pdl[i] += figure.Type.PdlDb * figure.Type.PdlDb;
        }

        light.Scale(factors, shape.Channels);
        return shape.Channels;
    }

    private static bool PassesAll(SpectralInformation light, GainShape shape) => shape.Count == light.Comb.Count || !light.KeepsToBands;

    private (double GainDb, double NoiseFigureDb) WorkingPoint(SpectralInformation light, double arrivingWatts, double occupiedGhz)
    {
        double inputDbm = Decibel.FromLinear(arrivingWatts * 1000) - InputLossDb;
        double gain = light.Saturates ? Math.Min(gainDb, figure.MaxPowerDbm - inputDbm) : gainDb;
        return (gain, figure.Db(gain, inputDbm + Decibel.FromLinear(50 / occupiedGhz)));
    }

    /// <summary>The working point, with any saturation noted on the light.</summary>
    private (double GainDb, double NoiseFigureDb) Work(SpectralInformation light)
    {
        (double gain, double noiseFigure) = WorkingPoint(light);
        if (gainDb - gain > light.Saturation.LostDb)
            light.Saturation = new Saturation(this, gainDb - gain);
        return (gain, noiseFigure);
    }
}
