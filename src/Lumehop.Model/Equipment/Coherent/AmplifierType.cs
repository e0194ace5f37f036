namespace Lumehop.Model;

/// <summary>How an amplifier's noise figure follows from its gain and input.</summary>
public enum AmplifierModel
{
    /// <summary>Two coils with an attenuator between them, fitted to the least and greatest noise figure.</summary>
    VariableGain,
    Fixed,

    /// <summary>A polynomial in the gain's distance from its greatest flat value.</summary>
    Polynomial,

    /// <summary>Open ROADM's in-line amplifier: a polynomial gives the OSNR from the input power.</summary>
    OpenRoadm,
    OpenRoadmPreamp,
    OpenRoadmBooster,

    /// <summary>Two other types in a row.</summary>
    DualStage,
}

/// <summary>A kind of amplifier.</summary>
public sealed record AmplifierType
{
    public required string Name { get; init => field = Require.Text(value, nameof(Name)); }

    public AmplifierModel Model { get; init; }

    public double GainMinDb { get; init => field = Require.Between(value, -20, 100); }

    /// <summary>The greatest flat gain. A dual stage has the sum of its stages' instead.</summary>
    public double GainMaxDb { get; init => field = Require.Between(value, -20, 100); }

    /// <summary>The greatest total output. A dual stage has its second stage's instead.</summary>
    public double MaxPowerDbm { get; init => field = Require.Between(value, -20, 100); } = 23;

    /// <summary>For the fixed model.</summary>
    public double? NfDb { get; init => field = NoiseFigure(value); }

    /// <summary>For the variable-gain model: the figure at the greatest gain.</summary>
    public double? NfMinDb { get; init => field = NoiseFigure(value); }

    /// <summary>For the variable-gain model: the figure at the least gain.</summary>
    public double? NfMaxDb { get; init => field = NoiseFigure(value); }

    /// <summary>For the polynomial and Open ROADM in-line models, highest power first.</summary>
    public ImmutableArray<double> Coefficients { get; init => field = [.. value.Select(term => Require.Finite(term))]; } = [];

    /// <summary>Added to the noise figure: samples spread evenly over the band, ends included.</summary>
    public ImmutableArray<double> NfRippleDb { get; init => field = [.. value.Select(db => Require.Between(db, -20, 20))]; } = [];

    /// <summary>Added to the gain, and sampled likewise.</summary>
    public ImmutableArray<double> GainRippleDb { get; init => field = [.. value.Select(db => Require.Between(db, -20, 20))]; } = [];

    /// <summary>The dynamic gain tilt: the shape by which the gain tilts, sampled likewise. Empty takes GNPy's measured shape.</summary>
    public ImmutableArray<double> Dgt { get; init => field = [.. value.Select(share => Require.Between(share, -100, 100))]; } = [];

    /// <summary>For a dual stage: the name of the type that the light meets first.</summary>
    public string? FirstStage { get; init; }

    public string? SecondStage { get; init; }

    public double MinThz { get; init => field = Require.Between(value, 150, 250); } = 191.275;

    public double MaxThz { get; init => field = Require.Between(value, 150, 250); } = 196.125;

    public double PmdPs { get; init => field = Require.Between(value, 0, 1000); }

    public double PdlDb { get; init => field = Require.Between(value, 0, 100); }

    /// <summary>Whether auto-design may choose it where no list names it.</summary>
    public bool AllowedForDesign { get; init; } = true;

    /// <summary>Whether auto-design spends spare gain on an output attenuator.</summary>
    public bool AutoOutputLoss { get; init; }

    /// <summary>A Raman hybrid stated by its noise figure. Auto-design puts one only after a fibre of low loss.</summary>
    public bool Raman { get; init; }

    internal void RequireComplete(CoherentEquipment equipment)
    {
        string? missing = Model switch
        {
            AmplifierModel.Fixed when NfDb is null => "a noise figure",
            AmplifierModel.VariableGain when !(NfMinDb < NfMaxDb) => "a least noise figure below its greatest",
            AmplifierModel.VariableGain when GainMinDb >= GainMaxDb => "a least gain below its greatest",
            AmplifierModel.Polynomial or AmplifierModel.OpenRoadm when Coefficients.IsEmpty => "coefficients",
            AmplifierModel.DualStage when !IsSingle(FirstStage) || !IsSingle(SecondStage) => "two stages, each a type of one stage",
            _ => MinThz < MaxThz ? null : "a band whose low edge is below its high edge",
        };
        if (missing is not null)
            throw new ModelException($"Amplifier type '{Name}' needs {missing}.");

        bool IsSingle(string? stage) => stage is not null && equipment.AmplifierNamed(stage).Model != AmplifierModel.DualStage;
    }

    private static double? NoiseFigure(double? db) => db is { } value ? Require.Between(value, -200, 100, "A noise figure") : null;
}
