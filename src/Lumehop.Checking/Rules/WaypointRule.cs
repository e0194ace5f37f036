using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>A connection passes its demand's waypoints in order, and keeps off what it must avoid. A backup has no waypoints to pass, and loose ones bind nothing.</summary>
internal static class WaypointRule
{
    public static IEnumerable<Violation> Check(ImmutableArray<TracedConnection> connections) =>
        connections.Where(traced => traced.Demands is [{ Route.IsEmpty: false }, ..]).SelectMany(traced => Check(traced, traced.Demands[0]));

    private static IEnumerable<Violation> Check(TracedConnection traced, Demand demand)
    {
        List<Waypoint> places = traced.Places();
        if (places.Count == 0)
            yield break;
        if (traced.Connection.From == demand.To)
            places.Reverse();
        foreach (Waypoint avoided in demand.Route.Avoid.Where(waypoint => !waypoint.Loose && places.Contains(waypoint)))
            yield return Violation.Of(ViolationKind.Waypoint, traced.Connection, $"passes {TracedConnection.InWords(avoided)}, which it must avoid.");
        if (traced.IsBackup)
            yield break;
        int reached = 0;
        foreach (Waypoint via in demand.Route.Via.Where(waypoint => !waypoint.Loose))
        {
            if (places.IndexOf(via, reached) is var index and >= 0)
                reached = index;
            else if (places.Contains(via))
                yield return Violation.Of(ViolationKind.Waypoint, traced.Connection, $"must pass {TracedConnection.InWords(via)} after {TracedConnection.InWords(places[reached])}, and passes it before.");
            else
                yield return Violation.Of(ViolationKind.Waypoint, traced.Connection, $"must pass {TracedConnection.InWords(via)}, and does not.");
        }
    }
}
