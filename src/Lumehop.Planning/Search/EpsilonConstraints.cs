using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>Turns objectives into limits on one layout: a highest slot, a set of open sites, and caps on regenerators and price.</summary>
internal sealed class EpsilonConstraints(SearchContext context, Solution solution, IJointPlacer inserter, ResourceLimits limits, SeededRandom random)
{
    private const int RoundsForNewSites = 24;
    private const int WorkForNewSites = 300_000;
    private const int WorkInMove = 100;
    private const float LongPatience = 100;
    private const float SitePatience = 3;

    private readonly Instance _instance = context.Instance;
    private readonly Ranking _ranking = context.Ranking;
    private readonly ResourceUsage _ledger = solution.Usage;

    public long FloorOf(Objective objective, Score score) => score.Blocked <= context.Floor.Blocked ? context.Floor[objective] : objective == Objective.Wavelengths ? _instance.Live.TopSlot : 0;

    /// <summary>Leaves only the problem's own limits.</summary>
    public void Release()
    {
        solution.Occupancy.Limit = solution.Occupancy.Capacity;
        inserter.CandidatePool = context.CandidatePool;
        _ledger.Regenerators.TryCap(CappedResource.NoCap);
        _ledger.Price.TryCap(CappedResource.NoCap);
    }

    /// <summary>Holds the objective, and all that outranks it, where they are.</summary>
    public bool TryHold(Objective objective, Score score, MoveBudget budget) => TryApply(objective, score, SitesToHold(objective), budget);

    /// <summary>Asks for a gain in the objective, and evicts the jobs in its way. Returns the patience that the attempt deserves, or null if it is hopeless.</summary>
    public long? TryTighten(Objective objective, Score score, StepControl steps, MoveBudget budget)
    {
        bool[] sites = SitesToHold(objective);
        bool movesSites = steps.MovesSites = objective == Objective.Sites || (CountsSites(objective) && score.Sites > 0 && steps.SiteLead <= 0 && (objective == Objective.Cost || _ranking.Stated.Contains(objective) || !_ranking.Outranks(Objective.Cost, objective)));
        if (movesSites)
        {
            int most = objective == Objective.Sites ? (int)Math.Max(FloorOf(objective, score), score.Sites - steps.Step)
                : _ranking.Outranks(Objective.Sites, objective) ? score.Sites : int.MaxValue;
            sites = context.Sites.Propose(_ledger, objective, most, steps.SiteAttempts, random, budget);
        }

        long gain = steps.Step == 1 || movesSites ? 1 : steps.Step * (objective == Objective.Cost ? _instance.Prices.Step : 1);
        long goal = Math.Max(FloorOf(objective, score), score[objective] - gain);
        Score target = objective switch
        {
            Objective.Wavelengths => score with { Wavelengths = (int)goal },
            Objective.Regenerators => score with { Regenerators = (int)goal },
            Objective.Cost => score with { Cost = goal },
            _ => score,
        };
        if (!TryApply(objective, target, sites, budget))
            return null;
        return steps.Patience(solution.JobCount, movesSites || CountsSites(objective) ? SitePatience : LongPatience);
    }

    private bool Binds(Objective held, Objective objective) => !_ranking.Outranks(objective, held);

    private bool CountsSites(Objective objective) => Binds(Objective.Sites, objective) || (Binds(Objective.Cost, objective) && _instance.Prices.Site > 0);

    private bool[] SitesToHold(Objective objective) =>
        CountsSites(objective) ? [.. Enumerable.Range(0, _instance.Pools.Length).Select(node => _instance.Pools[node] > 0 && (_instance.Live.Installed[node] > 0 || !_ledger.UsersAt(node).IsEmpty))] : context.CandidatePool.Sites;

    private bool TryApply(Objective objective, Score target, bool[] sites, MoveBudget budget)
    {
        CandidatePool candidatePool = inserter.CandidatePool = CatalogueFor(sites, budget);
        int limit = solution.Occupancy.Limit = Binds(Objective.Wavelengths, objective) ? target.Wavelengths : solution.Occupancy.Capacity;
        for (int job = 0; job < solution.JobCount; job++)
        {
            Candidates candidates = candidatePool.Candidates[_instance.CommodityOfJob[job]];
            bool served = !solution[job].IsEmpty;
            if (solution[job].TopSlot > limit || UsesOtherSite(solution[job], sites))
                solution.Evict(job);
            if (served && solution[job].IsEmpty && (candidates.IsEmpty || limit == 0))
                return false;

            // A job may still be on a walk of an earlier catalogue, and better off than on any of this one.
            long Least(CappedResource resource, long inMenu) => !served ? 0 : solution[job].IsEmpty ? inMenu : Math.Min(inMenu, resource.SpentBy(job));
            _ledger.Regenerators.SetLeast(job, Least(_ledger.Regenerators, candidates.FewestRegenerators));
            _ledger.Price.SetLeast(job, Least(_ledger.Price, candidates.LeastPrice));
        }

        budget.Spend(solution.JobCount / WorkInMove);
        long sitePrice = ((CountsSites(objective) ? sites.Where((open, node) => open && _instance.Live.Installed[node] == 0).Count() : 0) * _instance.Prices.Site) - Score.SavedBySpares(solution, _instance);
        return _ledger.Regenerators.TryCap(Binds(Objective.Regenerators, objective) ? target.Regenerators : CappedResource.NoCap)
            && _ledger.Price.TryCap(Binds(Objective.Cost, objective) ? target.Cost - sitePrice : CappedResource.NoCap)
            && limits.TryMeetCaps(spared: -1);
    }

    private bool UsesOtherSite(Placement placement, bool[] sites)
    {
        foreach (ref PlacedLightpath lightpath in placement.Lightpaths)
        {
            if (lightpath.Outlay.Regenerators > 0 && !sites[solution.PhysicalLayer.From[placement.FibresOf(lightpath)[0]]])
                return true;
        }

        return false;
    }

    private CandidatePool CatalogueFor(bool[] sites, MoveBudget budget)
    {
        if (sites.AsSpan().SequenceEqual(context.CandidatePool.Sites))
            return context.CandidatePool;
        if (sites.AsSpan().SequenceEqual(inserter.CandidatePool.Sites))
            return inserter.CandidatePool;
        CandidatePoolBuilder builder = new(_instance, sites, (long)random.NextBits());
        builder.Inherit(inserter.CandidatePool);
        builder.Inherit(context.CandidatePool);
        CandidatePool candidatePool = builder.Build(WorkForNewSites, solution.PhysicalLayer.IsFlexible ? RoundsForNewSites / 2 : RoundsForNewSites, threads: 1, budget.Cancellation, budget.Cancellation);
        budget.Spend(builder.Work / WorkInMove);
        return candidatePool;
    }
}
