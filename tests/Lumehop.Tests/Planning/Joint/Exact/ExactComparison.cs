using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint.Exact;

/// <summary>One tiny problem, planned for each objective alone and for one order of all four, beside its exact optima.</summary>
internal sealed class ExactComparison
{
    private const double Tolerance = 1e-6;

    private static readonly Objective[] Objectives = Enum.GetValues<Objective>();

    private readonly PlanProgram _program;
    private readonly Dictionary<Objective, PlanSummary> _optima;
    private readonly string _name;

    /// <param name="iterations">Null takes the default effort.</param>
    public ExactComparison(int seed, Problem problem, long? iterations)
    {
        _name = $"Seed {seed} ({OperatorCases.Describe(problem)})";
        _program = new PlanProgram(problem);
        _optima = Objectives.ToDictionary(objective => objective, objective => _program.Best([objective]).Summary!);
        SeededRandom random = new(seed);
        Objective[][] orders = [.. Objectives.Select(objective => new[] { objective }), [.. Objectives.OrderBy(_ => random.NextDouble())]];
        PlanOptions options = new() { Seed = seed, Threads = 1, Iterations = iterations };
        Plans = [.. orders.Select(order => Planner.Solve(problem, options with { Minimize = [.. order] }))];
    }

    public Plan[] Plans { get; }

    /// <summary>Each plan that differs from the optimum of its order. One that is better shows a fault in the exact program.</summary>
    public IEnumerable<string> MissedOptima()
    {
        foreach (Plan plan in Plans)
        {
            Objective[] order = [.. plan.Provenance!.Minimize];
            double[] expected = ExactSolver.Rank(order is [var only] ? _optima[only] : _program.Best(order).Summary!, order);
            double[] found = ExactSolver.Rank(plan.Summary!, order);
            string figures = $"expected [{string.Join(", ", expected)}], got [{string.Join(", ", found)}]";
            if (!found.SequenceEqual(expected))
                yield return $"{_name}, [blocked, {string.Join(", ", order)}]: {figures}";
        }
    }

    /// <summary>Each claim of a plan's bounds that some plan refutes.</summary>
    public IEnumerable<string> FalseBounds(Plan plan)
    {
        (PlanBounds bounds, ImmutableArray<Objective> order) = (plan.Bounds!, plan.Provenance!.Minimize);
        PlanSummary most = _optima[Objective.Cost];
        if (bounds.Served < most.Served || bounds.LeftOut.Length > most.Blocked)
            yield return $"{_name}: {most.Served} can be served, but the bound is {bounds.Served}, with {bounds.LeftOut.Length} left out";
        foreach (Objective objective in Objectives)
        {
            // Plain bounds speak of plans that serve all but the requests which they leave out.
            double optimum = _optima[objective].Of(objective);
            if (most.Blocked == bounds.LeftOut.Length && bounds.Of(objective) > optimum + Tolerance)
                yield return $"{_name}: the bound on {objective} is {bounds.Of(objective)}, and the optimum {optimum}";
            if (bounds.Given?.Of(objective) is not { } given)
                continue;
            double least = _program.Least(objective, plan.Summary!, order.TakeWhile(earlier => earlier != objective));
            if (given > least + Tolerance)
                yield return $"{_name}: the given bound on {objective} in [{string.Join(", ", order)}] is {given}, and the optimum {least}";
        }
    }
}
