using Lumehop.Model;
using Lumehop.Planning.Bounds.ColumnGeneration;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds;

/// <summary>The bounds that come from the path LP. Unlike the others, they know the band.</summary>
/// <param name="simple">The bounds that hold however many wavelengths are offered.</param>
internal sealed class PathBounds(Infrastructure infrastructure, PlanBounds simple, int threads)
{
    // A few seconds on one core for the first objective, and less than one for each of the others.
    private const long FirstWork = 12_000_000, LaterWork = 2_000_000;
    private const double Gap = 0.001, NearlyTrue = 0.9;

    // More than the rounding errors of a Lagrangian sum, for each hundred of its size.
    private const double Rounding = 1e-6;

    private readonly Problem _problem = infrastructure.Problem;
    private readonly Dictionary<RelaxedProblem, double?> _given = [];

    // The LP buys every card.
    private readonly double _savedByStock = StockTable.MostSaved(infrastructure.Problem);

    /// <summary>The requests that need new carriers, and that the simple bounds do not rule out.</summary>
    public int[] Requests { get; } = RequestsOf(infrastructure.Problem, simple);

    /// <summary>
    /// A bound on an objective for the plans that serve all outside <see cref="PlanBounds.LeftOut"/>. Null if none was found.
    /// </summary>
    public double? Least(Objective objective, int slots, CancellationToken cancellation) =>
        Figure(new RelaxedProblem(infrastructure, Requests, slots, objective), FirstWork, goal: null, cancellation);

    /// <summary>
    /// A bound on an objective for the plans that serve as much as one which serves all it can, and are no worse in some others.
    /// </summary>
    /// <param name="plan">That plan's figures.</param>
    public double? Given(Objective objective, ImmutableArray<Objective> held, PlanBounds plan, int slots, CancellationToken cancellation)
    {
        // The LP has no row for the cost. Leaving a condition out only weakens the bound.
        slots = held.Contains(Objective.Wavelengths) ? plan.Wavelengths ?? slots : slots;
        RelaxedProblem relaxed = new(infrastructure, Requests, slots, objective)
        {
            MostRegenerators = held.Contains(Objective.Regenerators) ? plan.Regenerators : null,
            MostSites = held.Contains(Objective.Sites) ? plan.Sites : null,
        };
        if (!_given.TryGetValue(relaxed, out double? bound))
            _given[relaxed] = bound = Figure(relaxed, LaterWork, plan.Of(objective), cancellation);
        return bound;
    }

    /// <summary>The most requests that any plan serves.</summary>
    public int? MostServed(int slots, int served, CancellationToken cancellation)
    {
        int possible = _problem.Requests.Length - simple.LeftOut.Length;
        RelaxedProblem relaxed = new(infrastructure, Requests, slots, Objective: null);
        return possible - (int?)Figure(relaxed, FirstWork / 2, goal: possible - served, cancellation);
    }

    private static int[] RequestsOf(Problem problem, PlanBounds simple)
    {
        if (!PathRelaxation.IsAffordable(problem))
            return [];
        (Dictionary<string, int> indexOf, HashSet<string> leftOut) = (problem.RequestIndices(), [.. simple.LeftOut]);
        IEnumerable<string> ids = Sharing.NeedingNewCarriers(problem).Select(request => request.Id);
        return [.. ids.Where(id => !leftOut.Contains(id)).Select(id => indexOf[id])];
    }

    /// <param name="goal">A plan's own figure. The work ends once that is proved.</param>
    private double? Figure(RelaxedProblem relaxed, long work, double? goal, CancellationToken cancellation)
    {
        using PathRelaxation? relaxation = PathRelaxation.Begin(relaxed, threads, cancellation);
        if (relaxation is null)
            return null;
        double FigureOf(double value) => RoundedUp(relaxed.Objective, value - Rounding - (Rounding * Math.Abs(value) / 100));

        // No round can raise the bound past the master's value.
        bool IsProved() => FigureOf(relaxation.Bound) >= Math.Min(goal ?? double.PositiveInfinity, FigureOf(relaxation.Master.Value));

        // A bound for plans that serve more than fits would only show the price of a blocked request.
        bool IsOverloaded() =>
            relaxed.Objective is not null && relaxation.Blocked > Rounding && relaxation.Bound > relaxation.Master.Value * NearlyTrue;
        bool isCounted = relaxed.Objective != Objective.Cost;
        Effort effort = new(isCounted ? 0 : Gap, work, Proves: true) { IsSettled = () => IsProved() || IsOverloaded() };
        relaxation.Solve(effort, cancellation);
        return double.IsFinite(relaxation.Bound) && !IsOverloaded() ? FigureOf(relaxation.Bound) : null;
    }

    /// <summary>The least figure that a plan can have at or above a value of the LP, with the live circuits counted in.</summary>
    private double RoundedUp(Objective? objective, double value)
    {
        (PriceTable prices, LiveCircuits live) = (infrastructure.Prices, infrastructure.Live);
        value = Math.Max(0, value);
        long grains = (long)Math.Ceiling(value * prices.RegeneratorOrStep / prices.Grain);
        return objective switch
        {
            Objective.Cost => SummaryFigures.RoundCost(Math.Max(0, prices.InMoney(grains * prices.Grain) - _savedByStock)),
            Objective.Regenerators => Math.Ceiling(value) + live.RegeneratorsInUse,
            Objective.Sites => Math.Ceiling(value) + live.SitesInUse,
            _ => Math.Ceiling(value),
        };
    }
}
