using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>The working paths of a disjoint group have no link in common, and if it says so no node but an end of both.</summary>
internal static class DisjointRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        if (problem.DisjointGroups.IsEmpty)
            return [];
        ILookup<string, TracedConnection> byDemand = connections
            .Where(traced => !traced.IsBackup)
            .SelectMany(traced => traced.Demands, (traced, demand) => (demand.Id, Traced: traced))
            .ToLookup(pair => pair.Id, pair => pair.Traced);
        return problem.DisjointGroups.SelectMany(group => Check(group, byDemand));
    }

    private static IEnumerable<Violation> Check(DisjointGroup group, ILookup<string, TracedConnection> byDemand)
    {
        // Of the demands before this one: a connection at each place, and one at each place that is not its end.
        Dictionary<Waypoint, string> present = [], passing = [];
        foreach (string demand in group.DemandIds.Distinct())
        {
            Visit[] visits = [.. byDemand[demand].SelectMany(traced => Visits(traced, group.Disjointness))];
            HashSet<(string, string)> reported = [];
            foreach ((string id, Waypoint place, bool isEnd) in visits)
            {
                if ((isEnd ? passing : present).TryGetValue(place, out string? other) && other != id && reported.Add((id, other)))
                    yield return Overlap(id, other, place);
            }

            foreach ((string id, Waypoint place, bool isEnd) in visits)
            {
                present.TryAdd(place, id);
                if (!isEnd)
                    passing.TryAdd(place, id);
            }
        }
    }

    private static IEnumerable<Visit> Visits(TracedConnection traced, Disjointness disjointness) => traced.Places()
        .Where(place => place.Kind == WaypointKind.Link || disjointness == Disjointness.Node)
        .Select(place => new Visit(traced.Id, place, IsEndOf(traced.Connection, place)));

    private static bool IsEndOf(Connection connection, Waypoint place) =>
        place.Kind == WaypointKind.Node && (place.Name == connection.From || place.Name == connection.To);

    private static Violation Overlap(string id, string other, Waypoint place)
    {
        string shared = TracedConnection.InWords(place);
        FormattableString fault = $"has {shared} in common with connection '{other}', and the two must be disjoint.";
        return Violation.Of(ViolationKind.Disjointness, id, fault);
    }

    private sealed record Visit(string ConnectionId, Waypoint Place, bool IsEnd);
}
