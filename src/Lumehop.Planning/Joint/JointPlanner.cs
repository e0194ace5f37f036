using System.Diagnostics;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Blocking;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Search;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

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
        using Allowance forBounds = Allowance.OfTime((_options.TimeLimit ?? TimeSpan.MaxValue) / 3, cancellation);
        ReachGraph reach = ReachGraph.Optimistic(_problem, _quality, _deadline.Stop);
        Task<LowerBounds> bounding = new(() => LowerBounds.Compute(_problem, _quality, reach, forBounds.Cancellation));
        if (_threads > 1 && _problem.Band is not null)
            bounding.Start(TaskScheduler.Default);
        else
            bounding.RunSynchronously(TaskScheduler.Default);
        Plant plant = new(_problem, _quality, _options.Caution);
        Job[] jobs = Bundling.Jobs(plant, byRegenerators: _ranking.Order[0] == Objective.Regenerators, _deadline);
        LowerBounds bounds = bounding.GetAwaiter().GetResult();

        _options.Progress?.Report(new PlanProgress("Finding candidate routes"));
        Setting setting = Prepare(new Workload(plant, jobs, bounds.FibrePrices), bounds, reach);
        while (!_deadline.Stop.IsCancellationRequested && Wishes.WithoutThoseThatBlock(setting.Workload, setting.Catalogue) is { } freer)
            setting = Prepare(new Workload(plant, freer, bounds.FibrePrices), bounds, reach);
        (Island first, int slots) = FirstPlan(setting);
        void Announce(Island best) => ReportBest(best, setting.Workload, bounds.Figures);
        Announce(first);

        Archipelago islands = new(setting, first, slots, _options.Seed, _threads, Announce) { SettlesForNearCost = _problem.Band is not null && _options is { Iterations: null, TimeLimit: null } };
        long usualMoves = Schedule.UsualMoves(setting, slots);
        using Allowance allowance = _options is { Iterations: null, TimeLimit: { } limit }
            ? Allowance.OfTime(limit - Stopwatch.GetElapsedTime(_start), _deadline.Stop)
            : Allowance.OfMoves(_options.Iterations ?? usualMoves, _deadline.Stop);
        Schedule.Run(setting, islands, allowance, usualMoves);
        islands.Leader.TopUp(_deadline.Abort);
        return ToPlan(plant, setting, islands.Leader, bounds.Figures, cancellation);
    }

    private Setting Prepare(Workload workload, LowerBounds bounds, ReachGraph reach)
    {
        Corridors? corridors = workload.IsPlain && Corridors.AreAffordable(workload) ? new Corridors(workload) : null;
        CatalogueBuilder builder = new(workload, workload.AllSites, _options.Seed);

        // Corridors need the catalogue only for each job's least hops.
        Catalogue catalogue = corridors is null ? builder.Build(WorkForCatalogue, _problem.Band is null ? RoundsForCatalogue : RoundsOnFlexibleGrid, _threads, _deadline.Stop, _deadline.Abort) : builder.BuildShortest(_deadline.Abort);
        PlanBounds figures = bounds.Figures;
        Score floor = new(
            workload.Worths.Where((_, job) => catalogue.Menus[workload.KindOfJob[job]].IsEmpty).Sum(),
            Math.Max(figures.Wavelengths ?? 0, workload.Live.TopSlot), figures.Regenerators ?? 0, figures.Sites ?? 0, workload.Tariff.InUnits(figures.Cost ?? 0));
        Lazy<ISiteModel> model = new(() => SiteModels.For(workload, _ranking, catalogue, reach, _wavelengths ?? Limits.Wavelengths, _deadline.Stop));
        return new Setting(workload, _ranking, catalogue, floor, new SiteChooser(workload, _ranking, model, bounds.FewestSites), corridors);
    }

    /// <summary>The first plan, and how many slots the search needs from there on.</summary>
    private (Island Island, int Slots) FirstPlan(Setting setting)
    {
        int most = _problem.Settings.Usable(Limits.Wavelengths);
        for (int slots = _wavelengths is { } given ? _problem.Settings.Usable(given) : Math.Min((2 * setting.Floor.Wavelengths) + 32 + setting.Workload.Medium.Barred.Select(bar => bar.Slots.Width).DefaultIfEmpty().Max(), most); ; slots = Math.Min(2 * slots, most))
        {
            Island island = new(setting, slots, _options.Seed);
            if (!island.Fill(largestFirst: true, _deadline.Abort) && _wavelengths is null && slots < most && !_deadline.Abort.IsCancellationRequested)
                continue;

            // Large jobs first pack best, but under overload small ones first serve more.
            if (island.Score.Blocked > setting.Floor.Blocked && !_deadline.Stop.IsCancellationRequested)
            {
                Island other = new(setting, slots, _options.Seed);
                other.Fill(largestFirst: false, _deadline.Stop);
                island = other.Score.Blocked < island.Score.Blocked ? other : island;
            }

            bool onlyFalls = _ranking.Order[0] == Objective.Wavelengths && island.Score.Blocked == setting.Floor.Blocked;
            return (island, onlyFalls ? Math.Clamp(island.Score.Wavelengths, 1, Math.Max(1, slots)) : slots);
        }
    }

    private int FewestToHold(int top) => Enumerable.Range(1, Limits.Wavelengths).FirstOrDefault(count => _problem.Settings.Usable(count) >= top, Limits.Wavelengths);

    private void ReportBest(Island island, Workload workload, PlanBounds bounds)
    {
        if (island.Score == _reported)
            return;
        _reported = island.Score;
        Report(island.Score, workload.Jobs.Where((_, job) => island.Layout.Committed(job).IsEmpty).Sum(job => job.Requests.Length), workload, bounds);
    }

    private void Report(Score score, int blocked, Workload workload, PlanBounds bounds)
    {
        PlanFigures best = new() { Blocked = blocked, Wavelengths = score.Wavelengths, Regenerators = score.Regenerators, Sites = score.Sites, Cost = workload.Tariff.InMoney(score.Cost) };
        _options.Progress?.Report(new PlanProgress("Searching") { Best = best, Bounds = bounds });
    }

    private void ServeLeftovers(Draft draft, Plant plant, Setting setting, Island best, PlanBounds bounds)
    {
        Workload workload = setting.Workload;
        Job[] blocked = [.. workload.Jobs.Where((_, job) => best.Layout.Committed(job).IsEmpty && !setting.Catalogue.Menus[workload.KindOfJob[job]].IsEmpty)];

        // Corridors hold every route and no job shares, so there the search has left nothing that fits.
        if (blocked.Length == 0 || setting.Corridors is not null || _deadline.Abort.IsCancellationRequested)
            return;
        int served = draft.ServedCount;
        Annex annex = Leftovers.Serve(draft, plant, blocked, setting.Greedy(_ranking.Order[0]), _deadline.Abort);
        if (draft.ServedCount > served)
            Report(best.Score.Plus(annex, best.Layout), draft.Unserved.Count(), workload, bounds);
    }

    private Plan ToPlan(Plant plant, Setting setting, Island best, PlanBounds bounds, CancellationToken cancellation)
    {
        Draft draft = new(_problem, _wavelengths ?? FewestToHold(best.Score.Wavelengths));
        draft.Take(plant.Live, plant.Riders);
        draft.Take(best.Layout, setting.Workload.Jobs);
        ServeLeftovers(draft, plant, setting, best, bounds);
        bool cutShort = _options.Iterations is not null && _deadline.Stop.IsCancellationRequested;
        string?[] notes =
        [
            _wavelengths is null ? FewestWavelengths.BandNote(_problem, draft.Wavelengths) : null,
            cancellation.IsCancellationRequested || cutShort ? Deadline.Note(interrupted: cancellation.IsCancellationRequested) : null,
        ];
        return draft.ToPlan(new JobDiagnosis(draft, setting.Workload, setting.Catalogue, _deadline.Abort.IsCancellationRequested).Explain) with
        {
            Bounds = bounds,
            Provenance = new Provenance(PlanOptions.Joint) { Seed = _options.Seed, Minimize = _ranking.Stated, Notes = [.. notes.OfType<string>()] },
        };
    }
}
