using System.Diagnostics;
using Lumehop.Model;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Bounds.ColumnGeneration;
using Lumehop.Planning.Bounds.Covers;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search;
using Lumehop.Planning.Search.Guided;
using Lumehop.Planning.Search.Sites;
using Lumehop.Planning.Solutions;
using Lumehop.Planning.ThreePhase;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning;

/// <summary>One search over routes, regenerators and wavelengths. This class only wires its steps together.</summary>
internal sealed class EndToEndSearch
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Infrastructure _infrastructure;
    private readonly Problem _problem;
    private readonly PlanOptions _options;
    private readonly Deadline _deadline;
    private readonly Ranking _ranking;
    private readonly Continuation _passes;
    private readonly ProgressReporter _progress;
    private readonly int _threads;
    private readonly int? _wavelengths;
    private readonly TimeSpan? _limit;

    // Whether some job may lack walks only because time ran out.
    private bool _wasHurried;

    private EndToEndSearch(Infrastructure infrastructure, PlanOptions options, TimeSpan? limit, Deadline deadline)
    {
        _limit = limit;
        (_infrastructure, _problem, _options, _deadline) = (infrastructure, infrastructure.Problem, options, deadline);
        _ranking = Ranking.For(_problem, options.Minimize, options.MostSites);
        _passes = options.Continuation ?? new Continuation();
        _progress = new ProgressReporter(options.Progress, _ranking.Order[0], options.HasHubStage);
        _threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        int? unstated = _ranking.Order[0] == Objective.Wavelengths ? null : JointPlanner.UsualWavelengths;
        _wavelengths = _problem.OfferedSlots ?? unstated;
    }

    public static (PlanBuilder Builder, Plan Plan) Run(
        Infrastructure infrastructure, ImmutableArray<Connection> start, PlanOptions options, CancellationToken cancellation)
    {
        (TimeSpan? limit, Deadline deadline) = TimeShare.Begin(infrastructure.Problem, options, cancellation);
        using (deadline)
            return new EndToEndSearch(infrastructure, options, limit, deadline).Solve(start, cancellation);
    }

    /// <summary>The start has then filled the live carriers already. The path LP cannot count moves, and is left out.</summary>
    private bool MayMove => _options.Movable is not null;

    private bool IsUsualEffort => _options is { Iterations: null, TimeLimit: null };

    private bool SettlesForNearCost => _infrastructure.Parameters.SettlesForNearCost && IsUsualEffort;

    private TimeSpan TimeLeft => _limit - Stopwatch.GetElapsedTime(_start) ?? TimeSpan.MaxValue;

    private (PlanBuilder, Plan) Solve(ImmutableArray<Connection> given, CancellationToken cancellation)
    {
        RequireMemory(_wavelengths ?? 1);
        _progress.Report("Working out lower bounds");
        PhysicsTables.Prepare(_infrastructure, _options.Caution, _deadline.Abort);
        ReachGraph reach = ReachGraph.Optimistic(_problem, _infrastructure.PhysicalLayer.Quality, _deadline.Stop);
        JointBounds bounds = new(_infrastructure, _ranking, _wavelengths, _passes, _threads, _limit, _deadline)
        {
            IsTrial = _options.IsTrial,
            SkipsPathBound = _options.SkipsPathBound,
        };
        bounds.StartSimple(reach);
        Dictionary<string, string> liveHosts = MayMove ? [] : FillLiveCarriers();
        Searched? searched = TryAtOnce(given, liveHosts, bounds, reach)
            ?? TryEasily(given, liveHosts, bounds, reach)
            ?? Search(given, liveHosts, bounds, reach);
        PlanBuilder builder = new(_problem, _wavelengths ?? FewestToHold(searched?.Best.Score.Wavelengths ?? TopSlotOf(given)));
        builder.Take(_infrastructure.Live, liveHosts);
        (Plan plan, string? advice) = searched is null ? (UnplannedResult.Of(builder, given), null) : Finish(searched, builder, liveHosts);
        Plan raised = new ModeRaiser(_infrastructure).Apply(plan);

        // The search's figures lack the price of raised modes.
        bool hasFigures = ReferenceEquals(raised, plan);
        Score? figures = hasFigures && searched?.Best is { } best && best.Context.ServesAll(best.Score) ? best.Score : null;
        return (builder, raised with { Bounds = bounds.For(raised, figures), Provenance = ProvenanceOf(raised, advice, cancellation) });
    }

    private Dictionary<string, string> FillLiveCarriers()
    {
        Dictionary<string, string> hosts = SpareCapacityFill.OnLiveCarriers(_problem, _infrastructure.Live);
        SpareCapacityFill.RaiseWhereCheaper(_infrastructure, hosts, _deadline);
        return hosts;
    }

    /// <summary>A first plan that meets the simple bound of each stated objective leaves the path LP nothing to find or prove.</summary>
    private Searched? TryAtOnce(
        ImmutableArray<Connection> given, Dictionary<string, string> liveHosts, JointBounds bounds, ReachGraph reach)
    {
        bool isTiny = _problem.Requests.Length <= MostRequestsAtOnce && _problem.Network.Links.Length <= MostLinksAtOnce;
        if (!isTiny || !IsUsualEffort || MayMove || _ranking.LimitsSites || _options.IsForBoundsAlone)
            return null;
        if (TryBegin(given, liveHosts, bounds, reach) is not var (context, first))
            return null;
        Score score = first.Island.Score;
        bool isOptimal = score.Blocked == 0 && _ranking.Stated.All(objective => score[objective] <= context.Floor[objective]);
        return isOptimal ? new Searched(context, first, Improve(context, first, bounds, moves: null)) : null;
    }

    /// <summary>At the usual effort, a plan that comes near the simple bound in a few moves needs no path LP. Null if none does.</summary>
    private Searched? TryEasily(
        ImmutableArray<Connection> given, Dictionary<string, string> liveHosts, JointBounds bounds, ReachGraph reach)
    {
        bool isProtected = _problem.Demands.Any(demand => _problem.ProtectionOf(demand) != Protection.None);
        bool isLarge = _problem.Requests.Length >= RequestsToTryEasily && PathRelaxation.IsAffordable(_problem);
        if (!SettlesForNearCost || _ranking.Order[0] != Objective.Cost || isProtected || !isLarge || !given.IsEmpty)
            return null;
        if (TryBegin(given, liveHosts, bounds, reach) is not var (context, first))
            return null;

        // A first plan opens far too many sites, so its cost without them shows whether there is hope.
        bool isDear = first.Island.Solution.Usage.Price.Total > HopefulCostRatio * context.Floor.Cost;
        if (isDear || first.Island.Score.Blocked > context.Floor.Blocked + MostBlockedIfEasy)
            return null;
        Island best = Improve(context, first, bounds, MostEasyMoves);
        bool isNear = best.Context.ServesAll(best.Score) && best.Score.Cost <= NearCostRatio * context.Floor.Cost;
        return isNear || _deadline.Stop.IsCancellationRequested ? new Searched(context, first, best) : null;
    }

    /// <summary>Null if time ran out before any job could be placed.</summary>
    private Searched? Search(ImmutableArray<Connection> given, Dictionary<string, string> liveHosts, JointBounds bounds, ReachGraph reach)
    {
        if (_options.Iterations != 0 && !MayMove)
            bounds.StartPathLp();
        if (_options.IsForBoundsAlone)
            return null;
        return TryBegin(given, liveHosts, bounds, reach) is var (context, first)
            ? new Searched(context, first, Improve(context, first, bounds, _options.Iterations))
            : null;
    }

    /// <summary>The islands, and the first plan beside them. A run of no moves has only two first plans to compare.</summary>
    private void RequireMemory(int slots) => new MemoryNeed(_problem, slots).Require(_options.Iterations == 0 ? 2 : Islands + 1);

    /// <summary>The steps up to a first plan. Null if time ran out before any job could be placed.</summary>
    private (SearchContext Context, FirstPlan First)? TryBegin(
        ImmutableArray<Connection> given,
        Dictionary<string, string> liveHosts,
        JointBounds bounds,
        ReachGraph reach)
    {
        try
        {
            _deadline.Abort.ThrowIfCancellationRequested();
            int[] wanted = NeedingConnections(liveHosts);
            WarmStart start = new(_infrastructure, given, wanted) { IsTrusted = _passes.TrustsStart };
            GuidedPlan? guided = start.Jobs.Count == 0 ? FollowPathLp(wanted, bounds) : null;
            Job[] jobs = guided?.Jobs ?? Groom(wanted, start);

            _progress.Report("Finding candidate routes");
            SearchContext context = Prepare(jobs, bounds, reach, guided);
            _progress.Bounds = bounds.Figures;
            _deadline.Abort.ThrowIfCancellationRequested();
            RequireMemory(_wavelengths ?? Math.Min(FirstPlan.GenerousSlots(context), Limits.Wavelengths));
            return (context, FirstPlan.Build(context, (IStartingPlan?)guided ?? start, _wavelengths, _options.Seed, _deadline));
        }
        catch (OperationCanceledException) when (_deadline.Abort.IsCancellationRequested)
        {
            _wasHurried = true;
            return null;
        }
    }

    /// <summary>Null where the path LP has nothing to offer.</summary>
    private GuidedPlan? FollowPathLp(int[] wanted, JointBounds bounds)
    {
        // The LP sees no interference between lightpaths, and under it the islands do as well without a guide.
        if (bounds.Relaxed is not { } relaxed || _ranking.LimitsSites || _infrastructure.PhysicalLayer.Interferes)
            return null;
        GuidedStage stage = new(_infrastructure, _options, _threads, _deadline);
        using StageBudget forLp = StageBudget.OfTime((_limit ?? TimeSpan.MaxValue) / TimeLimitsPerBoundsTime, _deadline.Stop);
        _progress.Report("Solving the path LP");
        if (stage.Prepare(wanted, relaxed, forLp.Cancellation) is not { } context)
            return null;
        _progress.Bounds = bounds.Figures;
        return stage.Run(context, bounds.Floor, _limit is null ? null : TimeLeft, _progress);
    }

    private int TopSlotOf(ImmutableArray<Connection> given) =>
        given.SelectMany(path => path.Lightpaths).Select(lit => lit.Slots.Last).Append(_infrastructure.Live.TopSlot).Max();

    private (Plan Plan, string? Advice) Finish(Searched searched, PlanBuilder plan, Dictionary<string, string> liveHosts)
    {
        (SearchContext context, FirstPlan first, Island best) = searched;
        plan.Take(best.Solution, best.Context.Instance.Jobs);
        ServeWhatStillFits(plan, best.Context, best);
        SpareCapacityFill.RaiseForUnserved(plan, _infrastructure, liveHosts);

        if (_wasHurried)
            return (UnplannedResult.Of(plan, start: []), null);
        TrialBudget trials = new(_options.Iterations ?? Schedule.UsualMoves(context, first), _deadline.Abort);
        if (_options.IsTrial)
            trials.SpendAll();
        string? advice = SplitAdvice.For(best.Context.Instance, best.Solution, _deadline.Stop);
        return (ExplainedPlan.Of(plan, context.Instance, () => context.Pool, trials), advice);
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
    private SearchContext Prepare(Job[] jobs, JointBounds bounds, ReachGraph reach, GuidedPlan? guided)
    {
        Instance instance = new(_infrastructure, jobs, _deadline.Abort);
        Corridors? corridors = instance.IsPlain && Corridors.AreAffordable(instance) ? new Corridors(instance) : null;
        CandidatePoolBuilder builder = new(instance, instance.AllSites, new DualPrices(bounds.Simple.FibrePrices), _options.Seed);
        if (guided is not null)
            builder.Follow(guided.Guide);

        // What follows a whole plan of the least cost is only ties. The guide and its annealing buy every card, so stock leaves more.
        bool isAnnealed = guided is { IsComplete: true } && _infrastructure.Prices.Stock is null;
        bool isNearlyDone = isAnnealed && _ranking.Order[0] == Objective.Cost;
        int rounds = isNearlyDone ? PoolRoundsForTies : instance.Parameters.PoolRounds;
        TimeSpan forWalks = _options.Iterations is null ? TimeLeft / TimesLeftPerPoolTime : TimeSpan.MaxValue;
        using StageBudget stage = StageBudget.OfTime(forWalks, _deadline.Stop);

        // With corridors, the pool gives only each job's least hops.
        CandidatePool pool = corridors is null
            ? builder.Build(PoolWork, rounds, _threads, stage.Cancellation, _deadline.Hurry, _deadline.Abort)
            : builder.BuildShortest(_deadline.Hurry);
        _wasHurried = _deadline.Hurry.IsCancellationRequested;
        if (!_deadline.Stop.IsCancellationRequested && LooseWaypoints.WithoutThoseThatBlock(instance, pool) is { } freer)
            return Prepare(freer, bounds, reach, guided);

        int slots = _wavelengths ?? Limits.Wavelengths;
        Lazy<ISiteModel> model = new(() => SiteModels.For(instance, _ranking, pool, reach, slots, _deadline.Stop));
        int[]? fewest = _ranking.Order[0] == Objective.Sites ? FewestSites(instance, bounds.Simple) : null;
        SiteChooser sites = new(instance, _ranking, model, fewest);
        bool IsHopeless(int job) => pool.Of(instance, job).IsEmpty && jobs[job].Home is null;
        Score floor = bounds.Floor with { Blocked = instance.Worths.Where((_, job) => IsHopeless(job)).Sum() };
        return new SearchContext(instance, _ranking, pool, floor, sites, corridors) { IsAnnealed = isAnnealed };
    }

    private int[]? FewestSites(Instance instance, LowerBounds bounds)
    {
        TimeSpan time = _options.Iterations is null ? TimeLeft / TimeLimitsPerBoundsTime : TimeSpan.MaxValue;
        using StageBudget stage = StageBudget.OfTime(time, _deadline.Stop);
        return SiteCover.Fewest(instance, bounds, byPrice: _ranking.Order[1] == Objective.Cost, _options.Seed, stage.Cancellation);
    }

    /// <param name="moves">Null takes the usual number, or the time that is left.</param>
    private Island Improve(SearchContext context, FirstPlan first, JointBounds bounds, long? moves)
    {
        void Report(Island best) => _progress.ReportBest(best.Context.Instance, best);
        Report(first.Island);
        int threads = Math.Clamp(new MemoryNeed(_problem, first.Slots).MostWorkingPlans - 1, 1, _threads);
        IslandModel islands = new(context, first.Island, first.Slots, _options.Seed, threads, Report)
        {
            SettlesForNearCost = SettlesForNearCost,
        };
        long usualMoves = Schedule.UsualMoves(context, first);
        using StageBudget budget = _options is { Iterations: null, TimeLimit: not null }
            ? StageBudget.OfTime(TimeLeft, _deadline.Stop)
            : StageBudget.OfMoves((long)(_passes.Effort * (moves ?? usualMoves)), _deadline.Stop);
        Schedule schedule = new(context, islands, usualMoves)
        {
            GivenFloor = bounds.GivenFloor,
            IsImpatient = IsUsualEffort && _options.Minimize.IsEmpty,
        };
        schedule.Run(budget);
        islands.Leader.TopUp(_deadline.Abort);
        islands.Leader.ReviewMoves(_deadline.Stop);
        return islands.Leader;
    }

    private int FewestToHold(int top) =>
        Enumerable.Range(1, Limits.Wavelengths).FirstOrDefault(count => _problem.Settings.Usable(count) >= top, Limits.Wavelengths);

    private void ServeWhatStillFits(PlanBuilder plan, SearchContext context, Island best)
    {
        Instance instance = context.Instance;
        bool IsLeftOut(int job) => best.Solution.IsLeftOut(job) && !context.Pool.Of(instance, job).IsEmpty;
        Job[] blocked = [.. instance.Jobs.Until(_deadline.Abort).Where((_, job) => IsLeftOut(job))];

        // Corridors hold every route and no job shares, so there the search has left nothing that fits.
        if (blocked.Length == 0 || context.Corridors is not null || _deadline.Abort.IsCancellationRequested)
            return;
        int served = plan.ServedCount;
        Solution? added = FinalInsertion.Serve(plan, _infrastructure, blocked, context.CostsFor(_ranking.Order[0]), _deadline.Abort);
        if (added is not null && plan.ServedCount > served)
            _progress.ReportBest(instance, context.Evaluator.Evaluate(best.Solution, added), plan.Unserved.Count());
    }

    private Provenance ProvenanceOf(Plan plan, string? advice, CancellationToken cancellation)
    {
        bool interrupted = cancellation.IsCancellationRequested;
        bool cutShort = _wasHurried || (_options.Iterations is not null && _deadline.Stop.IsCancellationRequested);
        string?[] notes =
        [
            _wavelengths is null ? FewestWavelengths.BandNote(_problem, plan.Problem.Settings.Wavelengths ?? 0) : null,
            interrupted || cutShort ? Deadline.Note(interrupted) : null,
            advice,
        ];
        return new Provenance(PlanOptions.Joint) { Seed = _options.Seed, Minimize = _ranking.Stated, Notes = [.. notes.OfType<string>()] };
    }

    private sealed record Searched(SearchContext Context, FirstPlan First, Island Best);
}
