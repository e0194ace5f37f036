using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Search.Guided.AnnealingParameters;

namespace Lumehop.Planning.Search.Guided;

/// <summary>Finds slots for the path LP's solution, and departs from it as far as it must to place every job.</summary>
internal sealed class GuideFollower(GuidedContext context, Solution solution, long seed)
{
    private readonly SeededRandom _random = new(seed);
    private readonly Instance _instance = context.Instance;
    private readonly Guide _guide = context.Guide;

    /// <summary>Commits the most that it could place. Returns whether that is every job that has a walk.</summary>
    public bool TryPlaceAll(MoveBudget budget)
    {
        int[] jobs = [.. context.Packings.First];
        _random.Shuffle(jobs.AsSpan());
        InsertionPolicy policy = new(default, context.Pool, context.Slots) { Guided = _guide.KeysFor(_instance) };
        WalkInserter inserter = new(_instance, solution, new ResourceLimits(solution, _instance.Pools, _random), _random);

        // These weights never fade, so that in the end some job gives way and pays.
        EjectionSearch search = new(solution, inserter, _random);
        for (int attempt = 0; attempt < FollowAttempts && !budget.IsSpent; attempt++)
        {
            if (attempt == FirstOpenAttempt)
                policy = policy with { Pool = context.PoolFor(_instance.AllSites), OpenSites = _guide.Sites };
            if (attempt >= FirstFreshAttempt)
                Array.ForEach(jobs, solution.Remove);
            policy = policy with { Costs = CostsOf(attempt), Aligns = attempt < FirstUnalignedAttempt };
            IEnumerable<int> waiting = jobs.Where(job => solution[job].IsEmpty && !policy.Pool.Of(_instance, job).IsEmpty);
            bool settled = TrySettle(search, [.. waiting.OrderByDescending(MostHops)], policy, budget);
            if (settled && (attempt >= FirstOpenAttempt || !jobs.Any(job => solution[job].IsEmpty)))
                return true;
        }

        return false;
    }

    private bool TrySettle(EjectionSearch search, List<int> waiting, InsertionPolicy policy, MoveBudget budget)
    {
        long patience = FollowPatiencePerJob * (context.Packings.First.Length + SearchParameters.ExtraJobsForEffort);
        search.ResetWeights();
        search.Begin(waiting, policy, patience, keepPartial: true);
        bool settled = search.Continue(budget) == RunOutcome.Settled;
        if (settled)
            solution.Commit();
        solution.Rollback();
        return settled;
    }

    private InsertionCosts CostsOf(int attempt)
    {
        InsertionCosts costs = context.CostsAt(FollowRate, dualShare: MathF.Pow(DualShareGrowth, attempt));
        return attempt == 0 ? costs with { PerDeviation = FollowDeviation } : costs;
    }

    /// <summary>A lightpath of many hops is the hardest to find one channel for.</summary>
    private int MostHops(int job) => _guide.LightpathsOf(_instance.Jobs[job]).Select(lit => lit.Fibres.Length).DefaultIfEmpty().Max();
}
