using System.Diagnostics;
using Lumehop.Model;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search;
using Lumehop.Planning.Search.Sites;
using Lumehop.Planning.Solutions;
using Lumehop.Planning.ThreePhase;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning;

/// <summary>One search over routes, regenerators and wavelengths. This class only wires its steps together.</summary>
internal sealed class JointPlanner
{
    /// <summary>A C band of 50 GHz channels, for a problem that states no number and does not ask for the fewest.</summary>
    internal const int UsualWavelengths = 96;

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Infrastructure _infrastructure;
    private readonly Problem _problem;
    private readonly PlanOptions _options;
    private readonly Deadline _deadline;
    private readonly Ranking _ranking;
    private readonly ProgressReporter _progress;
    private readonly int _threads;
    private readonly int? _wavelengths;

    private JointPlanner(Infrastructure infrastructure, PlanOptions options, Deadline deadline)
    {
        (_infrastructure, _problem, _options, _deadline) = (infrastructure, infrastructure.Problem, options, deadline);
        _ranking = Ranking.For(_problem, options.Minimize);
        _progress = new ProgressReporter(options.Progress);
        _threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        _wavelengths = _problem.OfferedSlots ?? (_ranking.Order[0] == Objective.Wavelengths ? null : UsualWavelengths);
    }

    /// <summary>An unscored plan. After a time limit or a cancellation, it is the best so far.</summary>
    /// <param name="start">Connections to start from, which must be valid together under the problem.</param>
    public static Plan Solve(
        Infrastructure infrastructure,
        ImmutableArray<Connection> start,
        PlanOptions options,
        CancellationToken cancellation)
    {
        using Deadline deadline = new(options.TimeLimit, cancellation);
        return new JointPlanner(infrastructure, options, deadline).Solve(start, cancellation);
    }

    private Plan Solve(ImmutableArray<Connection> given, CancellationToken cancellation)
    {
        _progress.Report("Working out lower bounds");
        ReachGraph reach = ReachGraph.Optimistic(_problem, _infrastructure.PhysicalLayer.Quality, _deadline.Stop);
        Task<LowerBounds> bounding = StartBounds(reach, cancellation);

        Dictionary<string, string> liveHosts = SpareCapacityFill.OnLiveCarriers(_problem, _infrastructure.Live);
        int[] wanted = NeedingConnections(liveHosts);
        WarmStart start = new(_infrastructure, given, wanted);
        Job[] jobs = Groom(wanted, start);

        LowerBounds bounds = bounding.GetAwaiter().GetResult();
        _progress.Bounds = bounds.Figures;
        _progress.Report("Finding candidate routes");
        SearchContext context = Prepare(jobs, bounds, reach);

        FirstPlan first = FirstPlan.Build(context, start, _wavelengths, _options.Seed, _deadline);
        Island best = Improve(context, first);

        PlanBuilder plan = new(_problem, _wavelengths ?? FewestToHold(best.Score.Wavelengths));
        plan.Take(_infrastructure.Live, liveHosts);
        plan.Take(best.Solution, context.Instance.Jobs);
        ServeWhatStillFits(plan, context, best);

        TrialBudget trials = new(_options.Iterations ?? Schedule.UsualMoves(context, first.Slots), _deadline.Abort);
        Provenance provenance = ProvenanceOf(plan, SplitAdvice.For(context.Instance, best.Solution, _deadline.Stop), cancellation);
        Plan explained = ExplainedPlan.Of(plan, context.Instance, () => context.Pool, trials);
        return explained with { Bounds = bounds.Figures, Provenance = provenance };
    }

    private Task<LowerBounds> StartBounds(ReachGraph reach, CancellationToken cancellation)
    {
        LowerBounds Compute()
        {
            using StageBudget stage = StageBudget.OfTime((_options.TimeLimit ?? TimeSpan.MaxValue) / TimeLimitsPerBoundsTime, cancellation);
            return LowerBounds.Compute(_problem, _infrastructure.PhysicalLayer.Quality, reach, stage.Cancellation);
        }

        bool inBackground = _threads > 1 && _infrastructure.Parameters.OverlapsBounds;
        return inBackground ? Task.Run(Compute, CancellationToken.None) : Task.FromResult(Compute());
    }

    private int[] NeedingConnections(Dictionary<string, string> liveHosts)
    {
        bool IsServed(string id) => _infrastructure.Live.Ids.Contains(id) || liveHosts.ContainsKey(id);
        return [.. Enumerable.Range(0, _problem.Requests.Length).Where(request => !IsServed(_problem.Requests[request].Id))];
    }

    /// <summary>The warm start's carriers as they are, and new ones for the other requests.</summary>
    private Job[] Groom(int[] wanted, WarmStart start)
    {
        int[] others = start.Jobs.Count == 0 ? wanted : [.. wanted.Except(start.Jobs.SelectMany(job => job.Requests))];
        bool byRegenerators = _ranking.Order[0] == Objective.Regenerators;
        return [.. start.Jobs, .. EndToEndGrooming.Jobs(_infrastructure, others, byRegenerators, _deadline)];
    }

    /// <summary>Finds the candidate walks, and finds them again without any loose waypoints that leave a job none.</summary>
    private SearchContext Prepare(Job[] jobs, LowerBounds bounds, ReachGraph reach)
    {
        Instance instance = new(_infrastructure, jobs);
        Corridors? corridors = instance.IsPlain && Corridors.AreAffordable(instance) ? new Corridors(instance) : null;
        CandidatePoolBuilder builder = new(instance, instance.AllSites, new DualPrices(bounds.FibrePrices), _options.Seed);

        // With corridors, the pool gives only each job's least hops.
        CandidatePool pool = corridors is null
            ? builder.Build(PoolWork, instance.Parameters.PoolRounds, _threads, _deadline.Stop, _deadline.Abort)
            : builder.BuildShortest(_deadline.Abort);
        if (!_deadline.Stop.IsCancellationRequested && LooseWaypoints.WithoutThoseThatBlock(instance, pool) is { } freer)
            return Prepare(freer, bounds, reach);

        int slots = _wavelengths ?? Limits.Wavelengths;
        Lazy<ISiteModel> model = new(() => SiteModels.For(instance, _ranking, pool, reach, slots, _deadline.Stop));
        SiteChooser sites = new(instance, _ranking, model, bounds.FewestSites);
        return new SearchContext(instance, _ranking, pool, FloorOf(instance, pool, bounds.Figures), sites, corridors);
    }

    private static Score FloorOf(Instance instance, CandidatePool pool, PlanBounds bounds) => new(
        Blocked: instance.Worths.Where((_, job) => pool.Of(instance, job).IsEmpty).Sum(),
        Wavelengths: Math.Max(bounds.Wavelengths ?? 0, instance.Live.TopSlot),
        Regenerators: bounds.Regenerators ?? 0,
        Sites: bounds.Sites ?? 0,
        Cost: instance.Prices.InUnits(bounds.Cost ?? 0));

    private Island Improve(SearchContext context, FirstPlan first)
    {
        void Report(Island best) => _progress.ReportBest(context.Instance, best);
        Report(first.Island);
        IslandModel islands = new(context, first.Island, first.Slots, _options.Seed, _threads, Report)
        {
            SettlesForNearCost = _infrastructure.Parameters.SettlesForNearCost && _options is { Iterations: null, TimeLimit: null },
        };
        long usualMoves = Schedule.UsualMoves(context, first.Slots);
        using StageBudget budget = _options is { Iterations: null, TimeLimit: { } limit }
            ? StageBudget.OfTime(limit - Stopwatch.GetElapsedTime(_start), _deadline.Stop)
            : StageBudget.OfMoves(_options.Iterations ?? usualMoves, _deadline.Stop);
        new Schedule(context, islands, usualMoves).Run(budget);
        islands.Leader.TopUp(_deadline.Abort);
        return islands.Leader;
    }

    private int FewestToHold(int top) =>
        Enumerable.Range(1, Limits.Wavelengths).FirstOrDefault(count => _problem.Settings.Usable(count) >= top, Limits.Wavelengths);

    private void ServeWhatStillFits(PlanBuilder plan, SearchContext context, Island best)
    {
        Instance instance = context.Instance;
        bool IsLeftOut(int job) => best.Solution.Committed(job).IsEmpty && !context.Pool.Of(instance, job).IsEmpty;
        Job[] blocked = [.. instance.Jobs.Where((_, job) => IsLeftOut(job))];

        // Corridors hold every route and no job shares, so there the search has left nothing that fits.
        if (blocked.Length == 0 || context.Corridors is not null || _deadline.Abort.IsCancellationRequested)
            return;
        int served = plan.ServedCount;
        Solution added = FinalInsertion.Serve(plan, _infrastructure, blocked, context.CostsFor(_ranking.Order[0]), _deadline.Abort);
        if (plan.ServedCount > served)
            _progress.ReportBest(instance, context.Evaluator.Evaluate(best.Solution, added), plan.Unserved.Count());
    }

    private Provenance ProvenanceOf(PlanBuilder plan, string? advice, CancellationToken cancellation)
    {
        bool interrupted = cancellation.IsCancellationRequested;
        bool cutShort = _options.Iterations is not null && _deadline.Stop.IsCancellationRequested;
        string?[] notes =
        [
            _wavelengths is null ? FewestWavelengths.BandNote(_problem, plan.Wavelengths) : null,
            interrupted || cutShort ? Deadline.Note(interrupted) : null,
            advice,
        ];
        return new Provenance(PlanOptions.Joint) { Seed = _options.Seed, Minimize = _ranking.Stated, Notes = [.. notes.OfType<string>()] };
    }
}
