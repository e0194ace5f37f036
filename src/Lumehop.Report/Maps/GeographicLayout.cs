using Lumehop.Model;

namespace Lumehop.Report.Maps;

/// <summary>Puts nodes at their coordinates, and those that have none among their neighbours.</summary>
internal static class GeographicLayout
{
    private const int SmoothingRounds = 50;

    public static (double X, double Y)[] Of(Network network, Projection projection)
    {
        (double X, double Y)? Project(Node node) => node.Position is { } place ? projection.Place(place) : null;
        (double X, double Y)?[] known = [.. network.Nodes.Select(Project)];
        int[] missing = [.. Enumerable.Range(0, known.Length).Where(node => known[node] is null)];
        (double X, double Y)[] anchors = [.. known.OfType<(double, double)>()];
        (double left, double bottom) = (anchors.Min(point => point.X), anchors.Max(point => point.Y));
        double step = Math.Max(anchors.Max(point => point.X) - left, bottom - anchors.Min(point => point.Y)) / 40;

        Spread(network, known);
        (double X, double Y)[] points = [.. known.Select(point => point ?? (left, bottom + (2 * step)))];
        for (int round = 0; round < SmoothingRounds; round++)
        {
            foreach (int node in missing.Where(node => known[node] is not null))
                points[node] = MeanOfNeighbours(network, points, node);
        }

        // The mean would leave a spur on top of its only neighbour.
        bool IsOnNeighbour(int node) => network.Neighbours(node).Any(other => MapLayout.Distance(points[node], points[other]) < step / 4);
        foreach (int node in missing.Where(node => known[node] is null || IsOnNeighbour(node)))
            points[node] = (points[node].X + (step * Math.Cos(node)), points[node].Y + (step * Math.Sin(node)));
        return points;
    }

    private static (double X, double Y) MeanOfNeighbours(Network network, (double X, double Y)[] points, int node) =>
        (network.Neighbours(node).Average(other => points[other].X), network.Neighbours(node).Average(other => points[other].Y));

    /// <summary>Gives each node the place of the nearest one that has a place, if links lead to any.</summary>
    private static void Spread(Network network, (double X, double Y)?[] points)
    {
        Queue<int> placed = new(Enumerable.Range(0, points.Length).Where(node => points[node] is not null));
        while (placed.TryDequeue(out int node))
        {
            foreach (int other in network.Neighbours(node).Where(other => points[other] is null))
            {
                points[other] = points[node];
                placed.Enqueue(other);
            }
        }
    }
}
