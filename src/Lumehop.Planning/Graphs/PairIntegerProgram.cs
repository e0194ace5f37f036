using Google.OrTools.Sat;
using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>The pair as an integer program, for the cases that are too tangled for <see cref="ConflictSearch"/>.</summary>
internal static class PairIntegerProgram
{
    /// <returns>A pair that is no worse than <paramref name="start"/>.</returns>
    public static RoutePair Solve(DisjointPairProblem map, RoutePair start)
    {
        CpModel model = new();
        int[] open = [.. Enumerable.Range(0, map.Costs.Length).Where(fibre => map.Costs[fibre] >= 0)];
        Dictionary<int, BoolVar>[] takes = [AddRoute(model, map, open), AddRoute(model, map, open)];
        LinearExprBuilder value = LinearExpr.NewBuilder();
        foreach (int fibre in open)
            value.AddTerm(takes[0][fibre], map.Costs[fibre]).AddTerm(takes[1][fibre], map.Costs[fibre]);
        foreach (IGrouping<int, int> fibres in open.SelectMany(map.RisksOf, (fibre, risk) => (fibre, risk)).GroupBy(run => run.risk, run => run.fibre))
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
        int[][] routes = [.. takes.Select(taken => map.Cheapest(fibre => solver.BooleanValue(taken[fibre]))!)];
        return map.ValueOf(routes[0], routes[1]) <= map.ValueOf(start.First, start.Second) ? map.Pair(routes[0], routes[1], status == CpSolverStatus.Optimal) : start;
    }

    private static Dictionary<int, BoolVar> AddRoute(CpModel model, DisjointPairProblem map, int[] open)
    {
        Network network = map.Network;
        Dictionary<int, BoolVar> takes = open.ToDictionary(fibre => fibre, _ => model.NewBoolVar(""));
        LinearExpr Taken(IEnumerable<int> fibres) => LinearExpr.Sum(fibres.Where(takes.ContainsKey).Select(fibre => takes[fibre]));
        for (int node = 0; node < network.Nodes.Length; node++)
            model.Add(Taken(network.FibresFrom(node)) - Taken(network.FibresTo(node)) == (node == map.From ? 1 : node == map.To ? -1 : 0));
        return takes;
    }
}
