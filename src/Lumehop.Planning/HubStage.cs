using System.Diagnostics;
using Lumehop.Model;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Search;
using Lumehop.Planning.Search.Hubs;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Search.Hubs.HubParameters;

namespace Lumehop.Planning;

/// <summary>The last stage of the search where services may be groomed: it goes on from the carriers that run from end to end.</summary>
internal sealed class HubStage(Infrastructure infrastructure, LiveGrooming live, PlanOptions options, TimeSpan? limit, Deadline deadline)
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly int _threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);

    /// <param name="explained">The builder's plan, with its bounds and the causes of what it blocks.</param>
    public static Plan Run(
        Infrastructure infrastructure,
        LiveGrooming live,
        PlanBuilder endToEnd,
        Plan explained,
        PlanOptions options,
        CancellationToken cancellation)
    {
        (TimeSpan? limit, Deadline begun) = TimeShare.Begin(infrastructure.Problem, options, cancellation);
        using Deadline deadline = begun;
        options.Progress?.Report(new PlanProgress("Choosing hubs"));
        Plan plan = new HubStage(infrastructure, live, options, limit, deadline).Groom(endToEnd, explained);
        Provenance made = explained.Provenance!;
        bool isCutShort = cancellation.IsCancellationRequested || (options.Iterations is not null && deadline.Stop.IsCancellationRequested);
        string[] stopped = isCutShort ? [Deadline.Note(cancellation.IsCancellationRequested)] : [];

        // The bound knows nothing of free room on live carriers.
        PlanBounds bounds = live.Problem.Live.IsEmpty ? GroomingBound.Of(infrastructure, explained.Bounds!, plan, deadline.Abort) : new();
        return plan with
        {
            Bounds = bounds,
            Provenance = made with { Notes = [.. made.Notes.Union(stopped)] },
        };
    }

    private Plan Groom(PlanBuilder endToEnd, Plan explained)
    {
        HubStart start = new(endToEnd);
        GroomedPlan plan = new(live.Problem, endToEnd);
        if (Search(start, infrastructure.Problem.Settings.Usable(endToEnd.Wavelengths)) is var (context, best))
        {
            start.Fixed.ForEach(plan.Keep);
            plan.Add(context, best);
        }
        else
        {
            start.All.ForEach(plan.Keep);
        }

        return live.Raiser.Apply(plan.ToPlan(explained));
    }

    /// <summary>Null if there is nothing to groom, or no time.</summary>
    private (HubContext, GroomedNetwork)? Search(HubStart start, int slots)
    {
        bool hasSteps = options.Iterations != 0 || live.Carriers.Length > 0;
        bool hasWork = start.Riders.Length > 0 && hasSteps && !deadline.Stop.IsCancellationRequested;
        if (!hasWork || TryPrepare(start) is not { } context)
            return null;
        long steps = options.Iterations / Searches ?? Math.Clamp(UsualStepsPerRider * start.Riders.Length, LeastUsualSteps, MostUsualSteps);
        GroomedNetwork[] results = new GroomedNetwork[Searches];
        Parallel.For(0, Searches, new ParallelOptions { MaxDegreeOfParallelism = _threads }, index =>
        {
            long seed = (long)SeededRandom.Mix((ulong)(options.Seed + index));
            HubSearch search = new(context, () => start.ToNetwork(context, slots), slots, seed);
            using StageBudget budget = BudgetOf(index, steps);
            search.Run(budget);
            results[index] = search.Best;
        });
        int Unplaced(GroomedNetwork network) => Enumerable.Range(0, start.Riders.Length).Count(rider => network.Over(rider).Length == 0);
        return (context, results.MinBy(network => (Unplaced(network), network.Cost))!);
    }

    /// <summary>A time limit with no number of iterations is used in full. On one thread the searches take turns.</summary>
    private StageBudget BudgetOf(int search, long steps)
    {
        if (options.Iterations is not null || limit - Stopwatch.GetElapsedTime(_start) is not { } left)
            return StageBudget.OfMoves(steps, deadline.Stop);
        return StageBudget.OfTime(_threads > 1 ? left : left / (Searches - search), deadline.Stop);
    }

    private HubContext? TryPrepare(HubStart start)
    {
        try
        {
            return new HubContext(infrastructure, live, start.Riders, start.Sites, options.Seed, _threads, deadline);
        }
        catch (OperationCanceledException) when (deadline.Abort.IsCancellationRequested)
        {
            return null;
        }
    }
}
