using Lumehop.Model;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Looks for the spectrum, and failing that the regenerators too, that serve blocked jobs under one changed problem.</summary>
/// <param name="carriers">The requests of each job that may be asked for.</param>
internal sealed class RemedySearch(PlanBuilder plan, Lazy<LitQualityCheck> lit, Problem problem, int[][] carriers, TrialBudget budget)
{
    private readonly Dictionary<(SiteFreedom Freedom, int AddedSlots), RemedyTrial?> _trials = [];

    /// <summary>The smallest change that serves all the jobs together or, failing that, the most. Null if none serves any.</summary>
    public Fit? Try(int[] jobs)
    {
        Fit? best = null;
        foreach (SiteFreedom freedom in Enum.GetValues<SiteFreedom>().Where(IsOfUse))
        {
            if (best?.Jobs == jobs.Length || TrialOf(freedom, addedSlots: 0) is not { } trial)
                break;
            int[] routable = [.. jobs.Where(trial.HasWalk)];
            if (routable.Length <= (best?.Jobs ?? 0))
                continue;
            best = Better(best, Place(trial, routable));
            if (best?.Jobs == routable.Length || !problem.Grid.IsFlexible)
                continue;
            best = Better(best, InWiderBand(freedom, routable, routable.Max(trial.WidestFormat)));
            foreach (double fill in SecondPairs.FillsToTry(problem).TakeWhile(_ => best?.Jobs != routable.Length && !budget.IsSpent))
                best = Better(best, trial.TryWithSecondPairs(routable, fill));
        }

        return best;
    }

    private static Fit? Better(Fit? smaller, Fit? greater) => greater?.Requests > (smaller?.Requests ?? 0) ? greater : smaller;

    private bool IsOfUse(SiteFreedom freedom) => freedom switch
    {
        SiteFreedom.AsGiven => true,
        SiteFreedom.LargerPools => problem.Settings.RegeneratorPools is not null,
        _ => problem.Network.Nodes.Any(node => node is { Type: not NodeType.Ila, CanRegenerate: false }),
    };

    /// <summary>Starts with room for two more of the widest signal, and doubles it while that serves more.</summary>
    private Fit? InWiderBand(SiteFreedom freedom, int[] jobs, int widest)
    {
        Fit? best = null;
        for (int added = 2 * widest; best?.Jobs != jobs.Length; added *= 2)
        {
            Fit? fit = Place(TrialOf(freedom, added), jobs);
            if (Better(best, fit) == best)
                break;
            best = fit;
        }

        if (best is null)
            return null;

        // The width of the band changes the physics, so the remedy states a band in which the jobs were placed.
        int needed = plan.Wavelengths + best.Remedy.ExtraWavelengths - (problem.Grid.Slots ?? 0);
        Fit? narrower = needed > 0 ? Place(TrialOf(freedom, needed), jobs) : null;
        Fit chosen = narrower?.Requests >= best.Requests ? narrower : best;
        return chosen with { Remedy = chosen.Remedy with { ExtraWavelengths = (chosen.Problem.Grid.Slots ?? 0) - plan.Wavelengths } };
    }

    private Fit? Place(RemedyTrial? trial, int[] jobs)
    {
        Fit? fit = trial?.Try(jobs);

        // Under the full load, lit lightpaths were already judged with every neighbour present.
        if (fit?.Problem is not { Grid.IsFlexible: true, Settings.Load: ChannelLoad.Actual })
            return fit;
        return lit.Value.Allows(fit.Problem, fit.Paths.SelectMany(path => path)) ? fit : null;
    }

    /// <summary>Null if the budget is spent, or the band cannot be that wide, or it would then cost a lit lightpath its margin.</summary>
    private RemedyTrial? TrialOf(SiteFreedom freedom, int addedSlots)
    {
        if (budget.IsSpent)
            return null;
        if (_trials.TryGetValue((freedom, addedSlots), out RemedyTrial? known))
            return known;
        Problem? changed = addedSlots == 0 ? problem : problem.WithWiderBand(addedSlots);
        if (changed is null || (addedSlots > 0 && !lit.Value.Allows(changed, [])))
            return _trials[(freedom, addedSlots)] = null;
        int extra = Math.Clamp(2 * carriers.Length, FewestTrialChannels, MostTrialChannels);
        int slots = Math.Max(plan.Wavelengths, changed.Grid.Slots ?? Math.Min(Limits.Wavelengths, plan.Wavelengths + extra));
        return _trials[(freedom, addedSlots)] = new RemedyTrial(plan, changed, carriers, slots, freedom, budget);
    }
}
