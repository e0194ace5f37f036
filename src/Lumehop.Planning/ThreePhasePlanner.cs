using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Blocking;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Joint;
using Lumehop.Planning.Paths;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Rerouting;

namespace Lumehop.Planning;

/// <summary>The paper's method: choose regenerators, assign routes and wavelengths, and reroute what is blocked.</summary>
internal static class ThreePhasePlanner
{
    /// <summary>An unscored plan. After a time limit or a cancellation, it is the best so far.</summary>
    /// <exception cref="ModelException">The options name no known algorithm.</exception>
    public static Plan Solve(Problem problem, PlanOptions options, CancellationToken cancellation)
    {
        IRegeneratorSelector selector = options.Selector ?? PaperAlgorithms.Selector(options.Algorithm);
        IWavelengthAssigner assigner = options.Assigner ?? new SearchAssigner();
        using Deadline deadline = new(options.TimeLimit, cancellation);
        QualityModel quality = QualityModel.For(problem);

        options.Progress?.Report(new PlanProgress("Phase 1: choosing regenerators"));
        PhasesResult result = problem.Band is null
            ? OnFixedGrid(problem, quality, options, selector, assigner, deadline)
            : new FlexiblePhases(new Plant(problem, quality, options.Caution), options, deadline).Run(selector, assigner);
        string? fallback = result.Choices.Select(choice => choice.Fallback).OfType<string>().FirstOrDefault();
        bool stoppedEarly = deadline.Stop.IsCancellationRequested;
        string?[] notes =
        [
            .. result.Choices.SelectMany(choice => choice.Notes).Distinct(),
            problem is { Settings.Wavelengths: null, Band: null } ? FewestWavelengths.BandNote(problem, result.Plan.Problem.Settings.Wavelengths ?? 0) : null,
            stoppedEarly ? Deadline.Note(interrupted: cancellation.IsCancellationRequested) : null,
        ];
        options.Progress?.Report(new PlanProgress("Proving lower bounds"));
        return result.Plan with
        {
            Bounds = options.KnownBounds ?? LowerBounds.Compute(problem, quality, deadline.Abort).Figures,
            Provenance = new Provenance($"{selector.Name}{(fallback is null ? "" : $"({fallback})")}+{assigner.Name}")
            {
                Seed = options.Seed,
                K = options.K,
                NonTransparent = result.NonTransparent,
                Notes = [.. notes.OfType<string>()],
            },
        };
    }

    private static PhasesResult OnFixedGrid(Problem problem, QualityModel quality, PlanOptions options, IRegeneratorSelector selector, IWavelengthAssigner assigner, Deadline deadline)
    {
        RegenerationTask task = new(problem, new CandidateRoutes(problem, quality, options.K), options.K, options.Seed) { Abort = deadline.Abort };
        RegeneratorChoice choice = selector.Choose(task, deadline.Stop);
        TransparentTraffic traffic = TransparentTraffic.From(task, choice);

        Attempt Light(int wavelengths)
        {
            options.Progress?.Report(new PlanProgress(FormattableString.Invariant($"Phase 2: assigning {wavelengths} wavelengths")));
            AssignmentTask assignment = new(problem, quality, wavelengths, traffic.Legs) { Seed = options.Seed, Iterations = options.Iterations };
            Draft draft = Assign(assigner, assignment, traffic, deadline.Stop);
            bool assignedAll = draft.ServedCount == traffic.Requests.Length;
            if (draft.Unserved.Any())
                options.Progress?.Report(new PlanProgress(FormattableString.Invariant($"Phase 3: rerouting {draft.Unserved.Count()} blocked")));
            Rerouter.ServeMore(draft, quality, deadline.Abort);
            return new Attempt(draft, new Lazy<bool>(() => !draft.Unserved.Any() || (assignedAll && !WantsSpectrum(draft, quality))));
        }

        Draft best = problem.Settings.Wavelengths is { } given ? Light(given).Draft : FewestWavelengths.Find(problem, traffic, Light, deadline.Stop);
        BlockingDiagnosis diagnosis = new(best, quality, deadline.Abort.IsCancellationRequested);
        Remedies remedies = new(best, deadline.Abort.IsCancellationRequested);
        return new PhasesResult(best.ToPlan(request => remedies.AddTo(diagnosis.Explain(request), request)), [choice], task.Requests.Length);
    }

    private static Draft Assign(IWavelengthAssigner assigner, AssignmentTask task, TransparentTraffic traffic, CancellationToken cancellation)
    {
        IReadOnlyList<ImmutableArray<LitRoute>?> chains = assigner.Assign(task, cancellation);
        if (chains.Count != traffic.Requests.Length)
            throw new InvalidOperationException("Phase 2 must return one entry for each connection of its task.");
        Draft draft = new(task.Problem, task.Wavelengths);
        foreach ((int request, ImmutableArray<LitRoute>? chain) in traffic.Requests.Zip(chains))
            draft.Chains[request] = chain;
        return draft;
    }

    private static bool WantsSpectrum(Draft draft, QualityModel quality) =>
        draft.Unserved.Select(request => draft.Problem.Requests[request]).Any(new BlockingDiagnosis(draft, quality).LacksOnlySpectrum);
}
