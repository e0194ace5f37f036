using Google.OrTools.LinearSolver;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Regeneration.Ilp;

/// <summary>The paper's fallback: the LP relaxation with piecewise-linear site costs, made whole by fixing and rounding.</summary>
internal sealed class RoundedFlow
{
    private const double Tolerance = 1e-6;
    private const int MostChords = 16;

    // Rounding this share of the fractions at once keeps the number of solves logarithmic.
    private const double RoundedShare = 0.25;

    private readonly SiteProblem _problem;
    private readonly RegeneratorLedger _ledger;
    private readonly int[] _flow;
    private readonly int[] _served;

    private RoundedFlow(SiteProblem problem)
    {
        _problem = problem;
        _ledger = new RegeneratorLedger(problem.Problem);
        _flow = new int[problem.Candidates.Length];
        _served = new int[problem.Pairs.Length];
    }

    /// <summary>A flow within the pools. Whatever the LP leaves open, also when cancelled, takes its first candidate with room.</summary>
    public static int[] Solve(SiteProblem problem, CancellationToken cancellation)
    {
        RoundedFlow rounded = new(problem);
        if (!cancellation.IsCancellationRequested)
            rounded.FixAndRound(cancellation);
        for (int candidate = 0; candidate < problem.Candidates.Length; candidate++)
            rounded.RaiseTo(candidate, problem.Demand(candidate));
        return rounded._flow;
    }

    private void FixAndRound(CancellationToken cancellation)
    {
        using FlowModel model = new(_problem, integer: false);
        // Without its presolve GLOP starts from the last basis, and the dual simplex method suits changed bounds.
        model.Solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_dual_simplex:true");
        model.SetObjective(Objective(model));
        while (model.Solve(cancellation) == Solver.ResultStatus.OPTIMAL)
        {
            double[] values = [.. model.Flows.Select(variable => variable.SolutionValue())];
            for (int candidate = 0; candidate < values.Length; candidate++)
                RaiseTo(candidate, (int)(values[candidate] + Tolerance));
            int[] fractional = [.. Enumerable.Range(0, values.Length)
                .Where(candidate => values[candidate] - _flow[candidate] > Tolerance)
                .OrderByDescending(candidate => values[candidate] - _flow[candidate])];
            if (fractional.Length == 0)
                return;
            foreach (int candidate in fractional.Take((int)Math.Ceiling(fractional.Length * RoundedShare)))
            {
                if (!RaiseTo(candidate, _flow[candidate] + 1))
                    model.Flows[candidate].SetUb(_flow[candidate]);
            }

            foreach ((int candidate, Variable flow) in model.Flows.Index())
                flow.SetLb(_flow[candidate]);
            foreach ((int site, Variable open) in model.Openings)
                open.SetLb(Math.Min(1, _ledger.Used(site)));
        }
    }

    /// <summary>The ILP's order of aims, as weights: serving, the objective with the largest term at 1, regenerators, hops.</summary>
    private Terms Objective(FlowModel model)
    {
        double largest = Math.Max(1, model.Objective.Max(term => term.Coefficient));
        double servingReward = model.PoolsCanRunOut ? 100 * (1 + _problem.Candidates.Max(candidate => candidate.Path.Sites.Length)) : 0;
        Terms terms = new(model.Objective.Select(term => (term.Variable, term.Coefficient / largest)));
        static double TieBreak(VirtualPath path) => (1e-4 * path.Sites.Length) + (1e-6 * path.Hops);
        terms.AddRange(model.Weighted(index => TieBreak(_problem.Candidates[index].Path) - servingReward));
        if (_problem.Objective == SiteObjective.Max)
            terms.AddRange(model.Loads.Values.Select(load => (AddCrowding(model, load), 1e-4)));
        return terms;
    }

    /// <summary>
    /// A variable above the chords of the convex y/(r + 1 − y). Its corners are at whole loads, so the simplex method tends to stop
    /// there.
    /// </summary>
    private static Variable AddCrowding(FlowModel model, Variable load)
    {
        int most = (int)load.Ub();
        double Crowding(int regenerators) => regenerators / (most + 1.0 - regenerators);
        Variable crowding = model.AddVariable(most);
        int step = (most + MostChords - 1) / MostChords;
        for (int low = 0; low < most; low += step)
        {
            int high = Math.Min(most, low + step);
            double slope = (Crowding(high) - Crowding(low)) / (high - low);
            model.AddRow(Crowding(low) - (slope * low), [(crowding, 1), (load, -slope)], double.PositiveInfinity);
        }

        return crowding;
    }

    /// <summary>Fixes connections on a candidate until it has the given number. False if its pair or a pool runs out first.</summary>
    private bool RaiseTo(int candidate, int connections)
    {
        (int pair, VirtualPath path) = _problem.Candidates[candidate];
        for (; _flow[candidate] < connections; _flow[candidate]++, _served[pair]++)
        {
            if (_served[pair] == _problem.Demand(candidate) || !_ledger.TryTake(path.Sites))
                return false;
        }

        return true;
    }
}
