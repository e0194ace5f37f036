using Lumehop.Model;
using Lumehop.Planning.Bounds.ColumnGeneration;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search;
using Lumehop.Planning.Search.Guided;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Search.Guided.AnnealingParameters;

namespace Lumehop.Planning;

/// <summary>The first stage of the search where cost or regenerators come first: from the path LP's solution to an annealed plan.</summary>
internal sealed class GuidedStage(Infrastructure infrastructure, PlanOptions options, int threads, Deadline deadline)
{
    /// <summary>Null where the LP gives no guide.</summary>
    /// <param name="wanted">The requests that need a new connection.</param>
    /// <param name="stop">Ends the work on the LP.</param>
    public GuidedContext? Prepare(int[] wanted, RelaxedProblem relaxed, CancellationToken stop)
    {
        if (Dive.GuideFor(relaxed, threads, stop) is not { } guide || deadline.Stop.IsCancellationRequested)
            return null;
        bool byRegenerators = relaxed.Objective == Objective.Regenerators;
        Job[] Pack(int[] requests) => EndToEndGrooming.Jobs(infrastructure, requests, byRegenerators, deadline);
        Packings packings = new(infrastructure, guide, wanted, Pack);
        Instance instance = new(infrastructure, packings.Jobs, deadline.Abort);
        CandidatePool PoolFor(bool[] sites)
        {
            CandidatePoolBuilder builder = new(instance, sites, DualPrices.Of(guide.Prices), options.Seed);
            builder.Follow(guide);
            return builder.Build(SearchParameters.PoolWork, PoolRounds, threads, deadline.Stop, deadline.Hurry, deadline.Abort);
        }

        return new GuidedContext(instance, guide, packings, PoolFor, relaxed.Slots);
    }

    /// <param name="floor">The lower bounds.</param>
    /// <param name="timeLeft">Null without a time limit. It counts only where no number of moves is given.</param>
    public GuidedPlan Run(GuidedContext context, Score floor, TimeSpan? timeLeft, ProgressReporter progress)
    {
        Solution best = context.NewSolution();
        long usualMoves = UsualMoves(context);
        int[] first = context.Packings.First;

        // However few moves are asked for, each job needs one.
        MoveBudget budget = new(Math.Min(options.Iterations ?? usualMoves, 2 * usualMoves) + first.Length, deadline.Stop);
        if (!new GuideFollower(context, best, options.Seed).TryPlaceAll(budget))
            return new GuidedPlan(context, best);

        int unplaced = first.Where(job => best[job].IsEmpty).Sum(job => context.Instance.Jobs[job].Requests.Length);
        void Report() => progress.ReportBest(context.Instance, context.Evaluator.Evaluate(best), unplaced);
        Report();
        using StageBudget whole = options.Iterations is null && timeLeft is { } time
            ? StageBudget.OfTime(time, deadline.Stop)
            : StageBudget.OfMoves(options.Iterations ?? usualMoves, deadline.Stop);
        bool isOnlyObjective = Ranking.For(infrastructure.Problem, options.Minimize).Stated.Length == 1;
        using StageBudget stage = whole.Share(isOnlyObjective ? ShareOfEffort : SearchParameters.StageShare);
        bool settlesForNear = options is { Iterations: null, TimeLimit: null } && context.Guide.Prices.PerPriceUnit > 0;
        double goal = context.Guide.Prices.ValueOf(floor.Cost, floor.Regenerators) * (settlesForNear ? NearCostRatio : 1);
        new Annealing(context.WithSitesOf(best), options.Seed, threads).Run(best, stage, goal, Report);
        return new GuidedPlan(context, best);
    }

    private static long UsualMoves(GuidedContext context)
    {
        int[] jobs = context.Packings.First;
        double workOfMove = jobs.Select(job => context.Instance.CommodityOf(job).IsProtected ? WorkOfPair : 1).DefaultIfEmpty(1).Average();
        return (long)Math.Min(UsualMovesPerJob * (jobs.Length + SearchParameters.ExtraJobsForEffort), MostUsualMoves / workOfMove);
    }
}
