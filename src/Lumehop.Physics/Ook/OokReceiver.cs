using Lumehop.Model;

namespace Lumehop.Physics.Ook;

/// <summary>Turns the summed impairments of a lightpath into its Q factor.</summary>
internal sealed class OokReceiver
{
    /// <summary>The places of the impairments in <see cref="RouteTerms"/>. The penalty is that of PMD and filters, in dB.</summary>
    public const int AseTerm = 0, FwmTerm = 1, PhaseTerm = 2, PenaltyTerm = 3;

    private readonly OokSignal _signal;
    private readonly double _mark;
    private readonly double _space;
    private readonly double _signalAseBeat;
    private readonly double _aseAseBeat;

    public OokReceiver(OokSignal signal)
    {
        _signal = signal;
        _mark = MarkLevel(signal);
        _space = 2 - _mark;
        double electrical = signal.ElectricalBandwidthGhz / signal.ReferenceBandwidthGhz;
        _signalAseBeat = 2 * electrical;
        _aseAseBeat = electrical * ((signal.OpticalBandwidthGhz / signal.ReferenceBandwidthGhz) - (electrical / 2));

        // Taken where it matters most: on a route that amplifier noise alone brings near its limit.
        double ase = Square(AllowedDeviation(default)) / (2 * _mark * _signalAseBeat);
        RouteTerms marginal = new(ase);
        double markDeviation = Math.Sqrt(FixedVariance(marginal, _mark));
        double spaceDeviation = Math.Sqrt(FixedVariance(marginal, _space));
        double crosstalkSensitivity = (_mark / markDeviation) + (_space / spaceDeviation);
        double xpmSensitivity = (Square(_mark) / markDeviation) + (Square(_space) / spaceDeviation);
        XpmPerCrosstalk = crosstalkSensitivity / xpmSensitivity;
    }

    /// <summary>The XPM variance that does about as much harm as a unit of crosstalk. It lets planners add the two.</summary>
    public double XpmPerCrosstalk { get; }

    /// <summary>The power of a mark over the mean power.</summary>
    public static double MarkLevel(OokSignal signal)
    {
        double ratio = Decibel.ToLinear(signal.ExtinctionRatioDb);
        return 2 * ratio / (ratio + 1);
    }

    public double QDb(RouteTerms terms, double xpm = 0, double crosstalk = 0)
    {
        double deviation = Math.Sqrt(Variance(terms, _mark, xpm, crosstalk)) + Math.Sqrt(Variance(terms, _space, xpm, crosstalk));
        return (20 * Math.Log10((_mark - _space) / deviation)) - PenaltyDb(terms);
    }

    public double SpmPenaltyDb(RouteTerms terms) => Square(terms[PhaseTerm] / _signal.OneDbPhaseRad);

    /// <summary>
    /// The most of xpm + <see cref="XpmPerCrosstalk"/>·crosstalk that keeps Q at its minimum, in whatever mix the two come.
    /// </summary>
    public double NoiseBudget(RouteTerms terms)
    {
        double allowed = AllowedDeviation(terms);
        (double markVariance, double spaceVariance) = (FixedVariance(terms, _mark), FixedVariance(terms, _space));
        if (!(Math.Sqrt(markVariance) + Math.Sqrt(spaceVariance) <= allowed))
            return -1;

        // At the limit the two deviations add up to the allowed one, so the mark's deviation s fixes both interferences:
        //   s² − markVariance = P₁·m + P₁²·x   and   (allowed − s)² − spaceVariance = P₀·m + P₀²·x.
        // The weighted sum x + κ·m is then a parabola in s, least at its vertex or where x or m is 0.
        double determinant = _mark * _space * (_mark - _space);
        double markWeight = _space * (1 - (XpmPerCrosstalk * _space)) / determinant;
        double spaceWeight = _mark * ((XpmPerCrosstalk * _mark) - 1) / determinant;
        double crosstalkOnly = MarkDeviationAtLimit(allowed, markVariance, spaceVariance, _space / _mark);
        double xpmOnly = MarkDeviationAtLimit(allowed, markVariance, spaceVariance, Square(_space / _mark));
        double worst = Math.Min(Math.Max(allowed * spaceWeight / (markWeight + spaceWeight), crosstalkOnly), xpmOnly);
        return Math.Max(0, (markWeight * (Square(worst) - markVariance)) + (spaceWeight * (Square(allowed - worst) - spaceVariance)));
    }

    private static double Square(double value) => value * value;

    /// <summary>Solves (allowed − s)² − spaceVariance = share·(s² − markVariance) for s.</summary>
    private static double MarkDeviationAtLimit(double allowed, double markVariance, double spaceVariance, double share)
    {
        double constant = Square(allowed) - spaceVariance + (share * markVariance);
        return constant / (allowed + Math.Sqrt(Math.Max(0, Square(allowed) - ((1 - share) * constant))));
    }

    private double PenaltyDb(RouteTerms terms) => SpmPenaltyDb(terms) + terms[PenaltyTerm];

    private double AllowedDeviation(RouteTerms terms)
    {
        double neededQDb = _signal.MinimumQDb + PenaltyDb(terms);
        return (_mark - _space) * Math.Exp(-neededQDb * Math.Log(10) / 20);
    }

    private double FixedVariance(RouteTerms terms, double level) =>
        (level * ((_signalAseBeat * terms[AseTerm]) + (2 * terms[FwmTerm]))) + (_aseAseBeat * Square(terms[AseTerm]));

    private double Variance(RouteTerms terms, double level, double xpm, double crosstalk) =>
        FixedVariance(terms, level) + (level * crosstalk) + (Square(level) * xpm);
}
