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
            : new FlexiblePhases(new Infrastructure(problem, quality, options.Caution), options, deadline).Run(selector, assigner);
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
            Bounds = LowerBounds.Compute(problem, quality, deadline.Abort).Figures,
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
            PlanBuilder builder = Assign(assigner, assignment, traffic, deadline.Stop);
            bool assignedAll = builder.ServedCount == traffic.Requests.Length;
            if (builder.Unserved.Any())
                options.Progress?.Report(new PlanProgress(FormattableString.Invariant($"Phase 3: rerouting {builder.Unserved.Count()} blocked")));
            Rerouter.ServeMore(builder, quality, deadline.Abort);
            return new Attempt(builder, new Lazy<bool>(() => !builder.Unserved.Any() || (assignedAll && !WantsSpectrum(builder, quality))));
        }

        PlanBuilder best = problem.Settings.Wavelengths is { } given ? Light(given).PlanBuilder : FewestWavelengths.Find(problem, traffic, Light, deadline.Stop);
        BlockingDiagnosis diagnosis = new(best, quality, deadline.Abort.IsCancellationRequested);
        Remedies remedies = new(best, deadline.Abort.IsCancellationRequested);
        return new PhasesResult(best.ToPlan(request => remedies.AddTo(diagnosis.Explain(request), request)), [choice], task.Requests.Length);
    }

    private static PlanBuilder Assign(IWavelengthAssigner assigner, AssignmentTask task, TransparentTraffic traffic, CancellationToken cancellation)
    {
        IReadOnlyList<ImmutableArray<LitRoute>?> chains = assigner.Assign(task, cancellation);
        if (chains.Count != traffic.Requests.Length)
            throw new InvalidOperationException("Phase 2 must return one entry for each connection of its task.");
        PlanBuilder builder = new(task.Problem, task.Wavelengths);
        foreach ((int request, ImmutableArray<LitRoute>? chain) in traffic.Requests.Zip(chains))
            builder.Chains[request] = chain?.Select(lit => lit.ToRouted()).ToImmutableArray();
        return builder;
    }

    private static bool WantsSpectrum(PlanBuilder builder, QualityModel quality) =>
        builder.Unserved.Select(request => builder.Problem.Requests[request]).Any(new BlockingDiagnosis(builder, quality).LacksOnlySpectrum);
}
