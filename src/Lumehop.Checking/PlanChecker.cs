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
        ImmutableArray<TracedConnection> connections = Trace(named);
        ImmutableArray<TracedLightpath> lightpaths = [.. connections.SelectMany(connection => connection.Lightpaths)];
        ImmutableArray<Verdict> verdicts = Verdict.OnAll(plan.Problem, lightpaths);
        PlanSummary summary = Scoring.Summarise(named, connections);
        ImmutableArray<Violation> violations =
        [
            .. ListingRule.Check(named),
            .. ChainRule.Check(named),
            .. RouteRule.Check(lightpaths),
            .. GridRule.Check(plan.Problem, lightpaths),
            .. ClashRule.Check(plan.Problem, lightpaths),
            .. SignalRule.Check(plan.Problem, connections),
            .. SharingRule.Check(plan.Problem, connections),
            .. WaypointRule.Check(connections),
            .. DisjointRule.Check(plan.Problem, connections),
            .. RegeneratorRule.Check(named),
            .. QualityRule.Check(verdicts),
            .. StatedQualityRule.Check(verdicts),
            .. StatedSummaryRule.Check(plan, summary),
            .. BoundsRule.Check(named, summary),
        ];
        Plan scored = named with { Connections = Scoring.Score(named, verdicts), Summary = summary, StatedFigures = null };
        return new CheckResult(scored, violations);
    }

    internal static ImmutableArray<TracedConnection> Trace(Plan plan)
    {
        Dictionary<string, Demand> asked = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        (Tuning tuning, RouteTracer tracer) = (new(plan.Problem, asked), new(plan.Problem));
        return [.. plan.Connections.Select(connection => new TracedConnection(
            connection,
            [.. connection.Lightpaths.Select((lightpath, index) => tracer.Trace(tuning.Tune(new TracedLightpath(connection.Id, index + 1, lightpath))))],
            [.. connection.RequestIds.Where(asked.ContainsKey).Select(id => asked[id])]))];
    }
}
