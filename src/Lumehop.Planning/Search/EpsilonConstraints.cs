using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>
/// The epsilon-constraint method: turns objectives into limits on one solution. They are a highest slot, a set of open sites,
/// and caps on regenerators and price.
/// </summary>
internal sealed class EpsilonConstraints(
    SearchContext context, Solution solution, ResourceLimits limits, Repacker repacker, SeededRandom random)
{
    private readonly Instance _instance = context.Instance;
    private readonly Ranking _ranking = context.Ranking;
    private readonly ResourceUsage _usage = solution.Usage;

    /// <summary>The walks through the sites that are open.</summary>
    public CandidatePool Pool { get; set; } = context.Pool;

    public int SlotLimit { get; private set; } = solution.Occupancy.Capacity;

    public InsertionPolicy PolicyWith(InsertionCosts costs) => new(costs, Pool, SlotLimit);

    /// <summary>The bounds hold only for plans that serve all they can. Other plans can go lower.</summary>
    public long FloorOf(Objective objective, Score score)
    {
        if (context.ServesAll(score))
            return context.Floor[objective];
        return objective == Objective.Wavelengths ? _instance.Live.TopSlot : 0;
    }

    /// <summary>Leaves only the problem's own limits.</summary>
    public void Release()
    {
        SlotLimit = solution.Occupancy.Capacity;
        Pool = context.Pool;
        _usage.Regenerators.TryCap(CappedResource.NoCap);
        _usage.Price.TryCap(CappedResource.NoCap);
    }

    /// <summary>Holds the objective, and all that outranks it, where they are.</summary>
    public bool TryHold(Objective objective, Score score, MoveBudget budget) => TryApply(objective, score, SitesToHold(objective), budget);

    /// <summary>Asks for a gain in the objective, and evicts the jobs in its way.</summary>
    /// <returns>The patience that the attempt deserves, or null if it is hopeless.</returns>
    public long? TryTighten(Objective objective, Score score, StepControl steps, MoveBudget budget)
    {
        steps.MovesSites = ShouldMoveSites(objective, score, steps);
        bool[] sites = steps.MovesSites
            ? context.Sites.Propose(_usage, objective, MostSites(objective, score, steps), steps.SiteAttempts, random, budget)
            : SitesToHold(objective);
        if (repacker.HasChoices)
            Repack(objective, sites, steps, budget);
        if (!TryApply(objective, Target(objective, score, steps), sites, budget))
            return null;
        if (objective == Objective.Cost && _usage.Stock is { } stock && random.Next(2) == 0)
            EvictRivalForStock(stock);
        return steps.Patience(solution.FirstJobCount, steps.MovesSites || CountsSites(objective) ? SitePatience : UsualPatience);
    }

    /// <summary>
    /// A job that pays nothing for its parts is never evicted for the cap, though it could do with others. So one that holds stock
    /// where an evicted job ends or regenerates is evicted too, and is placed after it.
    /// </summary>
    private void EvictRivalForStock(StockLedger stock)
    {
        if (solution.Evicted.Count == 0)
            return;
        int job = solution.Evicted[random.Next(solution.Evicted.Count)];
        HashSet<int> nodes = [_instance.CommodityOf(job).From, _instance.CommodityOf(job).To];
        foreach (int fibre in solution.Committed(job).Fibres)
            nodes.Add(_instance.PhysicalLayer.To[fibre]);
        int[] rivals = [.. nodes.SelectMany(stock.HoldersAt).Where(holder => holder != solution.EstablishedJob)];
        if (rivals.Length > 0)
            solution.Evict(rivals[random.Next(rivals.Length)]);
    }

    /// <summary>Changes the sharing that the sites rule out and, every other time once gains have stopped, some more.</summary>
    private void Repack(Objective objective, bool[] sites, StepControl steps, MoveBudget budget)
    {
        Pool = PoolFor(sites, budget);
        repacker.RepackStranded(Pool);
        if (steps.IsStuck && random.Next(2) == 0)
            repacker.RepackFor(objective, Pool, budget);
    }

    private bool ShouldMoveSites(Objective objective, Score score, StepControl steps)
    {
        if (objective == Objective.Sites)
            return true;

        // A tie after cost is not worth new sites, which would hardly ever cost the same.
        bool isTieAfterCost = _ranking.Outranks(Objective.Cost, objective) && !_ranking.Stated.Contains(objective);
        return CountsSites(objective) && score.Sites > 0 && steps.SiteLead <= 0 && !isTieAfterCost;
    }

    private int MostSites(Objective objective, Score score, StepControl steps)
    {
        if (objective == Objective.Sites)
            return (int)Math.Max(FloorOf(objective, score), score.Sites - steps.Step);
        return _ranking.Outranks(Objective.Sites, objective) ? score.Sites : Math.Max(score.Sites, _ranking.MostSites);
    }

    private Score Target(Objective objective, Score score, StepControl steps)
    {
        long unit = objective == Objective.Cost ? _instance.Prices.Step : 1;
        long gain = steps.Step == 1 || steps.MovesSites ? 1 : steps.Step * unit;
        long goal = Math.Max(FloorOf(objective, score), score[objective] - gain);
        return objective switch
        {
            Objective.Wavelengths => score with { Wavelengths = (int)goal },
            Objective.Regenerators => score with { Regenerators = (int)goal },
            Objective.Cost => score with { Cost = goal },
            _ => score,
        };
    }

    /// <summary>Whether one objective is limited while another is worked on.</summary>
    private bool Binds(Objective held, Objective objective) => !_ranking.Outranks(objective, held);

    private bool CountsSites(Objective objective) =>
        _ranking.LimitsSites || Binds(Objective.Sites, objective) || (Binds(Objective.Cost, objective) && _instance.Prices.ChargesForSites);

    private bool[] SitesToHold(Objective objective)
    {
        bool IsOpen(int pool, int node) => pool > 0 && (_instance.Live.IsOpen[node] || _usage.IsSite(node));
        return CountsSites(objective) ? [.. _instance.Pools.Select(IsOpen)] : context.Pool.Sites;
    }

    private bool TryApply(Objective objective, Score target, bool[] sites, MoveBudget budget)
    {
        Pool = PoolFor(sites, budget);
        SlotLimit = Binds(Objective.Wavelengths, objective) ? target.Wavelengths : solution.Occupancy.Capacity;
        for (int job = 0; job < solution.JobCount; job++)
        {
            if (!TryLimit(job, sites))
                return false;
        }

        budget.Spend(solution.JobCount / WorkPerMove);
        long sitePrice = CountsSites(objective) ? context.Evaluator.PriceToOpen(sites) : 0;
        long mostPrice = target.Cost - sitePrice + context.Evaluator.SavedBySpares(solution);
        return _usage.Regenerators.TryCap(Binds(Objective.Regenerators, objective) ? target.Regenerators : CappedResource.NoCap)
            && _usage.Price.TryCap(Binds(Objective.Cost, objective) ? mostPrice : CappedResource.NoCap)
            && limits.TryMeetCaps(spared: -1);
    }

    /// <summary>Evicts a job that breaks the limits, and notes the least that it can spend. False if it can have no place.</summary>
    private bool TryLimit(int job, bool[] sites)
    {
        Candidates candidates = Pool.Of(_instance, job);
        bool served = repacker.IsWanted(job);
        if (solution[job].TopSlot > SlotLimit || UsesOtherSite(solution[job], sites))
            solution.Evict(job);
        if (served && solution[job].IsEmpty && (candidates.IsEmpty || SlotLimit == 0))
            return false;

        // The cap on regenerators evicts no circuit from home. Few may move, and the review of moves picks the best.
        long fewest = solution.IsAtHome(job) ? long.MaxValue : candidates.FewestRegenerators;
        SetLeast(_usage.Regenerators, job, served ? fewest : 0);
        SetLeast(_usage.Price, job, served ? candidates.LeastPrice : 0);
        return true;
    }

    // A job may still be on a walk of an earlier pool, and better off than on any of this one.
    private void SetLeast(CappedResource resource, int job, long inPool) =>
        resource.SetLeast(job, solution[job].IsEmpty ? inPool : Math.Min(inPool, resource.SpentBy(job)));

    private bool UsesOtherSite(Placement placement, bool[] sites)
    {
        foreach (ref PlacedLightpath lightpath in placement.Lightpaths)
        {
            if (lightpath.Outlay.Regenerators > 0 && !sites[solution.SourceOf(placement, lightpath)])
                return true;
        }

        return false;
    }

    public CandidatePool PoolFor(bool[] sites, MoveBudget budget)
    {
        if (sites.AsSpan().SequenceEqual(context.Pool.Sites))
            return context.Pool;
        if (sites.AsSpan().SequenceEqual(Pool.Sites))
            return Pool;
        CandidatePoolBuilder builder = new(_instance, sites, context.Pool.Duals, (long)random.NextBits());
        builder.Inherit(Pool);
        builder.Inherit(context.Pool);
        int rounds = _instance.Parameters.NewSitesPoolRounds;
        CandidatePool pool = builder.Build(NewSitesPoolWork, rounds, threads: 1, budget.Cancellation, budget.Cancellation);
        budget.Spend(builder.Work / WorkPerMove);
        return pool;
    }
}
