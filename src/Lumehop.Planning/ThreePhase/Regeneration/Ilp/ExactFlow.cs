using Google.OrTools.LinearSolver;

namespace Lumehop.Planning.Regeneration.Ilp;

/// <summary>The best flow that the ILP found, and how far it is proved best.</summary>
/// <param name="Flow">Null if none was found.</param>
/// <param name="IsOptimal">Whether no flow serves more, or as many with a better objective.</param>
/// <param name="TiesAreSettled">Whether, among those, none has fewer regenerators, or as many and fewer hops.</param>
internal sealed record ExactFlow(int[]? Flow, bool IsOptimal, bool TiesAreSettled)
{
    /// <summary>Lexicographic optimisation: minimises one aim after another, holding the earlier ones at their best.</summary>
    /// <param name="workLimit">For each aim, in CP-SAT's deterministic seconds, which count operations and not time.</param>
    public static ExactFlow Solve(SiteProblem problem, double workLimit, CancellationToken cancellation)
    {
        using FlowModel model = new(problem, integer: true);
        model.Solver.SetSolverSpecificParametersAsString(FormattableString.Invariant(
            $"num_workers:1 catch_sigint_signal:false linearization_level:2 max_deterministic_time:{workLimit}"));
        List<Terms> aims = [model.Objective, TieBreak(problem, model)];
        if (model.PoolsCanRunOut)
            aims.Insert(0, model.Weighted(_ => -1));

        int[]? best = null;
        foreach (Terms aim in aims)
        {
            model.SetObjective(aim);
            Solver.ResultStatus status = model.Solve(cancellation);
            if (status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE)
            {
                int[] flow = [.. model.Flows.Select(variable => (int)Math.Round(variable.SolutionValue()))];
                if (best is null || problem.Score(flow).CompareTo(problem.Score(best)) < 0)
                    best = flow;
            }

            if (status != Solver.ResultStatus.OPTIMAL)
                return new ExactFlow(best, IsOptimal: aim == aims[^1], TiesAreSettled: false);
            double least = aim.Sum(term => term.Coefficient * Math.Round(term.Variable.SolutionValue()));
            MPVariableVector variables = model.Solver.variables();
            model.Solver.SetHint(variables, [.. variables.Select(variable => variable.SolutionValue())]);
            model.AddRow(double.NegativeInfinity, aim, least);
        }

        return new ExactFlow(best, IsOptimal: true, TiesAreSettled: true);
    }

    // One regenerator outweighs all the hops that there can be.
    private static Terms TieBreak(SiteProblem problem, FlowModel model)
    {
        int Hops(int candidate) => problem.Candidates[candidate].Path.Hops;
        int Regenerators(int candidate) => problem.Candidates[candidate].Path.Sites.Length;
        double mostHops = problem.OfPair.Sum(pair => pair.Max(candidate => (double)problem.Demand(candidate) * Hops(candidate)));
        return model.Weighted(candidate => ((mostHops + 1) * Regenerators(candidate)) + Hops(candidate));
    }
}
