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
        long began = Stopwatch.GetTimestamp();
        Planner.Accepted(problem, options);
        if (problem.Settings.Rules != ProblemSettings.CurrentRules)
            problem = problem.With(problem.Settings with { Rules = ProblemSettings.CurrentRules });
        StartingPlan start = new(problem, options.WarmStart);
        Contraction? sections = _contraction = problem.Network.HasHuts ? new Contraction(problem, _contraction) : null;
        Plan Make(PlanOptions given, ImmutableArray<Connection> from)
        {
            Infrastructure infrastructure = InfrastructureFor(sections?.Problem ?? problem, given.Caution);
            Plan plan = given.IsJoint
                ? JointPlanner.Solve(infrastructure, sections?.Contract(from) ?? from, given, cancellation)
                : ThreePhasePlanner.Solve(infrastructure, given, cancellation);
            return sections?.Expand(plan) ?? plan;
        }

        CheckResult result = new MarginCalibration(problem, options, Make, began, cancellation).Run(start.Connections);
        Planner.Checked(result);
        return start.OrBetter(result);
    }

    private Infrastructure InfrastructureFor(Problem problem, Caution caution) =>
        _kept[caution] = _kept.GetValueOrDefault(caution)?.TryShareWith(problem) ?? new Infrastructure(problem, caution);
}
