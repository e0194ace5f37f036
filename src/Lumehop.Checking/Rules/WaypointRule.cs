using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>
/// A connection passes its demand's waypoints in order, and keeps off what it must avoid. A backup has no waypoints to pass.
/// A loose one that a new connection misses gets a warning.
/// </summary>
internal static class WaypointRule
{
    public static IEnumerable<Finding> Check(ImmutableArray<TracedConnection> connections) =>
        connections.Where(traced => traced.Demands is [{ Route.IsEmpty: false }, ..]).SelectMany(traced => Check(traced, traced.Demands[0]));

    private static IEnumerable<Finding> Check(TracedConnection traced, Demand demand)
    {
        List<Waypoint> places = traced.Places();
        if (places.Count == 0)
            return [];
        if (traced.Connection.From == demand.To)
            places.Reverse();
        bool Passes(Waypoint point) => places.Contains(point with { Loose = false });
        IEnumerable<FormattableString> missed =
        [
            .. demand.Route.Avoid.Where(point => point.Loose && Passes(point)).Select(FormattableString (point) => $"passes {TracedConnection.InWords(point)}, which it was to avoid if it could."),
            .. demand.Route.Via.Where(point => point.Loose && !traced.IsBackup && !Passes(point)).Select(FormattableString (point) => $"leaves out its loose hop, {TracedConnection.InWords(point)}."),
        ];
        return
        [
            .. Breaches(traced, demand.Route.Strict(), places).Select(violation => new Finding(violation, IsWarning: false)),
            .. missed.Where(_ => !traced.IsLive).Select(words => new Finding(Violation.Of(ViolationKind.Waypoint, traced.Connection, words), IsWarning: true)),
        ];
    }

    private static IEnumerable<Violation> Breaches(TracedConnection traced, RouteRules rules, List<Waypoint> places)
    {
        foreach (Waypoint avoided in rules.Avoid.Where(places.Contains))
            yield return Violation.Of(ViolationKind.Waypoint, traced.Connection, $"passes {TracedConnection.InWords(avoided)}, which it must avoid.");
        if (traced.IsBackup)
            yield break;
        int reached = 0;
        foreach (Waypoint via in rules.Via)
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
