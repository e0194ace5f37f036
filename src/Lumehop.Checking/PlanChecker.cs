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
        Problem stated = plan.Problem;
        ImmutableArray<Move> moves = Moves.Of(plan);
        plan = Moves.AsNew(plan, moves);
        Plan named = PlanNormaliser.Normalise(plan);
        ImmutableArray<TracedConnection> connections = Trace(named);
        Grooming grooming = new(named);

        // Rules on light judge the connections. Rules on requests judge their paths, which in a groomed plan are the services.
        ImmutableArray<TracedConnection> paths = plan.IsGroomed ? ServiceTracer.Trace(plan.Problem, grooming, connections) : connections;
        Plan endToEnd = named with { Connections = [.. paths.Select(path => path.Connection)] };
        ImmutableArray<TracedLightpath> lightpaths = [.. connections.SelectMany(connection => connection.Lightpaths)];
        ImmutableArray<LightpathQuality> qualities = LightpathQuality.Evaluate(plan.Problem, lightpaths);
        PlanSummary summary = PlanScorer.Summarise(named, connections);
        ImmutableArray<TracedConnection> live = TraceLive(stated);
        ImmutableArray<ProtectedPair> pairs = ProtectedPair.AllIn(plan.Problem, paths);
        Finding[] findings =
        [
            .. FibrePairRule.Check(plan.Problem, lightpaths),
            .. WaypointRule.Check(paths),
            .. ProtectionRule.Check(plan.Problem, paths),
            .. SharedRiskRule.Check(plan.Problem, pairs),
            .. RoleRule.Check(plan.Problem, pairs),
            .. RegeneratorRule.Check(plan.Problem, connections),
            .. QualityRule.Check(plan.Problem, qualities, live),
            .. PlantRule.Check(plan.Problem, qualities),
        ];
        ImmutableArray<Violation> violations =
        [
            .. ListingRule.Check(endToEnd),
            .. GroomingRule.Check(named, grooming, connections),
            .. LiveRule.Check(stated, live, connections, moves),
            .. LiveRule.CheckServices(named),
            .. ChainRule.Check(named),
            .. RouteRule.Check(lightpaths).Concat(CandidateRule.Check(plan.Problem)),
            .. GridRule.Check(plan.Problem, lightpaths),
            .. BarredRule.Check(plan.Problem, lightpaths),
            .. ClashRule.Check(plan.Problem, lightpaths),
            .. SignalRule.Check(plan.Problem, connections),
            .. SharingRule.Check(plan.Problem, connections),
            .. FrequencyRule.Check(paths),
            .. LatencyRule.Check(paths),
            .. DisjointRule.Check(plan.Problem, paths),
            .. ClientPortRule.Check(plan.Problem, connections),
            .. OpticalSwitchRule.Check(plan.Problem, pairs),
            .. findings.Where(finding => !finding.IsWarning).Select(finding => finding.Violation),
            .. StatedQualityRule.Check(qualities),
            .. StatedSummaryRule.Check(plan, summary),
            .. BoundsRule.Check(endToEnd with { Problem = stated }, summary, live),
        ];
        Plan scored = named with
        {
            Problem = moves.IsEmpty ? named.Problem : stated,
            Connections = PlanScorer.Score(named, qualities, pairs),
            Services = plan.IsGroomed ? PlanScorer.Score(grooming, pairs) : named.Services,
            Summary = summary,
            StatedFigures = null,
        };
        return new CheckResult(scored, violations) { Warnings = [.. findings.Where(one => one.IsWarning).Select(one => one.Violation)] };
    }

    internal static ImmutableArray<TracedConnection> Trace(Plan plan)
    {
        Dictionary<string, Demand> asked = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        HashSet<(string, ConnectionRole)> live = [.. plan.Problem.Live.Select(circuit => (circuit.Id, circuit.Role))];
        (SignalResolver resolver, RouteTracer tracer, Grooming grooming) = (new(plan.Problem), new(plan.Problem), new(plan));
        return [.. plan.Connections.Select(connection =>
        {
            bool isLive = live.Contains((connection.Id, connection.Role));
            bool isBackup = connection.Role == ConnectionRole.Protection;
            ImmutableArray<Demand> demands = plan.IsGroomed
                ? [.. grooming.RidersOf(connection).Select(rider => rider.Demand).OfType<Demand>()]
                : [.. connection.RequestIds.Where(asked.ContainsKey).Select(id => asked[id])];
            Demand? leading = plan.IsGroomed
                ? demands.FirstOrDefault(demand => demand.Transceiver is not null) ?? demands.FirstOrDefault()
                : asked.GetValueOrDefault(connection.Id);
            TracedLightpath Follow(Lightpath lightpath, int index)
            {
                TracedLightpath stated = new(connection.Id, index + 1, lightpath) { IsLive = isLive, IsBackup = isBackup };
                return tracer.Trace(resolver.Resolve(stated, leading));
            }

            IEnumerable<string> requests = plan.IsGroomed
                ? grooming.RidersOf(connection).Select(rider => rider.Service.Id)
                : connection.RequestIds;
            return new TracedConnection(connection, [.. connection.Lightpaths.Select(Follow)], demands)
            {
                IsLive = isLive,
                NewDemands = [.. requests.Where(id => asked.ContainsKey(id) && !plan.Problem.IsLive(id)).Select(id => asked[id])],
            };
        })];
    }

    private static ImmutableArray<TracedConnection> TraceLive(Problem problem) =>
        problem.Live.IsEmpty ? [] : Trace(PlanNormaliser.Normalise(problem.LivePlan()));
}
