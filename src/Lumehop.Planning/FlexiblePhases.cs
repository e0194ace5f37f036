using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Blocking;
using Lumehop.Planning.Joint;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Paths;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Search;
using Lumehop.Planning.Spectrum;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning;

/// <summary>
/// The paper's three phases on the flexible grid. Reach now depends on the rate, so phase 1 runs once for each set of modes,
/// on the reach of its most tolerant one.
/// </summary>
internal sealed class FlexiblePhases(Plant plant, PlanOptions options, Deadline deadline)
{
    private const int RoundsForRerouting = 24;
    private const long WorkForRerouting = 10_000_000;

    private readonly Problem _problem = plant.Problem;

    public PhasesResult Run(IRegeneratorSelector selector, IWavelengthAssigner assigner)
    {
        Workload workload = new(plant, Bundling.Jobs(plant, byRegenerators: false, deadline));
        RegeneratorLedger ledger = new(_problem);
        List<(int Job, Rig Rig, ImmutableArray<Leg> Legs)> routed = [];
        List<RegeneratorChoice> choices = [];
        int nonTransparent = 0;
        foreach (IGrouping<Rig, int> jobs in Enumerable.Range(0, workload.JobCount).Where(job => workload.Jobs[job].Rigs.Length > 0).GroupBy(job => workload.Jobs[job].Rigs[0]))
        {
            int[] members = [.. jobs];
            Problem part = PartOf(members.Select(job => _problem.Requests[workload.Jobs[job].Requests[0]]), ledger, jobs.Key.Carriers);
            RegenerationTask task = new(part, new CandidateRoutes(part, jobs.Key.SafeEnvelope, options.K), options.K, options.Seed) { Abort = deadline.Abort };
            choices.Add(selector.Choose(task, deadline.Stop));
            nonTransparent += task.Requests.Sum(request => workload.Jobs[members[part.Requests.IndexOf(request)]].Requests.Length);
            TransparentTraffic traffic = TransparentTraffic.From(task, choices[^1]);
            foreach ((int member, ImmutableArray<Leg> legs) in traffic.Requests.Zip(traffic.Legs))
            {
                ledger.TryTake([.. legs.Skip(1).SelectMany(leg => Enumerable.Repeat(leg.Candidates[0].From, jobs.Key.Carriers))]);
                routed.Add((members[member], jobs.Key, legs));
            }
        }

        Draft draft = new(_problem, _problem.Settings.Wavelengths ?? _problem.Band?.Slots ?? 0);
        AssignmentTask assignment = new(_problem, plant.Medium.Quality, _problem.Settings.Usable(draft.Wavelengths), [.. routed.Select(entry => entry.Legs)])
        {
            Seed = options.Seed,
            Iterations = options.Iterations,
            Rigs = [.. routed.Select(entry => entry.Rig)],
        };
        Layout layout = new(plant.Medium, assignment.Wavelengths, workload.JobCount, established: []);
        foreach ((int job, ImmutableArray<LitRoute>? chain) in routed.Select(entry => entry.Job).Zip(assigner.Assign(assignment, deadline.Stop)))
            Light(layout, job, chain ?? []);
        Lazy<Catalogue> catalogue = new(() => new CatalogueBuilder(workload, workload.AllSites, options.Seed).Build(WorkForRerouting, RoundsForRerouting, threads: 1, deadline.Stop, deadline.Abort));
        Reroute(workload, layout, catalogue);
        draft.Take(layout, workload.Jobs);
        Lazy<JobDiagnosis> diagnosis = new(() => new JobDiagnosis(draft, workload, catalogue.Value, deadline.Abort.IsCancellationRequested));
        return new PhasesResult(draft.ToPlan(request => diagnosis.Value.Explain(request)), choices, nonTransparent);
    }

    private static void Light(Layout layout, int job, ImmutableArray<LitRoute> chain)
    {
        foreach ((int index, LitRoute lit) in chain.Index())
            layout.Place(job, new Segment(lit.Route.Fibres.AsSpan(), default, lit.Slots.Width), lit.Slots.First - 1, new Outlay(lit.Format, Price: 0, index == 0 ? 0 : lit.Format?.Carriers ?? 1));
    }

    /// <summary>The given requests alone, with what is left of the pools counted in joints.</summary>
    private Problem PartOf(IEnumerable<Request> requests, RegeneratorLedger ledger, int carriers)
    {
        Network network = _problem.Network;
        ImmutableSortedDictionary<string, int>? pools = _problem.Settings.RegeneratorPools?
            .ToImmutableSortedDictionary(pool => pool.Key, pool => (pool.Value - ledger.Used(network.NodeIndex(pool.Key))) / carriers);
        return new Problem(network, requests.Select(request => request.Demand with { Id = request.Id, Count = 1 }), _problem.Settings with { RegeneratorPools = pools }, _problem.Equipment);
    }

    /// <summary>Phase 3: each blocked job takes the cheapest chain that is still free.</summary>
    private void Reroute(Workload workload, Layout layout, Lazy<Catalogue> catalogue)
    {
        if (layout.Missing > 0)
        {
            SeededRandom random = new(options.Seed);
            WalkPlacer placer = new(workload, layout, new Rationing(layout, workload.Pools, random), catalogue.Value, random) { Taste = Taste.ForWalks.ByCost(plant.Tariff) };
            foreach (int job in Enumerable.Range(0, workload.JobCount).Where(job => layout[job].IsEmpty).OrderBy(placer.SizeOf).TakeWhile(_ => !deadline.Abort.IsCancellationRequested))
                placer.TryPlace(job, mayEvict: false);
        }

        layout.Commit();
    }
}

/// <summary>An unscored plan, and what phase 1 had to say.</summary>
internal sealed record PhasesResult(Plan Plan, IReadOnlyList<RegeneratorChoice> Choices, int NonTransparent);
