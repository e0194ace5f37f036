using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Restates each service of a groomed plan as one connection from end to end, which the rules on paths can judge.</summary>
internal static class ServiceTracer
{
    /// <param name="carriers">The plan's connections, in its order.</param>
    public static ImmutableArray<TracedConnection> Trace(Problem problem, Grooming grooming, ImmutableArray<TracedConnection> carriers) =>
        [.. grooming.Paths.Select(path => Trace(path, carriers) with { IsLive = problem.IsLive(path.Service.Id) })];

    private static TracedConnection Trace(ServicePath path, ImmutableArray<TracedConnection> carriers)
    {
        // The second beam of a duplex lightpath is its way back.
        IEnumerable<TracedLightpath> lightpaths = path.Rides.SelectMany(
            ride => ride.InOrder(carriers[ride.Index].Lightpaths),
            (ride, traced) => ride.IsReversed ? traced with { Beams = [.. traced.Beams.Reverse()] } : traced);
        return new TracedConnection(path.ToConnection(), [.. lightpaths], path.Demand is { } demand ? [demand] : []);
    }
}
