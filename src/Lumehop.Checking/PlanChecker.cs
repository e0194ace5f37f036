using Lumehop.Checking.Rules;
using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Judges any plan from scratch. It shares nothing with the planners but the model and the physics.</summary>
public static class PlanChecker
{
    /// <summary>Lists what is wrong with a plan, and scores it. A broken plan gives violations, never an exception.</summary>
    public static CheckResult Check(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        Plan named = Blanks.Fill(plan);
        ImmutableArray<TracedLightpath> lightpaths = new RouteTracer(plan.Problem).Trace(named.Connections);
        ImmutableArray<Verdict> verdicts = Verdict.OnAll(plan.Problem, lightpaths);
        PlanSummary summary = Scoring.Summarise(named);
        ImmutableArray<Violation> violations =
        [
            .. ListingRule.Check(named),
            .. ChainRule.Check(named),
            .. RouteRule.Check(lightpaths),
            .. GridRule.Check(plan.Problem, lightpaths),
            .. ClashRule.Check(plan.Problem.Network, lightpaths),
            .. RegeneratorRule.Check(named),
            .. QualityRule.Check(verdicts),
            .. StatedQualityRule.Check(verdicts),
            .. StatedSummaryRule.Check(plan, summary),
            .. BoundsRule.Check(named, summary),
        ];
        Plan scored = named with { Connections = Scoring.Score(named, verdicts), Summary = summary, StatedFigures = null };
        return new CheckResult(scored, violations);
    }
}
