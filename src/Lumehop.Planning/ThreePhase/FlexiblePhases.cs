using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.ThreePhase;

/// <summary>
/// The paper's three phases on the flexible grid. Reach now depends on the rate, so phase 1 runs once for each set of modes,
/// on the reach of its most tolerant one.
/// </summary>
internal sealed class FlexiblePhases(Infrastructure infrastructure, PlanOptions options, Deadline deadline)
{
    private const int RoundsForRerouting = 24;
    private const long WorkForRerouting = 10_000_000;

    private readonly Problem _problem = infrastructure.Problem;

    public PhasesResult Run(IRegeneratorSelector selector, IWavelengthAssigner assigner)
    {
        Instance instance = new(infrastructure, EndToEndGrooming.Jobs(infrastructure, byRegenerators: false, deadline));
        RegeneratorLedger ledger = new(_problem);
        List<(int Job, ModeSet ModeSet, ImmutableArray<Leg> Legs)> routed = [];
        List<RegeneratorChoice> choices = [];
        int nonTransparent = 0;
        foreach (IGrouping<ModeSet, int> jobs in Enumerable.Range(0, instance.JobCount).Where(job => instance.Jobs[job].ModeSets.Length > 0).GroupBy(job => instance.Jobs[job].ModeSets[0]))
        {
            int[] members = [.. jobs];
            Problem part = PartOf(members.Select(job => _problem.Requests[instance.Jobs[job].Requests[0]]), ledger, jobs.Key.Carriers);
            RegenerationTask task = new(part, new CandidateRoutes(part, jobs.Key.SafeEnvelope, options.K), options.K, options.Seed) { Abort = deadline.Abort };
            choices.Add(selector.Choose(task, deadline.Stop));
            nonTransparent += task.Requests.Sum(request => instance.Jobs[members[part.Requests.IndexOf(request)]].Requests.Length);
            TransparentTraffic traffic = TransparentTraffic.From(task, choices[^1]);
            foreach ((int member, ImmutableArray<Leg> legs) in traffic.Requests.Zip(traffic.Legs))
            {
                ledger.TryTake([.. legs.Skip(1).SelectMany(leg => Enumerable.Repeat(leg.Candidates[0].From, jobs.Key.Carriers))]);
                routed.Add((members[member], jobs.Key, legs));
            }
        }

        PlanBuilder builder = new(_problem, _problem.Settings.Wavelengths ?? _problem.Band?.Slots ?? 0);
        AssignmentTask assignment = new(_problem, infrastructure.PhysicalLayer.Quality, _problem.Settings.Usable(builder.Wavelengths), [.. routed.Select(entry => entry.Legs)])
        {
            Seed = options.Seed,
            Iterations = options.Iterations,
            ModeSets = [.. routed.Select(entry => entry.ModeSet)],
        };
        Solution solution = new(infrastructure.PhysicalLayer, assignment.Wavelengths, instance.JobCount, established: []);
        foreach ((int job, ImmutableArray<LitRoute>? chain) in routed.Select(entry => entry.Job).Zip(assigner.Assign(assignment, deadline.Stop)))
            Light(solution, job, chain ?? []);
        Lazy<CandidatePool> candidatePool = new(() => new CandidatePoolBuilder(instance, instance.AllSites, options.Seed).Build(WorkForRerouting, RoundsForRerouting, threads: 1, deadline.Stop, deadline.Abort));
        Reroute(instance, solution, candidatePool);
        builder.Take(solution, instance.Jobs);
        Lazy<JobDiagnosis> diagnosis = new(() => new JobDiagnosis(builder, instance, candidatePool.Value, deadline.Abort.IsCancellationRequested));
        return new PhasesResult(builder.ToPlan(request => diagnosis.Value.Explain(request)), choices, nonTransparent);
    }

    private static void Light(Solution solution, int job, ImmutableArray<LitRoute> chain)
    {
        foreach ((int index, LitRoute lit) in chain.Index())
            solution.Place(job, new Segment(lit.Route.Fibres.AsSpan(), default, lit.Slots.Width), lit.Slots.First - 1, new Outlay(lit.Format, Price: 0, index == 0 ? 0 : lit.Format?.Carriers ?? 1));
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
    private void Reroute(Instance instance, Solution solution, Lazy<CandidatePool> candidatePool)
    {
        if (solution.Missing > 0)
        {
            SeededRandom random = new(options.Seed);
            WalkInserter inserter = new(instance, solution, new ResourceLimits(solution, instance.Pools, random), candidatePool.Value, random) { InsertionCosts = InsertionCosts.ForWalks.ByCost(infrastructure.Prices) };
            foreach (int job in Enumerable.Range(0, instance.JobCount).Where(job => solution[job].IsEmpty).OrderBy(inserter.SizeOf).TakeWhile(_ => !deadline.Abort.IsCancellationRequested))
                inserter.TryInsert(job, mayEvict: false);
        }

        solution.Commit();
    }
}

/// <summary>An unscored plan, and what phase 1 had to say.</summary>
internal sealed record PhasesResult(Plan Plan, IReadOnlyList<RegeneratorChoice> Choices, int NonTransparent);
