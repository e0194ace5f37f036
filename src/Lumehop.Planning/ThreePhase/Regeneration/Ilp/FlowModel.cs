using Google.OrTools.LinearSolver;

namespace Lumehop.Planning.Regeneration.Ilp;

/// <summary>A sum of variables with coefficients. Each variable appears once.</summary>
internal sealed class Terms(IEnumerable<(Variable Variable, double Coefficient)> terms)
    : List<(Variable Variable, double Coefficient)>(terms);

/// <summary>The variables and constraints of a <see cref="SiteProblem"/>, which the ILP and its relaxation share.</summary>
internal sealed class FlowModel : IDisposable
{
    private readonly SiteProblem _problem;
    private readonly bool _integer;

    /// <param name="integer">Whole flows, solved by CP-SAT; otherwise fractions, solved by GLOP.</param>
    public FlowModel(SiteProblem problem, bool integer)
    {
        (_problem, _integer) = (problem, integer);
        Solver = Solver.CreateSolver(integer ? "SAT" : "GLOP");
        Flows = [.. Enumerable.Range(0, problem.Candidates.Length).Select(candidate => AddVariable(problem.Demand(candidate)))];
        PoolsCanRunOut = problem.Through.Any(site => problem.MostWanted(site.Key) > problem.Problem.RegeneratorLimit(site.Key));
        foreach (IGrouping<int, int> pair in problem.OfPair)
            AddRow(PoolsCanRunOut ? 0 : problem.Pairs[pair.Key].Length, Sum(pair), problem.Pairs[pair.Key].Length);

        Objective = Weighted(candidate => problem.Weight(candidate));
        Variable? peak = problem.Objective == SiteObjective.Max ? AddVariable(problem.Pairs.Sum(pair => pair.Length)) : null;
        if (peak is not null)
            Objective.Add((peak, 1));
        foreach (IGrouping<int, int> site in problem.Through)
        {
            int mostLoad = Math.Min(problem.MostWanted(site.Key), problem.Problem.RegeneratorLimit(site.Key));
            Variable load = Loads[site.Key] = AddVariable(mostLoad);
            AddRow(0, [.. Sum(site), (load, -1)], 0);
            if (peak is not null)
                AddRow(double.NegativeInfinity, [(load, 1), (peak, -1)], 0);
            if (problem.SiteWeights[site.Key] > 0)
                Objective.Add((AddOpening(site, load), problem.SiteWeights[site.Key]));
        }
    }

    public Solver Solver { get; }

    /// <summary>The connections on each candidate.</summary>
    public ImmutableArray<Variable> Flows { get; }

    /// <summary>The regenerators in use at each site.</summary>
    public SortedDictionary<int, Variable> Loads { get; } = [];

    /// <summary>For each site, 1 if it is open. Only the sites that the objective charges for are listed.</summary>
    public SortedDictionary<int, Variable> Openings { get; } = [];

    /// <summary>Whether connections may go unserved. If not, the constraints demand them all.</summary>
    public bool PoolsCanRunOut { get; }

    public Terms Objective { get; }

    public Terms Weighted(Func<int, double> weight) => new(Flows.Select((flow, candidate) => (flow, weight(candidate))));

    public Variable AddVariable(double most) => Solver.MakeVar(0, most, _integer, "");

    public void AddRow(double least, IReadOnlyList<(Variable Variable, double Coefficient)> terms, double most)
    {
        Constraint row = Solver.MakeConstraint(least, most);
        foreach ((Variable variable, double coefficient) in terms)
            row.SetCoefficient(variable, coefficient);
    }

    public void SetObjective(IEnumerable<(Variable Variable, double Coefficient)> terms)
    {
        Objective objective = Solver.Objective();
        objective.Clear();
        foreach ((Variable variable, double coefficient) in terms)
            objective.SetCoefficient(variable, objective.GetCoefficient(variable) + coefficient);
        objective.SetMinimization();
    }

    public Solver.ResultStatus Solve(CancellationToken cancellation)
    {
        // The default accepts a gap of 0.01 %, which would hide the lesser terms of an objective.
        using MPSolverParameters parameters = new();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        using CancellationTokenRegistration interrupt = cancellation.Register(() => Solver.InterruptSolve());
        return cancellation.IsCancellationRequested ? Solver.ResultStatus.NOT_SOLVED : Solver.Solve(parameters);
    }

    public void Dispose() => Solver.Dispose();

    private Terms Sum(IEnumerable<int> candidates) => new(candidates.Select(candidate => (Flows[candidate], 1.0)));

    // A row for each pair relaxes far more tightly than the paper's single row for the site, and allows the same whole flows.
    private Variable AddOpening(IGrouping<int, int> site, Variable load)
    {
        Variable open = Openings[site.Key] = AddVariable(1);
        AddRow(double.NegativeInfinity, [(load, 1), (open, -load.Ub())], 0);
        foreach (IGrouping<int, int> pair in site.GroupBy(candidate => _problem.Candidates[candidate].Pair))
            AddRow(double.NegativeInfinity, [.. Sum(pair), (open, -_problem.Pairs[pair.Key].Length)], 0);
        return open;
    }
}
