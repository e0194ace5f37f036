using Google.OrTools.Sat;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Bounds;

/// <summary>Minimum hitting set over a growing list of separators: the fewest nodes that include one of each.</summary>
internal sealed class HittingSet(int nodes)
{
    // What a call of the solver costs before it counts any of its own work.
    private const double EffortPerCall = 0.005, EffortPerEntry = 2e-6;

    private const string SolverParameters =
        "num_workers:1 linearization_level:2 cp_model_probing_level:0 symmetry_level:0 catch_sigint_signal:false";

    private readonly List<int[]> _separators = [];

    /// <summary>The solver's work so far, in its own deterministic seconds.</summary>
    public double Effort { get; private set; }

    /// <summary>Adds separators that the sites miss, and adds sites greedily until they miss none.</summary>
    public void AddAndHit(List<int[]> missed, ulong[] sites)
    {
        _separators.AddRange(missed);
        List<int[]> open = [.. missed];
        while (open.Count > 0)
        {
            int[] hits = new int[nodes];
            foreach (int[] separator in open)
            {
                foreach (int node in separator)
                    hits[node]++;
            }

            int best = Array.IndexOf(hits, hits.Max());
            NodeSet.Add(sites, best);
            open.RemoveAll(separator => Array.BinarySearch(separator, best) >= 0);
        }
    }

    /// <summary>A number of separators that share no node, so that each needs a site of its own.</summary>
    public int CountDisjoint()
    {
        bool[] taken = new bool[nodes];
        int count = 0;
        foreach (int[] separator in _separators.OrderBy(separator => separator.Length))
        {
            if (Array.Exists(separator, node => taken[node]))
                continue;
            count++;
            foreach (int node in separator)
                taken[node] = true;
        }

        return count;
    }

    /// <summary>A lower bound on the size of a hitting set, and the smallest set that CP-SAT found within the effort.</summary>
    public (int AtLeast, ulong[]? Sites) Solve(double effort, CancellationToken cancellation)
    {
        CpModel model = new();
        BoolVar[] isSite = [.. Enumerable.Range(0, nodes).Select(_ => model.NewBoolVar(""))];
        foreach (int[] separator in _separators)
            model.AddBoolOr(separator.Select(node => (ILiteral)isSite[node]));
        model.Minimize(LinearExpr.Sum(isSite));
        using CpSolver solver = new();
        solver.StringParameters = SolverParameters + FormattableString.Invariant($" max_deterministic_time:{effort:0.000}");
        using CancellationTokenRegistration interrupt = cancellation.Register(solver.StopSearch);
        CpSolverStatus status = solver.Solve(model);
        Effort += solver.Response!.DeterministicTime + EffortPerCall + (EffortPerEntry * _separators.Sum(separator => separator.Length));
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            return (0, null);
        int atLeast = (int)Math.Ceiling(solver.BestObjectiveBound - 1e-6);
        IEnumerable<int> sites = Enumerable.Range(0, nodes).Where(node => solver.BooleanValue(isSite[node]));
        return (atLeast, NodeSet.Of(nodes, sites));
    }
}
