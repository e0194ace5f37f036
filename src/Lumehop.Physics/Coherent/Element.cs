namespace Lumehop.Physics.Coherent;

/// <summary>A part of a designed line.</summary>
internal abstract class Element(string uid)
{
    public string Uid => uid;

    public abstract void Propagate(Light light);
}

/// <summary>A passive joint.</summary>
internal sealed class FusedJoint(string uid, double lossDb) : Element(uid)
{
    public double LossDb => lossDb;

    public override void Propagate(Light light) => Lanes.Scale(light.Powers, Decibel.ToLinear(-lossDb));
}

/// <summary>A fibre with its connectors.</summary>
/// <param name="inputLossDb">The input connector and <paramref name="padDb"/>.</param>
internal sealed class FibreSpan(string uid, Glass glass, double lengthKm, double inputLossDb, double outputLossDb, double padDb = 0) : Element(uid)
{
    private const double GroupIndex = 1.468;

    private readonly double _input = Decibel.ToLinear(-inputLossDb);
    private readonly double _rest = Decibel.ToLinear(-(glass.LossDbPerKm * lengthKm) - outputLossDb);
    private readonly double _effectiveLengthM = (1 - Math.Exp(-glass.AlphaPerM * lengthKm * 1000)) / glass.AlphaPerM;

    public Glass Glass => glass;

    public double LengthKm => lengthKm;

    public double PadDb => padDb;

    /// <summary>With connectors, ageing and pad.</summary>
    public double LossDb => inputLossDb + (glass.LossDbPerKm * lengthKm) + outputLossDb;

    public double LatencyMs => lengthKm * 1e6 * GroupIndex / PhysicalConstants.LightMPerS;

    /// <summary>At 1550 nm.</summary>
    public double CdPsPerNm => glass.Type.DispersionPsPerNmKm * lengthKm;

    public double CdSlopePsPerNm2 => glass.Type.SlopePsPerNm2Km.GetValueOrDefault() * lengthKm;

    public double PmdSquared => glass.Type.PmdPsPerSqrtKm * glass.Type.PmdPsPerSqrtKm * lengthKm;

    public FibreSpan Padded(double extraDb) => new(Uid, glass, lengthKm, inputLossDb + extraDb, outputLossDb, padDb + extraDb);

    public override void Propagate(Light light)
    {
        Lanes.Scale(light.Powers, _input);
        light.Comb.WeightsIn(glass).AddTo(light, _effectiveLengthM);
        Lanes.Scale(light.Powers, _rest);
        Lanes.Add(light.CdPsPerNm, CdPsPerNm);
        Lanes.AddScaled(light.CdPsPerNm, light.Comb.DetuningNm, CdSlopePsPerNm2);
        Lanes.Add(light.PmdSquared, PmdSquared);
    }
}

/// <summary>An amplifier of flat gain, and the attenuator after it.</summary>
/// <param name="offsetDb">Its designed output, before the attenuator, above the design power.</param>
internal sealed class Amplifier(string uid, NoiseFigure figure, double gainDb, double outputLossDb = 0, double offsetDb = 0) : Element(uid)
{
    public NoiseFigure Figure => figure;

    public string TypeName => figure.Type.Name;

    /// <summary>As set. Saturation may leave less.</summary>
    public double GainDb => gainDb;

    public double OutputLossDb => outputLossDb;

    public double OffsetDb => offsetDb;

    /// <summary>The gain and the noise figure, without ripple, that it has for the light at its input.</summary>
    public (double GainDb, double NoiseFigureDb) WorkingPoint(Light light)
    {
        double inputDbm = Decibel.FromLinear(Lanes.Sum(light.Powers) * 1000);
        double gain = light.Saturates ? Math.Min(gainDb, figure.MaxPowerDbm - inputDbm) : gainDb;
        return (gain, figure.Db(gain, inputDbm + Decibel.FromLinear(50 / light.Comb.OccupiedGhz)));
    }

    public override void Propagate(Light light)
    {
        (double gain, double noiseFigure) = WorkingPoint(light);
        Lanes.AddScaled(light.Ase, light.Comb.QuantumNoise(figure), Decibel.ToLinear(noiseFigure));
        Lanes.Scale(light.Powers, Decibel.ToLinear(gain - outputLossDb));
        Lanes.Add(light.PmdSquared, figure.Type.PmdPs * figure.Type.PmdPs);
        Lanes.Add(light.PdlSquared, figure.Type.PdlDb * figure.Type.PdlDb);
    }
}
