using System.Diagnostics;
using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning;

namespace Lumehop;

/// <summary>
/// Planners see coherent physics through quick sums at full load, and the checker through the whole model. This plans once, and
/// then goes on from that plan in short passes: with more caution for what the checker faults, and with less where only the
/// actual neighbours count. The paper's algorithms take no warm start, so each of their passes begins again.
/// </summary>
/// <param name="plan">Makes a plan from the connections to start with.</param>
/// <param name="start">When the time limit began, as a <see cref="Stopwatch"/> timestamp.</param>
internal sealed class MarginCalibration(
    Problem problem,
    PlanOptions options,
    Func<PlanOptions, ImmutableArray<Connection>, Plan> plan,
    long start,
    CancellationToken cancellation)
{
    /// <summary>The share of the first pass's effort for a pass that counts on less noise, and can improve any connection.</summary>
    private const double EffortWithLessNoise = 0.15;

    /// <summary>The share for a pass that only finds new places for the few faulted connections.</summary>
    private const double EffortToRepair = 0.05;

    /// <summary>With a larger share of its connections faulted, a plan that counted on less noise loses its gain in repair.</summary>
    private const double MostFaultsToRepair = 0.03;

    private static readonly double[] WiderGuardsDb = [0.1, 0.5, 2, 5];
    private static readonly double[] SharesOfFullLoad = [0.7, 0.4];

    private Continuation _passes = new();

    private bool HasTimeLeft => !cancellation.IsCancellationRequested && !(Stopwatch.GetElapsedTime(start) >= options.TimeLimit);

    /// <summary>The checker's verdict on the best plan, or on the last if none passed.</summary>
    /// <param name="given">The connections of the caller's warm start.</param>
    public CheckResult Run(ImmutableArray<Connection> given)
    {
        bool triesLessNoise = problem.Grid.IsFlexible && problem.Settings.Load == ChannelLoad.Actual;
        int passesAfter = triesLessNoise ? SharesOfFullLoad.Length : 0;
        CheckResult best = Pass(Caution.Default, given, effort: 1, passesAfter);
        _passes.TrustsStart = true;
        foreach (double guardDb in WiderGuardsDb.TakeWhile(_ => problem.Grid.IsFlexible && FailsOnlyOnQuality(best)))
        {
            Caution wider = Caution.Default with { GuardDb = guardDb };
            best = problem.Settings.Groom ? PassAfresh(wider) : Pass(wider, SoundPartOf(best), EffortToRepair, passesAfter);
        }

        if (!triesLessNoise || !best.IsValid)
            return best;

        Caution safe = Caution.Default;
        foreach (double share in SharesOfFullLoad.TakeWhile(_ => HasTimeLeft))
        {
            Caution bolder = Caution.Default with { NliShare = share };
            CheckResult next = Pass(bolder, SoundPartOf(best), EffortWithLessNoise, --passesAfter);
            bool overreached = !next.IsValid;
            if (options.IsJoint && HasTimeLeft && IsWorthRepair(next, best))
                next = Pass(safe, SoundPartOf(next), EffortToRepair, passesAfter: 0);
            if (next.IsValid && PlanOrder.Compare(next.Plan, best.Plan) < 0)
                best = next;
            if (overreached)
                break;
            safe = bolder;
        }

        return best;
    }

    private static bool FailsOnlyOnQuality(CheckResult result) =>
        !result.IsValid && result.Violations.All(violation => violation.Kind == ViolationKind.Quality);

    private static bool IsWorthRepair(CheckResult faulted, CheckResult best) => FailsOnlyOnQuality(faulted)
        && faulted.Violations.Length <= Math.Ceiling(MostFaultsToRepair * faulted.Plan.Connections.Length)
        && PlanOrder.Compare(faulted.Plan, best.Plan) < 0;

    /// <summary>The plan's new connections, without those that the checker faults.</summary>
    private ImmutableArray<Connection> SoundPartOf(CheckResult result) =>
        options.IsJoint ? new StartingPlan(problem, result.Plan).Connections : [];

    /// <summary>A groomed plan is no warm start, so nothing of the last pass is kept.</summary>
    private CheckResult PassAfresh(Caution caution)
    {
        _passes = new Continuation();
        return Pass(caution, from: [], effort: 1, passesAfter: 0);
    }

    /// <param name="passesAfter">How many passes with less noise are still to come. They share a time limit by their effort.</param>
    private CheckResult Pass(Caution caution, ImmutableArray<Connection> from, double effort, int passesAfter)
    {
        _passes.Effort = effort;
        double runsLeft = 1 + (options.IsJoint ? passesAfter * EffortWithLessNoise / effort : passesAfter);
        Plan made = plan(options with { Caution = caution, Share = new TimeShare(start, runsLeft), Continuation = _passes }, from);
        options.Progress?.Report(new PlanProgress("Checking the plan"));
        return PlanChecker.Check(made);
    }
}
