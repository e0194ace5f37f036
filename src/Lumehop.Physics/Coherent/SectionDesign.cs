using System.Collections.Concurrent;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>Sets a section's amplifiers: by GNPy's rules, or with its launch optimised. It is thread-safe.</summary>
internal sealed class SectionDesign
{
    // For one band the rules are near the best on standard fibre, and a smaller gain is within the accuracy of the model.
    private const double LeastGainDb = 0.25;

    private readonly CoherentEquipment _equipment;
    private readonly AmplifierChoice _choice;
    private readonly AmplifierDesign _byRules;

    public SectionDesign(CoherentEquipment equipment)
    {
        (_equipment, _choice) = (equipment, new AmplifierChoice(equipment));
        (_byRules, Optimiser) = (new(equipment, _choice), new(equipment, _choice));
    }

    public LaunchOptimiser Optimiser { get; }

    private bool HasRaman => FibreEffects.Of(_equipment).Raman != RamanTransfer.Off;

    private bool IsOptimised(SectionLayout section)
    {
        SpanRules rules = _equipment.Spans;
        if (!section.Bands.IsPlain || section.Bands.Allowed.IsEmpty || rules.OptimiseLaunch == false)
            return false;
        if (rules.OptimiseLaunch == true || section.Bands.IsMultiband)
            return true;
        bool isLeftToDefaults = _equipment.NliPower == NliPower.Total && _equipment.DesignLoad.PowerDbm == 0 && rules.HasUsualOffsets;
        bool hasOtherFibre = section.Placed.Exists(element => element.Span is { } span && !IsStandard(span.Properties.Type));
        return isLeftToDefaults && (HasRaman || hasOtherFibre);
    }

    /// <summary>The elements of each section, and the first section that is built just like it.</summary>
    public (Element[] Elements, int Model)[] SetAll(SectionLayout[] sections)
    {
        if (!HasRaman && !Array.Exists(sections, IsOptimised))
            return [.. sections.Select((section, index) => (Set(section), index))];
        Dictionary<string, int> firsts = [];
        int ModelOf(SectionLayout section, int index) =>
            section.Bands.IsPlain && section.Signature() is var signature && !firsts.TryAdd(signature, index) ? firsts[signature] : index;
        int[] models = [.. sections.Select(ModelOf)];

        // Each error is kept by its section, so that the same one is reported whatever the order of the threads.
        (Element[][] designs, ModelException?[] errors) = (new Element[sections.Length][], new ModelException?[sections.Length]);
        Parallel.ForEach(Partitioner.Create(models.Distinct(), EnumerablePartitionerOptions.NoBuffering), index =>
        {
            try
            {
                designs[index] = Set(sections[index]);
            }
            catch (ModelException error)
            {
                errors[index] = error;
            }
        });
        if (Array.Find(errors, error => error is not null) is { } first)
            throw first;
        return [.. models.Select((model, index) => (designs[index] ?? sections[index].Like(designs[model]), model))];
    }

    private Element[] Set(SectionLayout section)
    {
        if (!IsOptimised(section))
            return _byRules.Set(section);
        bool mayTilt = HasRaman || section.Bands.IsMultiband;
        LaunchWalk walk = Optimiser.Full(section, mayTilt);
        Element[] optimised;
        try
        {
            optimised = walk.Set(Optimiser.Search(section, mayTilt)).Elements;
        }
        catch (ModelException)
        {
            // The search met a power or a loss beyond the model. If the rules meet it too, they report it.
            return _byRules.Set(section);
        }

        if (section.Bands.IsMultiband)
            return optimised;
        Element[] byRules = _byRules.Set(section);
        return walk.WorstGsnrDb(optimised) >= walk.WorstGsnrDb(byRules) + LeastGainDb ? optimised : byRules;
    }

    private static bool IsStandard(FibreType type) => type is
    {
        DispersionPsPerNmKm: >= 15 and <= 19,
        EffectiveAreaUm2: null or (>= 75 and <= 90),
        GammaPerWKm: null or (>= 1.1 and <= 1.5),
    };
}
