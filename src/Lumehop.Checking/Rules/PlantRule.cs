using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using static System.FormattableString;

namespace Lumehop.Checking.Rules;

/// <summary>Warns where a valid plan counts on amplifiers or receivers for more than they may give.</summary>
internal static class PlantRule
{
    // Assumed: the receiver's own noise, which the model leaves out, decides below this even for a slow coherent mode.
    private const double LeastPlausibleDbm = -30;

    public static IEnumerable<Finding> Check(Problem problem, ImmutableArray<LightpathQuality> qualities)
    {
        // With nothing lit, the plan counts on no part.
        if (qualities.IsEmpty)
            return [];
        PlantWarning[] warnings = InventedSites(problem);
        if (problem.Settings.Qot == QotModel.Coherent)
        {
            PlantWarning[] ofDesign = PartLimits.OfAmplifiers(new CoherentModel(problem).Design);
            warnings = [.. warnings, .. ofDesign, .. Saturated(qualities), .. WeakReceivers(qualities)];
        }

        return warnings.Select(warning => Finding.Warning(new(ViolationKind.Quality, null, $"{warning.Cause} {warning.Cure}")));
    }

    private static PlantWarning[] InventedSites(Problem problem)
    {
        if (problem.Settings.Rules != ProblemSettings.FirstRules)
            return [];
        Problem now = new(problem.Network, [], problem.Settings with { Rules = ProblemSettings.CurrentRules }, problem.Equipment);
        return PlantWarning.Of(
            "The plan was made under earlier rules, which assume amplifiers inside these links although each ends at a listed hut",
            AssumedAmplifiers.In(problem).Except(AssumedAmplifiers.In(now)).Select(assumed => $"'{assumed.Link.Id}'"),
            "Each is one span, so the quality stated over it may be too high. Plan again before you build.");
    }

    private static PlantWarning[] Saturated(ImmutableArray<LightpathQuality> qualities) => PlantWarning.Of(
        "These amplifiers saturate under the plan's load",
        from evaluated in qualities
        let saturation = evaluated.Quality.Saturation
        where saturation.LostDb > PartLimits.ToleranceDb
        group saturation.LostDb by saturation.Amplifier into part
        orderby part.Max() descending
        select Invariant($"'{part.Key.Uid}' ({part.Key.TypeName}: {part.Max():0.#} dB over its {part.Key.Figure.MaxPowerDbm} dBm)"),
        "The gain that they lose is counted. Use a type with more power, or lower the power of the channels.");

    private static PlantWarning[] WeakReceivers(ImmutableArray<LightpathQuality> qualities) => PlantWarning.Of(
        "The received power of these lightpaths is implausibly low, and their modes state no least power",
        from evaluated in qualities
        where evaluated is { Quality.ReceivedDbm: < LeastPlausibleDbm, Traced.Signal.Mode.RxMinDbm: null }
        select Invariant($"{evaluated.Traced.Label} ({evaluated.Quality.ReceivedDbm:0.#} dBm in mode '{evaluated.Traced.Lightpath.Mode}')"),
        "Add a preamplifier, or give each mode the 'rxMinDbm' of its data sheet.");
}
