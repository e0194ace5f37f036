using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using Lumehop.Planning.ThreePhase;

namespace Lumehop.Planning;

/// <summary>The paper's method: choose regenerators, assign routes and wavelengths, and reroute what is blocked.</summary>
internal sealed class ThreePhasePlanner(Infrastructure infrastructure, PlanOptions options, Deadline deadline)
{
    private readonly Problem _problem = infrastructure.Problem;
    private readonly QualityModel _quality = infrastructure.PhysicalLayer.Quality;
    private readonly IRegeneratorSelector _selector = options.Selector ?? PaperAlgorithms.Selector(options.Algorithm);
    private readonly IWavelengthAssigner _assigner = options.Assigner ?? new SearchAssigner();

    /// <summary>An unscored plan. After a time limit or a cancellation, it is the best so far.</summary>
    /// <exception cref="ModelException">The options name no known algorithm.</exception>
    public static Plan Solve(Infrastructure infrastructure, PlanOptions options, CancellationToken cancellation)
    {
        using Deadline deadline = TimeShare.Begin(infrastructure.Problem, options, cancellation).Deadline;
        return new ThreePhasePlanner(infrastructure, options, deadline).Solve(cancellation);
    }

    private Plan Solve(CancellationToken cancellation)
    {
        RequireMemory(_problem.OfferedSlots ?? 1);
        Report($"Phase 1: choosing regenerators");
        PhasesResult result = RunPhases();
        Provenance provenance = ProvenanceOf(result, cancellation);
        Report($"Proving lower bounds");
        return result.Plan with { Bounds = LowerBounds.Compute(_problem, _quality, deadline.Abort).Figures, Provenance = provenance };
    }

    /// <summary>Phases 2 and 3 each hold a working plan.</summary>
    private void RequireMemory(int slots) => new MemoryNeed(_problem, slots).Require(workingPlans: 2);

    private PhasesResult RunPhases()
    {
        try
        {
            PhysicsTables.Prepare(infrastructure, options.Caution, deadline.Abort);
            return _problem.Grid.IsFlexible
                ? new FlexiblePhases(infrastructure, options.K, options.Seed, options.Iterations, deadline).Run(_selector, _assigner)
                : OnFixedGrid();
        }
        catch (OperationCanceledException) when (deadline.Abort.IsCancellationRequested)
        {
            PlanBuilder empty = new(_problem, _problem.OfferedSlots ?? 1);
            return new PhasesResult(UnplannedResult.Of(empty, start: []), Choices: [], NonTransparent: 0);
        }
    }

    private PhasesResult OnFixedGrid()
    {
        CandidateRoutes routes = new(_problem, _quality, options.K);
        RegenerationTask task = new(_problem, routes, options.K, options.Seed, deadline.Abort) { Abort = deadline.Hurry };
        RegeneratorChoice choice = _selector.Choose(task, deadline.Stop);
        TransparentTraffic traffic = TransparentTraffic.From(task, choice, deadline.Abort);
        Attempt Light(int wavelengths) => AssignAndReroute(traffic, wavelengths);
        PlanBuilder best = _problem.Settings.Wavelengths is { } given
            ? Light(given).PlanBuilder
            : FewestWavelengths.Find(_problem, traffic, Light, deadline.Stop);

        Plan plan = ExplainedPlan.Of(best, _quality, new TrialBudget(options.Iterations ?? 0, deadline.Abort));
        return new PhasesResult(plan, [choice], task.Requests.Length);
    }

    private Attempt AssignAndReroute(TransparentTraffic traffic, int wavelengths)
    {
        RequireMemory(wavelengths);
        Report($"Phase 2: assigning {wavelengths} wavelengths");
        PlanBuilder plan = Assign(traffic, wavelengths);
        bool assignedAll = plan.ServedCount == traffic.Requests.Length;
        if (plan.Unserved.Any())
            Report($"Phase 3: rerouting {plan.Unserved.Count()} blocked");
        Rerouter.ServeMore(plan, _quality, deadline.Abort);
        return new Attempt(plan, new Lazy<bool>(() => !plan.Unserved.Any() || (assignedAll && !WantsSpectrum(plan))));
    }

    private PlanBuilder Assign(TransparentTraffic traffic, int wavelengths)
    {
        AssignmentTask task = new(_problem, _quality, wavelengths, traffic.Legs)
        {
            Seed = options.Seed,
            Iterations = options.Iterations,
            Abort = deadline.Abort,
        };
        IReadOnlyList<ImmutableArray<LitRoute>?> chains = _assigner.Assign(task, deadline.Stop);
        if (chains.Count != traffic.Requests.Length)
            throw new InvalidOperationException("Phase 2 must return one entry for each connection of its task.");
        PlanBuilder plan = new(_problem, wavelengths);
        foreach ((int request, ImmutableArray<LitRoute>? chain) in traffic.Requests.Zip(chains))
            plan.Chains[request] = chain?.Select(lit => lit.ToRouted()).ToImmutableArray();
        return plan;
    }

    private bool WantsSpectrum(PlanBuilder plan)
    {
        BlockingDiagnosis diagnosis = new(plan, _quality, deadline.Abort);
        return plan.Unserved.Select(request => _problem.Requests[request]).Any(diagnosis.LacksOnlySpectrum);
    }

    private Provenance ProvenanceOf(PhasesResult result, CancellationToken cancellation)
    {
        string? fallback = result.Choices.Select(choice => choice.Fallback).OfType<string>().FirstOrDefault();
        string?[] notes =
        [
            .. result.Choices.SelectMany(choice => choice.Notes).Distinct(),
            _problem.OfferedSlots is null ? FewestWavelengths.BandNote(_problem, result.Plan.Problem.Settings.Wavelengths ?? 0) : null,
            deadline.Stop.IsCancellationRequested ? Deadline.Note(interrupted: cancellation.IsCancellationRequested) : null,
        ];
        return new Provenance($"{_selector.Name}{(fallback is null ? "" : $"({fallback})")}+{_assigner.Name}")
        {
            Seed = options.Seed,
            K = options.K,
            NonTransparent = result.NonTransparent,
            Notes = [.. notes.OfType<string>()],
        };
    }

    private void Report(FormattableString activity) => options.Progress?.Report(new PlanProgress(FormattableString.Invariant(activity)));
}
