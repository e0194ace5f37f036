using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Ook;

namespace Lumehop;

/// <summary>Explains the quality of a route, or of a connection of a plan, under any model.</summary>
public static class QualityAnalysis
{
    /// <summary>
    /// The route in its own direction. Under the coherent model it carries the design load, and is feasible if some mode works on
    /// every channel. Under the others it is alone in the network.
    /// </summary>
    /// <exception cref="ModelException">The route's equipment cannot carry the design load.</exception>
    public static RouteQuality Explain(Problem problem, Route route)
    {
        if (problem.Settings.Qot != QotModel.Coherent)
            return WithOok(problem, route, QualityModel.For(problem).Judge([new Beam(route, SlotRange.Wavelength(1))])[0]);
        CoherentBreakdown coherent = new CoherentAnalysis(problem).OfRoute(route);
        return new RouteQuality
        {
            Route = route,
            Coherent = coherent,
            Shortfall = coherent.Modes.Any(mode => mode.MarginDb >= 0) ? null : "no mode works on every channel",
        };
    }

    /// <summary>
    /// Each lightpath of a connection and of its backup, in each of its directions, on the route, mode and channel that it took.
    /// </summary>
    /// <param name="id">The id of the connection, or of any demand that shares it.</param>
    /// <exception cref="ModelException">The plan does not serve that id, or holds a lightpath that cannot be followed.</exception>
    public static ImmutableArray<LightpathQuality> Explain(Plan plan, string id)
    {
        Problem problem = plan.Problem;
        string connection = Find(plan, id).Id;
        TracedLightpath[] lightpaths = [.. PlanChecker.Trace(PlanNormaliser.Normalise(plan)).SelectMany(traced => traced.Lightpaths)];
        if (lightpaths.Select(traced => traced.Fault ?? traced.SignalFault).FirstOrDefault(fault => fault is not null) is { } fault)
            throw new ModelException($"A lightpath of the plan cannot be followed: {fault} Run 'lumehop check' on the plan.");

        Beam[] beams = [.. lightpaths.SelectMany(traced => traced.Beams)];
        BeamQuality[] verdicts = QualityModel.For(problem).Judge(beams);
        RouteQuality QualityOf(int beam) => WithOok(problem, beams[beam].Route, verdicts[beam]) with
        {
            Coherent = problem.Settings.Qot == QotModel.Coherent ? new CoherentAnalysis(problem).OfBeam(beams, beam) : null,
        };

        return [.. lightpaths
            .SelectMany(traced => traced.Beams.Select((_, direction) => (Traced: traced, IsReturn: direction > 0)))
            .Index()
            .Where(beam => beam.Item.Traced.ConnectionId == connection)
            .Select(beam => new LightpathQuality
            {
                ConnectionId = connection,
                Role = beam.Item.Traced.IsBackup ? ConnectionRole.Protection : ConnectionRole.Working,
                Number = beam.Item.Traced.Number,
                IsReturn = beam.Item.IsReturn,
                Lightpath = beam.Item.Traced.Lightpath,
                QDb = verdicts[beam.Index].QDb,
                Quality = QualityOf(beam.Index),
            })];
    }

    private static RouteQuality WithOok(Problem problem, Route route, BeamQuality verdict) => new()
    {
        Route = route,
        Shortfall = verdict.Shortfall,
        Ook = problem.Settings.Qot == QotModel.Ook ? OokAnalysis.Explain(problem, route) : null,
    };

    private static Connection Find(Plan plan, string id)
    {
        Connection? found = plan.Connections.FirstOrDefault(connection => connection.Id == id || connection.RequestIds.Contains(id));
        if (found is { Lightpaths.IsEmpty: true })
            throw new ModelException($"Connection '{id}' has no lightpath. Run 'lumehop check' on the plan.");
        if (found is not null)
            return found;
        if (plan.Blocked.FirstOrDefault(blocked => blocked.Id == id) is { } unserved)
            throw new ModelException($"Connection '{id}' is blocked, so it has no lightpath. {unserved.Cure}");
        IEnumerable<string> known = plan.Connections.SelectMany(connection => connection.RequestIds);
        string cure = NearestName.Suggest(id, known, "Give an id from its 'connections'.");
        throw new ModelException($"The plan has no connection '{id}'. {cure}");
    }
}
