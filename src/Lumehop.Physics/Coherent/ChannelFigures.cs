using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>What a receiver would see of one channel. Ratios are in the signal's bandwidth unless named otherwise.</summary>
internal readonly record struct ChannelFigures(
    Carrier Carrier, double SignalW, double AseW, double NliW, double EndNoise, double CdPsPerNm, double PmdPs, double PdlDb)
{
    public const double ReferenceGhz = 12.5;

    public double PowerDbm => Decibel.FromLinear(SignalW * 1000);

    /// <summary>Signal and noise together, which is what a ROADM levels and a receiver's limit counts.</summary>
    public double TotalDbm => Decibel.FromLinear((SignalW + AseW + NliW) * 1000);

    public double OsnrDb => -Decibel.FromLinear(LinearNoise);

    /// <summary>Infinite before the first fibre.</summary>
    public double SnrNliDb => -Decibel.FromLinear(OverSignal(NliW));

    public double GsnrDb => -Decibel.FromLinear(LinearNoise + OverSignal(NliW));

    /// <summary>What turns a ratio in the signal's bandwidth into one in 12.5 GHz.</summary>
    public double ToReferenceDb => Decibel.FromLinear(Carrier.BaudGbd / ReferenceGhz);

    private double LinearNoise => OverSignal(AseW) + (EndNoise * Carrier.BaudGbd / ReferenceGhz);

    /// <summary>The sum of a mode's CD, PMD and PDL penalties; infinite outside one of its lists.</summary>
    public double PenaltyDb(TransceiverMode mode) =>
        Penalty.At(mode.CdPenalties, CdPsPerNm) + Penalty.At(mode.PmdPenalties, PmdPs) + Penalty.At(mode.PdlPenalties, PdlDb);

    // Thousands of dB of loss leave no signal that a double can hold.
    private double OverSignal(double watts) => SignalW > 0 && !double.IsNaN(watts) ? watts / SignalW : double.PositiveInfinity;
}
