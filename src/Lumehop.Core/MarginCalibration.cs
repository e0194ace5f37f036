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
internal sealed class MarginCalibration(Problem problem, PlanOptions options, Func<PlanOptions, Plan> plan, CancellationToken cancellation)
{
    private static readonly double[] GuardsDb = [0.01, 0.1, 0.5, 2, 5];
    private static readonly double[] SharesOfFullLoad = [0.7, 0.4];

    private readonly long _start = Stopwatch.GetTimestamp();

    /// <summary>The checker's verdict on the best plan, or on the last if none passed.</summary>
    public CheckResult Run()
    {
        bool bold = problem.Band is not null && problem.Settings.Load == ChannelLoad.Actual;
        int runsLeft = bold ? SharesOfFullLoad.Length + 1 : 1;
        CheckResult best = Try(new Caution(GuardsDb[0], NliShare: 1), runsLeft);
        foreach (double guardDb in GuardsDb.Skip(1).TakeWhile(_ => problem.Band is not null && !best.IsValid && best.Violations.All(violation => violation.Kind == ViolationKind.Quality)))
            best = Try(new Caution(guardDb, NliShare: 1), runsLeft);
        foreach (double share in SharesOfFullLoad.TakeWhile(_ => bold && best.IsValid && !cancellation.IsCancellationRequested))
        {
            CheckResult next = Try(new Caution(GuardsDb[0], share), --runsLeft);
            if (!next.IsValid)
                break;
            if (Figures(next.Plan).Zip(Figures(best.Plan), (bolder, safer) => bolder.CompareTo(safer)).FirstOrDefault(order => order != 0) < 0)
                best = next;
        }

        return best;
    }

    private static IEnumerable<double> Figures(Plan plan)
    {
        PlanSummary summary = plan.Summary ?? new PlanSummary();
        double Figure(Objective objective) => objective switch
        {
            Objective.Wavelengths => summary.Wavelengths,
            Objective.Regenerators => summary.Regenerators,
            Objective.Sites => summary.Sites,
            _ => summary.Cost,
        };
        return [summary.Blocked, .. (plan.Provenance?.Minimize ?? []).Select(Figure), summary.Cost];
    }

    private CheckResult Try(Caution caution, int runsLeft)
    {
        TimeSpan? left = options.TimeLimit - Stopwatch.GetElapsedTime(_start);
        Plan made = plan(options with { Caution = caution, TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left / runsLeft });
        options.Progress?.Report(new PlanProgress("Checking the plan"));
        return PlanChecker.Check(made);
    }
}
