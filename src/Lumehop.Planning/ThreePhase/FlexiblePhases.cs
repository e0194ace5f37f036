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
internal sealed class FlexiblePhases(Infrastructure infrastructure, int k, long seed, long? iterations, Deadline deadline)
{
    private const int RoundsForRerouting = 24;
    private const long WorkForRerouting = 10_000_000;

    private readonly Problem _problem = infrastructure.Problem;
    private readonly RegeneratorLedger _ledger = new(infrastructure.Problem);
    private readonly List<(int Job, ModeSet Modes, ImmutableArray<Leg> Legs)> _routed = [];
    private readonly List<RegeneratorChoice> _choices = [];
    private int _nonTransparent;

    public PhasesResult Run(IRegeneratorSelector selector, IWavelengthAssigner assigner)
    {
        int[] requests = [.. Enumerable.Range(0, _problem.Requests.Length)];
        Job[] groomed = EndToEndGrooming.Jobs(infrastructure, requests, byRegenerators: false, deadline);
        Instance instance = new(infrastructure, groomed, deadline.Abort);
        IEnumerable<int> withModes = Enumerable.Range(0, instance.JobCount).Where(job => instance.CommodityOf(job).HasModes);
        foreach (IGrouping<ModeSet, int> jobs in withModes.GroupBy(job => instance.Jobs[job].ModeSets[0]))
            ChooseRegenerators(selector, instance, jobs.Key, [.. jobs]);

        PlanBuilder plan = new(_problem, _problem.OfferedSlots ?? 0);
        Solution solution = Assign(assigner, instance, _problem.Settings.Usable(plan.Wavelengths));

        CandidatePoolBuilder builder = new(instance, seed);
        CandidatePool BuildPool() => builder.Build(WorkForRerouting, RoundsForRerouting, threads: 1, deadline.Stop, deadline.Abort);
        Lazy<CandidatePool> pool = new(BuildPool);
        if (solution.Missing > 0)
            Reroute(instance, solution, pool.Value);
        solution.Commit();
        plan.Take(solution, instance.Jobs);

        Plan explained = ExplainedPlan.Of(plan, instance, () => pool.Value, new TrialBudget(iterations ?? 0, deadline.Abort));
        return new PhasesResult(explained, _choices, _nonTransparent);
    }

    /// <summary>Phase 1, for the jobs of one set of modes.</summary>
    private void ChooseRegenerators(IRegeneratorSelector selector, Instance instance, ModeSet modes, int[] jobs)
    {
        Problem part = PartOf(jobs.Select(job => _problem.Requests[instance.Jobs[job].Requests[0]]), modes.Carriers);
        CandidateRoutes routes = new(part, modes.SafeEnvelope, k);
        RegenerationTask task = new(part, routes, k, seed, deadline.Abort) { Abort = deadline.Hurry };
        RegeneratorChoice choice = selector.Choose(task, deadline.Stop);
        _choices.Add(choice);
        HashSet<Request> opaque = new(task.Requests, ReferenceEqualityComparer.Instance);
        _nonTransparent += jobs.Where((_, member) => opaque.Contains(part.Requests[member])).Sum(job => instance.Jobs[job].Requests.Length);
        TransparentTraffic traffic = TransparentTraffic.From(task, choice, deadline.Abort);
        foreach ((int member, ImmutableArray<Leg> legs) in traffic.Requests.Zip(traffic.Legs))
        {
            _ledger.TryTake([.. legs.Skip(1).SelectMany(leg => Enumerable.Repeat(leg.Candidates[0].From, modes.Carriers))]);
            _routed.Add((jobs[member], modes, legs));
        }
    }

    /// <summary>The given requests alone, with what is left of the pools counted in joints.</summary>
    private Problem PartOf(IEnumerable<Request> requests, int carriers)
    {
        Network network = _problem.Network;
        ImmutableSortedDictionary<string, int>? pools = _problem.Settings.RegeneratorPools?
            .ToImmutableSortedDictionary(pool => pool.Key, pool => (pool.Value - _ledger.Used(network.NodeIndex(pool.Key))) / carriers);
        IEnumerable<Demand> demands = requests.Select(request => request.Demand with { Id = request.Id, Count = 1 });
        return new Problem(network, demands, _problem.Settings with { RegeneratorPools = pools }, _problem.Equipment);
    }

    /// <summary>Phase 2.</summary>
    private Solution Assign(IWavelengthAssigner assigner, Instance instance, int slots)
    {
        AssignmentTask task = new(_problem, instance.PhysicalLayer.Quality, slots, [.. _routed.Select(entry => entry.Legs)])
        {
            Seed = seed,
            Iterations = iterations,
            Abort = deadline.Abort,
            ModeSets = [.. _routed.Select(entry => entry.Modes)],
        };
        Solution solution = new(instance.PhysicalLayer, slots, instance.JobCount, established: []);
        foreach ((int job, ImmutableArray<LitRoute>? chain) in _routed.Select(entry => entry.Job).Zip(assigner.Assign(task, deadline.Stop)))
        {
            foreach ((int index, LitRoute lit) in (chain ?? []).Index())
            {
                Outlay outlay = new(lit.Format, Price: 0, Regenerators: index == 0 ? 0 : lit.Format?.Carriers ?? 1);
                Segment segment = new(lit.Route.Fibres.AsSpan(), default, lit.Slots.Width) { Halves = lit.Format?.Halves ?? default };
                solution.Place(job, segment, lit.Slots.First - 1, outlay);
            }
        }

        return solution;
    }

    /// <summary>Phase 3: each blocked job takes the cheapest chain that is still free.</summary>
    private void Reroute(Instance instance, Solution solution, CandidatePool pool)
    {
        SeededRandom random = new(seed);
        WalkInserter inserter = new(instance, solution, new ResourceLimits(solution, instance.Pools, random), random);
        InsertionPolicy policy = new(InsertionCosts.ForWalks.ByCost(instance.Prices), pool, solution.Occupancy.Capacity);
        IEnumerable<int> blocked = Enumerable.Range(0, instance.JobCount).Where(job => solution[job].IsEmpty);
        GreedyInsertion.Run(inserter, blocked.OrderByFewKeys(job => inserter.SizeOf(job, policy), deadline.Abort), policy, deadline.Abort);
    }
}

/// <summary>An unscored plan, and what phase 1 had to say.</summary>
internal sealed record PhasesResult(Plan Plan, IReadOnlyList<RegeneratorChoice> Choices, int NonTransparent);
