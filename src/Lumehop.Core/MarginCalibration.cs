using System.Diagnostics;
using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning;

namespace Lumehop;

/// <summary>
/// Planners see coherent physics through quick sums at full load, and the checker through the whole model. This finds how
/// much caution gets a plan past the checker: more on odd networks, and less where only the actual neighbours count.
/// </summary>
/// <param name="start">When the time limit began, as a <see cref="Stopwatch"/> timestamp.</param>
internal sealed class MarginCalibration(
    Problem problem, PlanOptions options, Func<PlanOptions, Plan> plan, long start, CancellationToken cancellation)
{
    private static readonly double[] WiderGuardsDb = [0.1, 0.5, 2, 5];
    private static readonly double[] SharesOfFullLoad = [0.7, 0.4];

    private bool HasTimeLeft => !cancellation.IsCancellationRequested && !(Stopwatch.GetElapsedTime(start) >= options.TimeLimit);

    /// <summary>The checker's verdict on the best plan, or on the last if none passed.</summary>
    public CheckResult Run()
    {
        bool triesLessNoise = problem.Grid.IsFlexible && problem.Settings.Load == ChannelLoad.Actual;
        int runsLeft = triesLessNoise ? SharesOfFullLoad.Length + 1 : 1;
        CheckResult best = Try(Caution.Default, runsLeft);
        foreach (double guardDb in WiderGuardsDb.TakeWhile(_ => problem.Grid.IsFlexible && FailsOnlyOnQuality(best)))
            best = Try(Caution.Default with { GuardDb = guardDb }, runsLeft);
        if (!triesLessNoise || !best.IsValid)
            return best;

        foreach (double share in SharesOfFullLoad.TakeWhile(_ => HasTimeLeft))
        {
            CheckResult next = Try(Caution.Default with { NliShare = share }, --runsLeft);
            if (!next.IsValid)
                break;
            if (PlanOrder.Compare(next.Plan, best.Plan) < 0)
                best = next;
        }

        return best;
    }

    private static bool FailsOnlyOnQuality(CheckResult result) =>
        !result.IsValid && result.Violations.All(violation => violation.Kind == ViolationKind.Quality);

    private CheckResult Try(Caution caution, int runsLeft)
    {
        Plan made = plan(options with { Caution = caution, Share = new TimeShare(start, runsLeft) });
        options.Progress?.Report(new PlanProgress("Checking the plan"));
        return PlanChecker.Check(made);
    }
}
