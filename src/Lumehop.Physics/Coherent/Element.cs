namespace Lumehop.Physics.Coherent;

/// <summary>A part of a designed line.</summary>
internal abstract class Element(string uid)
{
    public string Uid => uid;

    public abstract void Propagate(SpectralInformation light);
}

/// <summary>A passive joint.</summary>
internal sealed class FusedJoint(string uid, double lossDb) : Element(uid)
{
    public double LossDb => lossDb;

    public override void Propagate(SpectralInformation light) => ChannelVectors.Scale(light.Powers, Decibel.ToLinear(-lossDb));
}

/// <summary>A fibre with its connectors.</summary>
/// <param name="inputLossDb">The input connector and <paramref name="padDb"/>.</param>
internal sealed class FibreSpan(
    string uid, FibreProperties properties, double lengthKm, double inputLossDb, double outputLossDb, double padDb = 0) : Element(uid)
{
    private const double GroupIndex = 1.468;

    private readonly double _input = Decibel.ToLinear(-inputLossDb);
    private readonly double _rest = Decibel.ToLinear(-(properties.LossDbPerKm * lengthKm) - outputLossDb);
    private readonly double _effectiveLengthM = (1 - Math.Exp(-properties.AlphaPerM * lengthKm * 1000)) / properties.AlphaPerM;

    public FibreProperties Properties => properties;

    public double LengthKm => lengthKm;

    public double PadDb => padDb;

    /// <summary>With connectors, ageing and pad.</summary>
    public double LossDb => inputLossDb + (properties.LossDbPerKm * lengthKm) + outputLossDb;

    public double LatencyMs => lengthKm * 1e6 * GroupIndex / PhysicalConstants.LightMPerS;

    /// <summary>At 1550 nm.</summary>
    public double CdPsPerNm => properties.Type.DispersionPsPerNmKm * lengthKm;

    public double CdSlopePsPerNm2 => properties.Type.SlopePsPerNm2Km.GetValueOrDefault() * lengthKm;

    public double PmdSquared => properties.Type.PmdPsPerSqrtKm * properties.Type.PmdPsPerSqrtKm * lengthKm;

    public FibreSpan Padded(double extraDb) => new(Uid, properties, lengthKm, inputLossDb + extraDb, outputLossDb, padDb + extraDb);

    public override void Propagate(SpectralInformation light)
    {
        ChannelVectors.Scale(light.Powers, _input);
        light.Comb.WeightsIn(properties).AddTo(light, _effectiveLengthM);
        ChannelVectors.Scale(light.Powers, _rest);
        ChannelVectors.Add(light.CdPsPerNm, CdPsPerNm);
        ChannelVectors.AddScaled(light.CdPsPerNm, light.Comb.DetuningNm, CdSlopePsPerNm2);
        ChannelVectors.Add(light.PmdSquared, PmdSquared);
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
        double inputDbm = Decibel.FromLinear(ChannelVectors.Sum(light.Powers) * 1000);
        double gain = light.Saturates ? Math.Min(gainDb, figure.MaxPowerDbm - inputDbm) : gainDb;
        return (gain, figure.Db(gain, inputDbm + Decibel.FromLinear(50 / light.Comb.OccupiedGhz)));
    }

    public override void Propagate(SpectralInformation light)
    {
        (double gain, double noiseFigure) = WorkingPoint(light);
        if (gainDb - gain > light.Saturation.LostDb)
            light.Saturation = new Saturation(this, gainDb - gain);
        ChannelVectors.AddScaled(light.Ase, light.Comb.QuantumNoise(figure), Decibel.ToLinear(noiseFigure));
        ChannelVectors.Scale(light.Powers, Decibel.ToLinear(gain - outputLossDb));
        ChannelVectors.Add(light.PmdSquared, figure.Type.PmdPs * figure.Type.PmdPs);
        ChannelVectors.Add(light.PdlSquared, figure.Type.PdlDb * figure.Type.PdlDb);
    }
}
