namespace Lumehop.Planning.Regeneration.Ilp;

/// <summary>The paper's ILPmax, ILPsum, ILPsites and weighted cost, over the k shortest virtual paths of each pair.</summary>
internal sealed record IlpSelector(string Name, VirtualMetric Metric, SiteObjective Objective) : IRegeneratorSelector
{
    /// <summary>With more candidate paths than this, the ILP is not tried.</summary>
    public int MostCandidates { get; init; } = 20_000;

    /// <summary>The solver's work on each aim, in its deterministic seconds.</summary>
    public double WorkLimit { get; init; } = 3;

    public RegeneratorChoice Choose(RegenerationTask task, CancellationToken cancellation)
    {
        SiteProblem problem = new(task, Metric, Objective);
        if (problem.Candidates.IsEmpty)
            return new RegeneratorChoice(problem.SitesByRequest([]));
        ExactFlow? exact = problem.Candidates.Length <= MostCandidates ? ExactFlow.Solve(problem, WorkLimit, cancellation) : null;
        if (exact is { IsOptimal: true, Flow: { } optimal })
        {
            return new RegeneratorChoice(problem.SitesByRequest(optimal))
            {
                Notes = exact.TiesAreSettled ? [] : ["Phase 1 reached its optimum, but another with fewer regenerators or hops may exist."],
            };
        }

        int[] rounded = RoundedFlow.Solve(problem, cancellation);
        (int[] flow, string fallback, string outcome) = (rounded, "lp-rounding", "its LP relaxation was rounded");
        if (exact?.Flow is { } found && problem.Score(found).CompareTo(problem.Score(rounded)) < 0)
            (flow, fallback, outcome) = (found, "unproven", "its best solution so far was kept");
        else if (cancellation.IsCancellationRequested)
            (fallback, outcome) = ("greedy", "connections left open took their first candidate with room");
        string whyUnsolved = cancellation.IsCancellationRequested ? "was stopped" : "was not solved within its work limit";
        string reason = exact is null ? "was too large" : whyUnsolved;
        return new RegeneratorChoice(problem.SitesByRequest(flow))
        {
            Fallback = fallback,
            Notes = [$"The ILP of phase 1 {reason}, so {outcome}. The result may not be optimal."],
        };
    }
}
