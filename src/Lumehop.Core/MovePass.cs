using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning;

namespace Lumehop;

/// <summary>Lets the search go on from the plan that moves nothing, with live circuits free to move, and keeps the better plan.</summary>
/// <param name="plan">Makes a plan from the connections to start with.</param>
/// <param name="start">When the time limit began, as a <see cref="System.Diagnostics.Stopwatch"/> timestamp.</param>
internal sealed class MovePass(Problem problem, PlanOptions options, Func<PlanOptions, ImmutableArray<Connection>, Plan> plan, long start)
{
    /// <summary>If the checker's whole model faults the quality of a try, the next keeps this much more margin.</summary>
    private static readonly double[] GuardsDb = [Caution.Default.GuardDb, 0.5];

    /// <param name="unmoved">A scored plan of the problem with no moves allowed.</param>
    public CheckResult Run(Plan unmoved)
    {
        int? wavelengths = unmoved.Problem.Settings.Wavelengths;
        unmoved = unmoved with { Problem = problem.With(problem.Settings with { Wavelengths = wavelengths }) };
        ImmutableArray<StockItem> CardsOf(IReadOnlySet<string> ids) =>
            Hardware.HeldBy(unmoved, unmoved.Connections.Where(path => ids.Contains(path.Id)));
        MovableCircuits movable = new(MovableIn(unmoved), CardsOf);
        PlanBounds? bounds = null;
        foreach (double guardDb in GuardsDb)
        {
            Caution caution = Caution.Default with { GuardDb = guardDb };
            PlanOptions pass = options with { Movable = movable, Caution = caution, Share = new TimeShare(start, RunsLeft: 1) };
            Plan made = plan(pass, unmoved.Connections);
            bounds = made.Bounds;

            // A search that was stopped before it had placed the live circuits has nothing to offer.
            if (made.Blocked.Any(blocked => problem.IsLive(blocked.Id)))
                break;
            options.Progress?.Report(new PlanProgress("Checking the plan"));
            CheckResult result = PlanChecker.Check(made);
            if (!result.IsValid && result.Violations.All(violation => violation.Kind == ViolationKind.Quality))
                continue;
            if (IsGain(Planner.Checked(result), unmoved))
                return result;
            break;
        }

        return PlanChecker.Check(unmoved with { Bounds = bounds });
    }

    /// <summary>A circuit that is tolerated only because it is live, such as a waived one, stays: it has no valid place to keep.</summary>
    private static HashSet<string> MovableIn(Plan plan)
    {
        Plan allNew = plan with { Problem = plan.Problem.Releasing(staying: [], freed: []), Summary = null, Bounds = null };
        IEnumerable<string?> faulted = PlanChecker.Check(allNew).Violations.Select(violation => violation.ConnectionId);
        return [.. plan.Problem.Live.Select(path => path.Id).Except(plan.Problem.Waived).Except(faulted.OfType<string>())];
    }

    /// <summary>The default objectives order plans, but only service, cost or an objective that was asked for is worth a move.</summary>
    private bool IsGain(Plan found, Plan unmoved)
    {
        Plan AsAsked(Plan each) => each with { Provenance = each.Provenance! with { Minimize = options.Minimize } };
        bool isWorthItsMoves = Moves.Of(found).IsEmpty || PlanOrder.Compare(AsAsked(found), AsAsked(unmoved)) < 0;
        return isWorthItsMoves && PlanOrder.Compare(found, unmoved) < 0;
    }
}
