using Lumehop.Model;

namespace Lumehop.Planning.Assignment.Lp;

/// <summary>All legs with the same candidate routes. They are interchangeable, so they share their LP variables.</summary>
internal sealed class LegCommodity(LpPath[] paths)
{
    /// <summary>The candidates that still have room on some wavelength.</summary>
    public List<LpPath> Paths { get; } = [.. paths];

    /// <summary>How many more lightpaths the current sweep wants.</summary>
    public int Wanted { get; set; }

    /// <summary>Lightpaths that the current sweep has lit, and that no connection owns yet.</summary>
    public Queue<PathWavelength> Unclaimed { get; } = [];
}

/// <summary>All connections with the same legs.</summary>
/// <param name="Waiting">Those not served yet, by their index in the task.</param>
internal sealed record ConnectionGroup(LegCommodity[] Legs, Queue<int> Waiting)
{
    public static List<ConnectionGroup> AllOf(AssignmentTask task)
    {
        Dictionary<Route[], LegCommodity> commodities = new(SameItems<Route>());
        LegCommodity CommodityOf(Leg leg)
        {
            Route[] routes = [.. leg.Candidates.Where(route => !task.Problem.Settings.Duplex || route.Reversed() is not null)];
            if (!commodities.TryGetValue(routes, out LegCommodity? commodity))
                commodities[routes] = commodity = new LegCommodity([.. routes.Select(route => new LpPath(route, task))]);
            return commodity;
        }

        return [.. Enumerable.Range(0, task.Connections.Length)
            .GroupBy(connection => task.Connections[connection].Select(CommodityOf).ToArray(), SameItems<LegCommodity>())
            .Select(group => new ConnectionGroup(group.Key, new Queue<int>(group)))];
    }

    private static EqualityComparer<T[]> SameItems<T>() => EqualityComparer<T[]>.Create(
        (first, second) => first!.SequenceEqual(second!),
        items => items.Aggregate(0, HashCode.Combine));
}
