using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Looks for the spectrum, and failing that the regenerators too, that serve blocked requests under one changed problem.</summary>
internal sealed class RemedySearch
{
    private const int MostExtraChannels = 32;

    private readonly Lazy<LitQualityCheck> _lit;
    private readonly Stage[] _stages;
    private readonly TrialBudget _budget;

    public RemedySearch(PlanBuilder builder, Lazy<LitQualityCheck> lit, Problem problem, int[] requests, TrialBudget budget)
    {
        (_lit, _budget) = (lit, budget);
        int mostSlots = problem.Grid.Slots ?? Math.Min(Limits.Wavelengths, builder.Wavelengths + MostExtraChannels);
        int wavelengths = Math.Max(builder.Wavelengths, mostSlots);
        Lazy<Problem?> wider = new(() => Widen(problem, requests));
        _stages = problem.Settings.RegeneratorPools is null
            ? [StageOf(growsPools: false)]
            : [StageOf(growsPools: false), StageOf(growsPools: true)];

        Stage StageOf(bool growsPools) => new(
            InBand: new(() => new RemedyTrial(builder, problem, requests, wavelengths, growsPools, budget)),
            InWiderBand: new(() => InWiderBand(growsPools)));

        RemedyTrial? InWiderBand(bool growsPools) =>
            wider.Value is { Grid.Slots: { } slots } wide ? new RemedyTrial(builder, wide, requests, slots, growsPools, budget) : null;
    }

    public Fit? Try(int request)
    {
        foreach (Stage stage in _stages.TakeWhile(_ => !_budget.IsSpent).Where(stage => stage.InBand.Value.HasWalk(request)))
        {
            Fit? fit = stage.InBand.Value.Try(request) ?? (_budget.IsSpent ? null : stage.InWiderBand.Value?.Try(request));
            if (fit is not null && SparesLitLightpaths(fit))
                return fit;
        }

        return null;
    }

    // Under the full load, lit lightpaths were already judged with every neighbour present.
    private bool SparesLitLightpaths(Fit fit) =>
        fit.Problem is not { Grid.IsFlexible: true, Settings.Load: ChannelLoad.Actual } || _lit.Value.Allows(fit.Problem, fit.Lightpaths);

    /// <summary>A band with room for two more of the widest signal, or null if that would cost a lit lightpath its margin.</summary>
    private Problem? Widen(Problem problem, int[] requests)
    {
        if (!problem.Grid.IsFlexible || problem.Settings.MaxFill == 0)
            return null;
        Infrastructure infrastructure = RemedyTrial.InfrastructureOf(problem);
        int widest = requests
            .SelectMany(request => infrastructure.ModeSets.Alone(problem.Requests[request].Demand))
            .SelectMany(modeSet => modeSet.Formats)
            .Max(format => format.Width);
        int slots = (int)Math.Min(Limits.Wavelengths, Math.Ceiling(2 * widest / problem.Settings.MaxFill));
        return problem.WithWiderBand(slots) is { } wider && _lit.Value.Allows(wider, []) ? wider : null;
    }

    /// <summary>The trials with the pools as they are, or with larger ones. Each is built when first needed.</summary>
    private sealed record Stage(Lazy<RemedyTrial> InBand, Lazy<RemedyTrial?> InWiderBand);
}
