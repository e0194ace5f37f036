using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>An amplifier type's noise figure and limits, under any of the models.</summary>
internal sealed class NoiseFigure
{
    private readonly NoiseFigure? _firstStage;
    private readonly NoiseFigure? _secondStage;
    private readonly (double First, double Second, double GapDb) _coils;

    public NoiseFigure(AmplifierType type, CoherentEquipment equipment)
    {
        (Type, GainMaxDb, MaxPowerDbm) = (type, type.GainMaxDb, type.MaxPowerDbm);
        if (type is { Model: AmplifierModel.DualStage, FirstStage: { } first, SecondStage: { } second })
        {
            _firstStage = new(equipment.AmplifierNamed(first), equipment);
            _secondStage = new(equipment.AmplifierNamed(second), equipment);
            (GainMaxDb, MaxPowerDbm) = (_firstStage.GainMaxDb + _secondStage.GainMaxDb, _secondStage.MaxPowerDbm);
        }
        else if (type is { Model: AmplifierModel.VariableGain, NfMinDb: { } least, NfMaxDb: { } most })
        {
            _coils = FitCoils(Decibel.ToLinear(least), Decibel.ToLinear(most));
        }
    }

    public AmplifierType Type { get; }

    public double GainMaxDb { get; }

    public double MaxPowerDbm { get; }

    /// <summary>False where no real pair of coils has the stated noise figures.</summary>
    public bool IsPlausible =>
        Type.Model != AmplifierModel.VariableGain || (Decibel.FromLinear(_coils.First) >= 4 && _coils.GapDb is > 1 and < 11);

    /// <param name="inputDbm">The mean input power in 50 GHz, which only the Open ROADM models use.</param>
    public double Db(double gainDb, double inputDbm)
    {
        if (_firstStage is { } first && _secondStage is { } second)
        {
            // Friis' formula, with the first stage at its full gain.
            double firstDb = first.Db(first.GainMaxDb, inputDbm);
            double secondDb = second.Db(gainDb - first.GainMaxDb, inputDbm) - first.GainMaxDb;
            return Decibel.FromLinear(Decibel.ToLinear(firstDb) + Decibel.ToLinear(secondDb));
        }

        double pad = Math.Max(Type.GainMinDb - gainDb, 0);
        double belowMax = Math.Max(GainMaxDb - gainDb - pad, 0);
        return pad + Type.Model switch
        {
            AmplifierModel.VariableGain => TwoCoilDb(firstCoilGainDb: gainDb + pad - _coils.GapDb - belowMax),
            AmplifierModel.Polynomial => Polynomial(-belowMax),
            AmplifierModel.OpenRoadm => inputDbm + 58 - Polynomial(inputDbm),
            AmplifierModel.OpenRoadmPreamp => inputDbm + 58 - Math.Min(((4 * inputDbm) + 275) / 7, 33),
            AmplifierModel.OpenRoadmBooster => double.NegativeInfinity,
            _ => Type.NfDb.GetValueOrDefault(),
        };
    }

    public double RippleDb(double thz) => Sample(Type.NfRippleDb, thz);

    /// <summary>One of the lists that the type spreads over its band.</summary>
    public double Sample(ImmutableArray<double> samples, double thz) =>
        Interpolation.Evenly(samples, (thz - Type.MinThz) / (Type.MaxThz - Type.MinThz));

    private double TwoCoilDb(double firstCoilGainDb) =>
        Decibel.FromLinear(_coils.First + (_coils.Second / Decibel.ToLinear(firstCoilGainDb)));

    private double Polynomial(double x)
    {
        double sum = 0;
        foreach (double coefficient in Type.Coefficients)
            sum = (sum * x) + coefficient;
        return sum;
    }

    private (double First, double Second, double GapDb) FitCoils(double least, double most)
    {
        const double UsualGapDb = 5;
        double atMax = Decibel.ToLinear(GainMaxDb - UsualGapDb);
        double atMin = Decibel.ToLinear((2 * Type.GainMinDb) - GainMaxDb - UsualGapDb);
        double second = (least - most) / ((1 / atMax) - (1 / atMin));
        double first = least - (second / atMax);
        if (!(first > 0))
        {
            string cause = $"No amplifier has the gains and noise figures of type '{Type.Name}'.";
            throw new ModelException($"{cause} Check them, or give it a fixed noise figure.");
        }

        double clamped = Math.Clamp(second, first * Decibel.ToLinear(0.3), first * Decibel.ToLinear(2));
        return (first, clamped, clamped == second ? UsualGapDb : GainMaxDb - Decibel.FromLinear(clamped / (least - first)));
    }
}
