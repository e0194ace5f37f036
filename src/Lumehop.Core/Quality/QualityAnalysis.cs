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
    /// <param name="id">The id of the connection, or of any demand that shares it. In a groomed plan, of a service or a carrier.</param>
    /// <exception cref="ModelException">The plan does not serve that id, or holds a lightpath that cannot be followed.</exception>
    public static ImmutableArray<LightpathQuality> Explain(Plan plan, string id)
    {
        Problem problem = plan.Problem;
        Plan named = PlanNormaliser.Normalise(plan);
        string connection = Find(plan.IsGroomed ? named : plan, id).Id;
        ImmutableArray<TracedConnection> connections = PlanChecker.Trace(named);
        TracedLightpath[] lightpaths = [.. connections.SelectMany(traced => traced.Lightpaths)];
        if (lightpaths.Select(traced => traced.Fault ?? traced.SignalFault).FirstOrDefault(fault => fault is not null) is { } fault)
            throw new ModelException($"A lightpath of the plan cannot be followed: {fault} Run 'lumehop check' on the plan.");

        Beam[] beams = [.. lightpaths.SelectMany(traced => traced.Beams)];
        BeamQuality[] verdicts = QualityModel.For(problem).Judge(beams);
        RouteQuality QualityOf(int beam) => WithOok(problem, beams[beam].Route, verdicts[beam]) with
        {
            Coherent = problem.Settings.Qot == QotModel.Coherent ? new CoherentAnalysis(problem).OfBeam(beams, beam) : null,
        };

        ImmutableArray<LightpathQuality> Of(string listed) => [.. lightpaths
            .SelectMany(traced => traced.Beams.Select((_, direction) => (Traced: traced, IsReturn: direction > 0)))
            .Index()
            .Where(beam => beam.Item.Traced.ConnectionId == listed)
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

        ServicePath[] services = [.. new Grooming(named).Paths.Where(path => path.Service.Id == id).OrderBy(path => path.Service.Role)];
        return services.Length == 0 ? Of(connection) : [.. services.SelectMany(service => Along(service, Of))];
    }

    /// <summary>The lightpaths of a service's carriers, numbered and directed as the service runs.</summary>
    private static IEnumerable<LightpathQuality> Along(ServicePath path, Func<string, ImmutableArray<LightpathQuality>> ofCarrier)
    {
        if (path.Fault is { } fault)
            throw new ModelException($"A path of service '{path.Service.Id}' {fault} Run 'lumehop check' on the plan.");
        int before = 0;
        foreach (Ride ride in path.Rides)
        {
            int count = ride.Carrier.Lightpaths.Length;
            foreach (LightpathQuality lit in ride.InOrder(ofCarrier(ride.Carrier.Id)))
            {
                yield return lit with
                {
                    Carrier = ride.Carrier.Id,
                    Role = path.Service.Role,
                    Number = before + (ride.IsReversed ? count + 1 - lit.Number : lit.Number),
                    IsReturn = lit.IsReturn != ride.IsReversed,
                };
            }

            before += count;
        }
    }

    private static RouteQuality WithOok(Problem problem, Route route, BeamQuality verdict) => new()
    {
        Route = route,
        Shortfall = verdict.Shortfall,
        Ook = problem.Settings.Qot == QotModel.Ook ? OokAnalysis.Explain(problem, route) : null,
    };

    private static Connection Find(Plan plan, string id)
    {
        ImmutableArray<Connection> named = plan.IsGroomed ? [.. plan.Paths(), .. plan.Connections] : plan.Connections;
        Connection? found = named.FirstOrDefault(connection => connection.Id == id || connection.RequestIds.Contains(id));
        if (found is { Lightpaths.IsEmpty: true })
            throw new ModelException($"Connection '{id}' has no lightpath. Run 'lumehop check' on the plan.");
        if (found is not null)
            return found;
        if (plan.Blocked.FirstOrDefault(blocked => blocked.Id == id) is { } unserved)
            throw new ModelException($"Connection '{id}' is blocked, so it has no lightpath. {unserved.Cure}");
        IEnumerable<string> known = named.SelectMany(connection => connection.RequestIds);
        string cure = NearestName.Suggest(id, known, $"Give an id from its '{(plan.IsGroomed ? "services" : "connections")}'.");
        throw new ModelException($"The plan has no connection '{id}'. {cure}");
    }
}
