using System.Diagnostics;
using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning;
using Lumehop.Planning.Instances;

namespace Lumehop;

/// <summary>
/// Solves one problem after another, and keeps what it has worked out of the network's physics. That is reused while the
/// problems have the same network, equipment, live circuits and settings, whatever their demands and wavelengths.
/// A session solves one problem at a time.
/// </summary>
public sealed class PlanningSession
{
    private readonly Dictionary<Caution, Infrastructure> _kept = [];
    private Contraction? _contraction;

    internal IEnumerable<Infrastructure> Infrastructures => _kept.Values;

    /// <inheritdoc cref="Planner.Solve"/>
    public Plan Solve(Problem problem, PlanOptions? options = null, CancellationToken cancellation = default) =>
        SolveWithWarnings(problem, options ?? new PlanOptions(), cancellation).Plan;

    /// <summary>As <see cref="Solve"/>, with what the checker warned of in passing the plan.</summary>
    internal CheckResult SolveWithWarnings(Problem problem, PlanOptions options, CancellationToken cancellation)
    {
        Planner.Accepted(problem, options);
        if (problem.Settings.Rules != ProblemSettings.CurrentRules)
            problem = problem.With(problem.Settings with { Rules = ProblemSettings.CurrentRules });
        CheckResult result = problem.Candidates.IsEmpty
            ? ExpansionBounds.WithPricePaid(SolveAsBuilt(problem, options, cancellation))
            : new ExpansionSearch(problem, options, cancellation).Run();
        Detour.RequireServed(Planner.Checked(result));
        return result;
    }

    /// <summary>The bounds of a problem on the network that it has. Null where they take a plan, as with moves.</summary>
    internal PlanBounds? BoundsOf(Problem problem, PlanOptions options, CancellationToken cancellation) =>
        problem.Settings.MayMove > 0 ? null : PlannerOf(problem, cancellation)(options with { IsForBoundsAlone = true }, []).Bounds;

    /// <summary>Plans on the network that the problem has, and buys no candidate.</summary>
    internal CheckResult SolveAsBuilt(Problem problem, PlanOptions options, CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp();
        if (problem.Settings.MayMove == 0 || problem.Live.IsEmpty)
            return SolveUnmoved(problem, options, began, cancellation);

        // The search first makes the plan that it would make with no moves, so that allowing them can only gain.
        Problem unmoved = problem.With(problem.Settings with { MayMove = 0 });
        Plan first = SolveUnmoved(unmoved, options with { TimeLimit = options.TimeLimit / 2 }, began, cancellation).Plan;
        CheckResult result = new MovePass(problem, options, PlannerOf(problem, cancellation), began).Run(first);
        Planner.Checked(result);
        return new StartingPlan(problem, options.WarmStart).OrBetter(result);
    }

    private CheckResult SolveUnmoved(Problem problem, PlanOptions options, long began, CancellationToken cancellation)
    {
        StartingPlan start = new(problem, options.WarmStart);
        MarginCalibration passes = new(problem, options, PlannerOf(problem, cancellation), began, cancellation);
        CheckResult result = passes.Run(start.Connections);
        Planner.Checked(result);
        return start.OrBetter(result);
    }

    /// <summary>What makes an unscored plan of the problem, from options and the connections to start with.</summary>
    private Func<PlanOptions, ImmutableArray<Connection>, Plan> PlannerOf(Problem problem, CancellationToken cancellation)
    {
        Contraction? sections = _contraction = problem.Network.HasHuts ? new Contraction(problem, _contraction) : null;
        Plan Make(PlanOptions given, ImmutableArray<Connection> from)
        {
            Infrastructure infrastructure = InfrastructureFor(sections?.Problem ?? problem, given.Caution);
            Plan plan = given.IsJoint
                ? JointPlanner.Solve(infrastructure, sections?.Contract(from) ?? from, given, cancellation)
                : ThreePhasePlanner.Solve(infrastructure, given, cancellation);
            return sections?.Expand(plan) ?? plan;
        }

        return Make;
    }

    private Infrastructure InfrastructureFor(Problem problem, Caution caution) =>
        _kept[caution] = _kept.GetValueOrDefault(caution)?.TryShareWith(problem) ?? new Infrastructure(problem, caution);
}
