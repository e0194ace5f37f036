using System.Numerics;
using Lumehop.Model;
using static Lumehop.Physics.PhysicalConstants;

namespace Lumehop.Physics.Ook;

/// <summary>The impairments of one direction of a link. The formulas are set out in docs/physics.md.</summary>
internal sealed class OokFibre
{
    private const double SecondsPerMetreInPsPerNm = 1e-3;
    private const int XpmSteps = 64;

    private readonly OokSignal _signal;
    private readonly OokLine _line;
    private readonly int _spans;
    private readonly double _spanKm;
    private readonly double _dcfKm;
    private readonly double _alphaPerKm;
    private readonly double _launchW;
    private readonly double _wavelengthM;

    /// <param name="spans">Null takes the fewest that keep to the longest span.</param>
    public OokFibre(OokSignal signal, OokLine line, double lengthKm, int? spans = null)
    {
        (_signal, _line) = (signal, line);
        _spans = spans ?? FewestSpans(line, lengthKm);
        _spanKm = lengthKm / _spans;
        _dcfKm = Math.Max(0, ((line.SmfDispersionPsPerNmKm * _spanKm) - line.ResidualPerSpanPsPerNm) / -line.DcfDispersionPsPerNmKm);
        _alphaPerKm = Decibel.AttenuationPerKm(line.SmfLossDbPerKm);
        _launchW = Decibel.DbmToWatts(line.SmfLaunchDbm);
        _wavelengthM = LightMPerS / (signal.CarrierThz * 1e12);
    }

    public int Spans => _spans;

    public double PhaseRad => _spans * (SmfPhaseRad + SpanPhaseRad(_line.DcfGammaPerWKm, _line.DcfLaunchDbm, _line.DcfLossDbPerKm, _dcfKm));

    /// <summary>Four-wave mixing at full load, so that it does not depend on the plan.</summary>
    public double Fwm
    {
        get
        {
            const double RandomPolarisations = 3.0 / 8;
            double dispersionSPerMKm = _line.SmfDispersionPsPerNmKm * SecondsPerMetreInPsPerNm;
            double spacingHz = _signal.ChannelSpacingGhz * 1e9;
            double mismatchPerKm = 2 * Math.PI * Square(_wavelengthM) * dispersionSPerMKm * Square(spacingHz) / LightMPerS;
            double efficiency = Square(_alphaPerKm) / (Square(_alphaPerKm) + Square(mismatchPerKm));
            return _spans * 2 * Square(Math.PI * Math.PI / 3) * Square(SmfPhaseRad) * efficiency * RandomPolarisations;
        }
    }

    public double PmdPenaltyDb => 10.2 * Square(_line.PmdPsPerSqrtKm * 1e-12 * _signal.BitRateGbps * 1e9) * _spans * _spanKm;

    private double SmfPhaseRad => SpanPhaseRad(_line.SmfGammaPerWKm, _line.SmfLaunchDbm, _line.SmfLossDbPerKm, _spanKm);

    /// <summary>The amplifiers in one direction: the booster, and two for each span.</summary>
    public static int AmplifierCount(int spans) => 1 + (2 * spans);

    /// <summary>Amplifier noise over signal, in the reference bandwidth.</summary>
    public double Ase(double nodeLossDb, bool wayBack)
    {
        int amplifiers = AmplifierCount(_spans);
        double photonW = PlanckJs * _signal.CarrierThz * 1e12 * _signal.ReferenceBandwidthGhz * 1e9;
        double sum = 0;
        for (int amplifier = 0; amplifier < amplifiers; amplifier++)
        {
            double inputDbm = amplifier == 0 ? _line.SmfLaunchDbm - nodeLossDb
                : amplifier % 2 == 1 ? _line.SmfLaunchDbm - (_line.SmfLossDbPerKm * _spanKm)
                : _line.DcfLaunchDbm - (_line.DcfLossDbPerKm * _dcfKm);
            double offsetDb = _line.NoiseFigureOffsetsDb.ElementAtOrDefault(amplifier + (wayBack ? amplifiers : 0));
            sum += Decibel.ToLinear(_line.NoiseFigureDb + offsetDb) * photonW / Decibel.DbmToWatts(inputDbm);
        }

        return sum;
    }

    /// <summary>The relative intensity variance that a lit channel so many slots away causes by cross-phase modulation.</summary>
    public double Xpm(int slotsAway)
    {
        double offsetM = slotsAway * _signal.ChannelSpacingGhz * 1e9 * Square(_wavelengthM) / LightMPerS;
        double bitRate = _signal.BitRateGbps * 1e9;
        double stepHz = _signal.ElectricalBandwidthGhz * 1e9 / XpmSteps;
        double integral = 0;
        for (int step = 0; step < XpmSteps; step++)
        {
            double hertz = (step + 0.5) * stepHz;
            double omega = 2 * Math.PI * hertz;
            double walkOff = omega * offsetM * SecondsPerMetreInPsPerNm;
            double conversion = Square(omega * _wavelengthM) / (4 * Math.PI * LightMPerS) * SecondsPerMetreInPsPerNm;
            Complex sidebands = SumOverSpans(walkOff + conversion) - SumOverSpans(walkOff - conversion);
            double response = 1.5 * _line.SmfGammaPerWKm * sidebands.Magnitude;
            double pulse = double.SinPi(hertz / bitRate) / (Math.PI * hertz / bitRate);
            integral += Square(response * pulse) * stepHz;
        }

        return Square((OokReceiver.MarkLevel(_signal) - 1) * _launchW) * 2 / bitRate * integral;
    }

    public static int SpanCount(Network network, Link link, OokLine line, int rules) =>
        KnownSpans.Of(network, link, rules) ?? FewestSpans(line, link.LengthKm ?? 0);

    private static int FewestSpans(OokLine line, double lengthKm) => Math.Max(1, (int)Math.Ceiling(lengthKm / line.LongestSpanKm));

    private static double Square(double value) => value * value;

    private static double SpanPhaseRad(double gammaPerWKm, double launchDbm, double lossDbPerKm, double km)
    {
        double alpha = Decibel.AttenuationPerKm(lossDbPerKm);
        return gammaPerWKm * Decibel.DbmToWatts(launchDbm) * (1 - Math.Exp(-alpha * km)) / alpha;
    }

    private Complex SumOverSpans(double radPerPsPerNm)
    {
        Complex decay = new(_alphaPerKm, -radPerPsPerNm * _line.SmfDispersionPsPerNmKm);
        Complex turn = Complex.FromPolarCoordinates(1, radPerPsPerNm * _line.ResidualPerSpanPsPerNm);
        Complex phase = Complex.FromPolarCoordinates(1, radPerPsPerNm * _line.PreCompensationPsPerNm);
        Complex sum = Complex.Zero;
        for (int span = 0; span < _spans; span++, phase *= turn)
            sum += phase;
        return sum * (1 - Complex.Exp(-decay * _spanKm)) / decay;
    }
}
