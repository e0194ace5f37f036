using Google.OrTools.Sat;
using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>
/// The disjoint pair as an integer program for CP-SAT, for the cases where <see cref="ConflictSearch"/> reaches its branch limit.
/// </summary>
internal static class PairIntegerProgram
{
    /// <returns>A pair that is no worse than <paramref name="start"/>.</returns>
    public static RoutePair Solve(DisjointPairProblem problem, RoutePair start)
    {
        CpModel model = new();
        int[] open = [.. Enumerable.Range(0, problem.Costs.Length).Where(fibre => problem.Costs[fibre] >= 0)];
        Dictionary<int, BoolVar>[] takes = [AddRoute(model, problem, open), AddRoute(model, problem, open)];
        LinearExprBuilder value = LinearExpr.NewBuilder();
        foreach (int fibre in open)
            value.AddTerm(takes[0][fibre], problem.Costs[fibre]).AddTerm(takes[1][fibre], problem.Costs[fibre]);
        IEnumerable<IGrouping<int, int>> fibresByRisk = open
            .SelectMany(problem.RisksOf, (fibre, risk) => (fibre, risk))
            .GroupBy(entry => entry.risk, entry => entry.fibre);
        foreach (IGrouping<int, int> fibres in fibresByRisk)
        {
            (BoolVar one, BoolVar other, BoolVar both) = (model.NewBoolVar(""), model.NewBoolVar(""), model.NewBoolVar(""));
            foreach (int fibre in fibres)
            {
                model.AddImplication(takes[0][fibre], one);
                model.AddImplication(takes[1][fibre], other);
            }

            model.Add(one + other - both <= 1);
            value.AddTerm(both, DisjointPairProblem.Penalty);
        }

        model.Minimize(value);
        using CpSolver solver = new();
        solver.StringParameters = "num_workers:1 linearization_level:2 catch_sigint_signal:false max_deterministic_time:1";
        CpSolverStatus status = solver.Solve(model);
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            return start;
        int[][] routes = [.. takes.Select(taken => problem.Cheapest(fibre => solver.BooleanValue(taken[fibre]))!)];
        if (problem.ValueOf(routes[0], routes[1]) > problem.ValueOf(start.First, start.Second))
            return start;
        return problem.Pair(routes[0], routes[1], proved: status == CpSolverStatus.Optimal);
    }

    private static Dictionary<int, BoolVar> AddRoute(CpModel model, DisjointPairProblem problem, int[] open)
    {
        Network network = problem.Network;
        Dictionary<int, BoolVar> takes = open.ToDictionary(fibre => fibre, _ => model.NewBoolVar(""));
        LinearExpr Taken(IEnumerable<int> fibres) => LinearExpr.Sum(fibres.Where(takes.ContainsKey).Select(fibre => takes[fibre]));
        for (int node = 0; node < network.Nodes.Length; node++)
        {
            int supply = node == problem.From ? 1 : node == problem.To ? -1 : 0;
            model.Add(Taken(network.FibresFrom(node)) - Taken(network.FibresTo(node)) == supply);
        }

        return takes;
    }
}
