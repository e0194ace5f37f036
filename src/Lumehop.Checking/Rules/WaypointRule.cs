using Lumehop.Model;
using static Lumehop.Checking.TracedConnection;

namespace Lumehop.Checking.Rules;

/// <summary>
/// A connection passes its demand's waypoints in order, and keeps off what it must avoid. A backup has no waypoints to pass.
/// A loose one that a new connection misses gets a warning.
/// </summary>
internal static class WaypointRule
{
    public static IEnumerable<Finding> Check(ImmutableArray<TracedConnection> connections) => connections
        .Where(traced => traced.Demands is [{ Route.IsEmpty: false }, ..])
        .SelectMany(traced => Check(traced, traced.Demands[0]));

    private static IEnumerable<Finding> Check(TracedConnection traced, Demand demand)
    {
        List<Waypoint> places = traced.Places();
        if (places.Count == 0)
            return [];
        if (traced.Connection.From == demand.To)
            places.Reverse();
        IEnumerable<Violation> breaches = Breaches(traced, demand.Route.Strict(), places);
        IEnumerable<Violation> misses = traced.IsLive ? [] : LooseMisses(traced, demand.Route, places);
        return [.. breaches.Select(Finding.Error), .. misses.Select(Finding.Warning)];
    }

    private static Violation Fault(TracedConnection traced, FormattableString fault) =>
        Violation.Of(ViolationKind.Waypoint, traced.Connection, fault);

    private static IEnumerable<Violation> LooseMisses(TracedConnection traced, RouteRules rules, List<Waypoint> places)
    {
        bool Passes(Waypoint point) => places.Contains(point with { Loose = false });
        foreach (Waypoint avoided in rules.Avoid.Where(point => point.Loose && Passes(point)))
            yield return Fault(traced, $"passes {InWords(avoided)}, which it was to avoid if it could.");
        if (traced.IsBackup)
            yield break;
        foreach (Waypoint via in rules.Via.Where(point => point.Loose && !Passes(point)))
            yield return Fault(traced, $"leaves out its loose hop, {InWords(via)}.");
    }

    private static IEnumerable<Violation> Breaches(TracedConnection traced, RouteRules rules, List<Waypoint> places)
    {
        foreach (Waypoint avoided in rules.Avoid.Where(places.Contains))
            yield return Fault(traced, $"passes {InWords(avoided)}, which it must avoid.");
        if (traced.IsBackup)
            yield break;
        int reached = 0;
        foreach (Waypoint via in rules.Via)
        {
            if (places.IndexOf(via, reached) is var index and >= 0)
                reached = index;
            else if (places.Contains(via))
                yield return Fault(traced, $"must pass {InWords(via)} after {InWords(places[reached])}, and passes it before.");
            else
                yield return Fault(traced, $"must pass {InWords(via)}, and does not.");
        }
    }
}
