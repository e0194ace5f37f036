using System.Diagnostics;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Search;
using Lumehop.Planning.Search.Sites;
using Lumehop.Planning.Solutions;
using Lumehop.Planning.ThreePhase;

namespace Lumehop.Planning;

/// <summary>One search over routes, regenerators and wavelengths: bounds, candidate walks, a first plan, and then each objective in turn.</summary>
internal sealed class JointPlanner
{
    internal const int UsualWavelengths = 96;
    private const long WorkForCatalogue = 30_000_000;
    private const int RoundsForCatalogue = 96;

    // With no interference to dodge, fewer routes do as well.
    private const int RoundsOnFlexibleGrid = 18;

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Problem _problem;
    private readonly PlanOptions _options;
    private readonly Deadline _deadline;
    private readonly Ranking _ranking;
    private readonly QualityModel _quality;
    private readonly int _threads;
    private readonly int? _wavelengths;
    private Score? _reported;

    private JointPlanner(Problem problem, PlanOptions options, Deadline deadline)
    {
        (_problem, _options, _deadline) = (problem, options, deadline);
        _ranking = new Ranking(!options.Minimize.IsEmpty ? options.Minimize : problem.Band is null ? Ranking.Usual : [Objective.Cost]);
        _quality = QualityModel.For(problem);
        _threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        _wavelengths = problem.Settings.Wavelengths ?? problem.Band?.Slots ?? (_ranking.Order[0] == Objective.Wavelengths ? null : UsualWavelengths);
    }

    /// <summary>An unscored plan. After a time limit or a cancellation, it is the best so far.</summary>
    public static Plan Solve(Problem problem, PlanOptions options, CancellationToken cancellation)
    {
        using Deadline deadline = new(options.TimeLimit, cancellation);
        return new JointPlanner(problem, options, deadline).Solve(cancellation);
    }

    private Plan Solve(CancellationToken cancellation)
    {
        _options.Progress?.Report(new PlanProgress("Working out lower bounds"));
        using StageBudget forBounds = StageBudget.OfTime((_options.TimeLimit ?? TimeSpan.MaxValue) / 3, cancellation);
        ReachGraph reach = ReachGraph.Optimistic(_problem, _quality, _deadline.Stop);
        Task<LowerBounds> bounding = new(() => LowerBounds.Compute(_problem, _quality, reach, forBounds.Cancellation));
        if (_threads > 1 && _problem.Band is not null)
            bounding.Start(TaskScheduler.Default);
        else
            bounding.RunSynchronously(TaskScheduler.Default);
        Infrastructure infrastructure = new(_problem, _quality, _options.Caution);
        Job[] jobs = EndToEndGrooming.Jobs(infrastructure, byRegenerators: _ranking.Order[0] == Objective.Regenerators, _deadline);
        LowerBounds bounds = bounding.GetAwaiter().GetResult();

        _options.Progress?.Report(new PlanProgress("Finding candidate routes"));
        SearchContext context = Prepare(new Instance(infrastructure, jobs, bounds.FibrePrices), bounds, reach);
        while (!_deadline.Stop.IsCancellationRequested && LooseWaypoints.WithoutThoseThatBlock(context.Instance, context.CandidatePool) is { } freer)
            context = Prepare(new Instance(infrastructure, freer, bounds.FibrePrices), bounds, reach);
        (Island first, int slots) = FirstPlan(context);
        void Announce(Island best) => ReportBest(best, context.Instance, bounds.Figures);
        Announce(first);

        IslandModel islands = new(context, first, slots, _options.Seed, _threads, Announce) { SettlesForNearCost = _problem.Band is not null && _options is { Iterations: null, TimeLimit: null } };
        long usualMoves = Schedule.UsualMoves(context, slots);
        using StageBudget stage = _options is { Iterations: null, TimeLimit: { } limit }
            ? StageBudget.OfTime(limit - Stopwatch.GetElapsedTime(_start), _deadline.Stop)
            : StageBudget.OfMoves(_options.Iterations ?? usualMoves, _deadline.Stop);
        Schedule.Run(context, islands, stage, usualMoves);
        islands.Leader.TopUp(_deadline.Abort);
        return ToPlan(infrastructure, context, islands.Leader, bounds.Figures, cancellation);
    }

    private SearchContext Prepare(Instance instance, LowerBounds bounds, ReachGraph reach)
    {
        Corridors? corridors = instance.IsPlain && Corridors.AreAffordable(instance) ? new Corridors(instance) : null;
        CandidatePoolBuilder builder = new(instance, instance.AllSites, _options.Seed);

        // Corridors need the catalogue only for each job's least hops.
        CandidatePool candidatePool = corridors is null ? builder.Build(WorkForCatalogue, _problem.Band is null ? RoundsForCatalogue : RoundsOnFlexibleGrid, _threads, _deadline.Stop, _deadline.Abort) : builder.BuildShortest(_deadline.Abort);
        PlanBounds figures = bounds.Figures;
        Score floor = new(
            instance.Worths.Where((_, job) => candidatePool.Candidates[instance.CommodityOfJob[job]].IsEmpty).Sum(),
            Math.Max(figures.Wavelengths ?? 0, instance.Live.TopSlot), figures.Regenerators ?? 0, figures.Sites ?? 0, instance.Prices.InUnits(figures.Cost ?? 0));
        Lazy<ISiteModel> model = new(() => SiteModels.For(instance, _ranking, candidatePool, reach, _wavelengths ?? Limits.Wavelengths, _deadline.Stop));
        return new SearchContext(instance, _ranking, candidatePool, floor, new SiteChooser(instance, _ranking, model, bounds.FewestSites), corridors);
    }

    /// <summary>The first plan, and how many slots the search needs from there on.</summary>
    private (Island Island, int Slots) FirstPlan(SearchContext context)
    {
        int most = _problem.Settings.Usable(Limits.Wavelengths);
        for (int slots = _wavelengths is { } given ? _problem.Settings.Usable(given) : Math.Min((2 * context.Floor.Wavelengths) + 32 + context.Instance.PhysicalLayer.Barred.Select(bar => bar.Slots.Width).DefaultIfEmpty().Max(), most); ; slots = Math.Min(2 * slots, most))
        {
            Island island = new(context, slots, _options.Seed);
            if (!island.Fill(largestFirst: true, _deadline.Abort) && _wavelengths is null && slots < most && !_deadline.Abort.IsCancellationRequested)
                continue;

            // Large jobs first pack best, but under overload small ones first serve more.
            if (island.Score.Blocked > context.Floor.Blocked && !_deadline.Stop.IsCancellationRequested)
            {
                Island other = new(context, slots, _options.Seed);
                other.Fill(largestFirst: false, _deadline.Stop);
                island = other.Score.Blocked < island.Score.Blocked ? other : island;
            }

            bool onlyFalls = _ranking.Order[0] == Objective.Wavelengths && island.Score.Blocked == context.Floor.Blocked;
            return (island, onlyFalls ? Math.Clamp(island.Score.Wavelengths, 1, Math.Max(1, slots)) : slots);
        }
    }

    private int FewestToHold(int top) => Enumerable.Range(1, Limits.Wavelengths).FirstOrDefault(count => _problem.Settings.Usable(count) >= top, Limits.Wavelengths);

    private void ReportBest(Island island, Instance instance, PlanBounds bounds)
    {
        if (island.Score == _reported)
            return;
        _reported = island.Score;
        Report(island.Score, instance.Jobs.Where((_, job) => island.Solution.Committed(job).IsEmpty).Sum(job => job.Requests.Length), instance, bounds);
    }

    private void Report(Score score, int blocked, Instance instance, PlanBounds bounds)
    {
        PlanFigures best = new() { Blocked = blocked, Wavelengths = score.Wavelengths, Regenerators = score.Regenerators, Sites = score.Sites, Cost = instance.Prices.InMoney(score.Cost) };
        _options.Progress?.Report(new PlanProgress("Searching") { Best = best, Bounds = bounds });
    }

    private void ServeLeftovers(PlanBuilder builder, Infrastructure infrastructure, SearchContext context, Island best, PlanBounds bounds)
    {
        Instance instance = context.Instance;
        Job[] blocked = [.. instance.Jobs.Where((_, job) => best.Solution.Committed(job).IsEmpty && !context.CandidatePool.Candidates[instance.CommodityOfJob[job]].IsEmpty)];

        // Corridors hold every route and no job shares, so there the search has left nothing that fits.
        if (blocked.Length == 0 || context.Corridors is not null || _deadline.Abort.IsCancellationRequested)
            return;
        int served = builder.ServedCount;
        ResidualProblem residual = FinalInsertion.Serve(builder, infrastructure, blocked, context.Greedy(_ranking.Order[0]), _deadline.Abort);
        if (builder.ServedCount > served)
            Report(best.Score.Plus(residual, best.Solution), builder.Unserved.Count(), instance, bounds);
    }

    private Plan ToPlan(Infrastructure infrastructure, SearchContext context, Island best, PlanBounds bounds, CancellationToken cancellation)
    {
        PlanBuilder builder = new(_problem, _wavelengths ?? FewestToHold(best.Score.Wavelengths));
        builder.Take(infrastructure.Live, infrastructure.Riders);
        builder.Take(best.Solution, context.Instance.Jobs);
        ServeLeftovers(builder, infrastructure, context, best, bounds);
        bool cutShort = _options.Iterations is not null && _deadline.Stop.IsCancellationRequested;
        string?[] notes =
        [
            _wavelengths is null ? FewestWavelengths.BandNote(_problem, builder.Wavelengths) : null,
            cancellation.IsCancellationRequested || cutShort ? Deadline.Note(interrupted: cancellation.IsCancellationRequested) : null,
        ];
        return builder.ToPlan(new JobDiagnosis(builder, context.Instance, context.CandidatePool, _deadline.Abort.IsCancellationRequested).Explain) with
        {
            Bounds = bounds,
            Provenance = new Provenance(PlanOptions.Joint) { Seed = _options.Seed, Minimize = _ranking.Stated, Notes = [.. notes.OfType<string>()] },
        };
    }
}
