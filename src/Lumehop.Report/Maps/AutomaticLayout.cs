using Lumehop.Model;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Layout.MDS;
using Drawn = Microsoft.Msagl.Core.Layout;

namespace Lumehop.Report.Maps;

/// <summary>Places a network that has no coordinates by multidimensional scaling, so that distance follows the number of hops.</summary>
internal static class AutomaticLayout
{
    /// <summary>
    /// Stress majorization needs the distances between all pairs of nodes. This budget of pairs is divided among the components by
    /// size, and a component that exceeds its share gets only the pivot layout.
    /// </summary>
    private const long MostPairsToRefine = 1_000_000;

    public static (double X, double Y)[] Of(Network network)
    {
        (double X, double Y)[] points = new (double, double)[network.Nodes.Length];
        (int[] Nodes, Point[] Points)[] parts = [.. Components(network)
            .OrderByDescending(nodes => nodes.Length)
            .Select(nodes => (nodes, Arrange(network, nodes)))];
        double rowWidth = 1.3 * Math.Sqrt(parts.Sum(part => PaddedArea(part.Points)));
        (double left, double top, double nextTop) = (0, 0, 0);
        foreach ((int[] nodes, Point[] arranged) in parts)
        {
            if (left >= rowWidth)
                (left, top) = (0, nextTop);
            foreach ((int node, Point point) in nodes.Zip(arranged))
                points[node] = (left + point.X, top + point.Y);
            left += arranged.Max(point => point.X) + 1;
            nextTop = Math.Max(nextTop, top + arranged.Max(point => point.Y) + 1);
        }

        return points;
    }

    private static double PaddedArea(Point[] points) => (points.Max(point => point.X) + 1) * (points.Max(point => point.Y) + 1);

    private static IEnumerable<int[]> Components(Network network)
    {
        HashSet<int> seen = [];
        foreach (int start in Enumerable.Range(0, network.Nodes.Length).Where(seen.Add))
        {
            List<int> members = [start];
            for (int next = 0; next < members.Count; next++)
                members.AddRange(network.Neighbours(members[next]).Where(seen.Add));
            yield return [.. members];
        }
    }

    /// <summary>One component, with its corner at the origin and links of length 1 on average.</summary>
    private static Point[] Arrange(Network network, int[] nodes)
    {
        if (nodes.Length <= 2)
            return [.. nodes.Select((_, rank) => new Point(rank, 0))];
        Drawn.GeometryGraph graph = new();
        Dictionary<int, Drawn.Node> drawn = nodes.ToDictionary(node => node, _ => UnitSquare());
        foreach (int node in nodes)
        {
            graph.Nodes.Add(drawn[node]);
            foreach (int other in network.Neighbours(node).Where(other => other > node))
                graph.Edges.Add(new Drawn.Edge(drawn[node], drawn[other]));
        }

        bool canRefine = (long)nodes.Length * network.Nodes.Length <= MostPairsToRefine;
        MdsLayoutSettings settings = new()
        {
            RemoveOverlaps = false,
            RunInParallel = false,
            IterationsWithMajorization = canRefine ? 30 : 0,
        };
        new MdsGraphLayout(settings, graph).Run();
        Point corner = new(nodes.Min(node => drawn[node].Center.X), nodes.Min(node => drawn[node].Center.Y));
        double hop = graph.Edges.Average(edge => (edge.Source.Center - edge.Target.Center).Length);
        return hop > 0
            ? [.. nodes.Select(node => (drawn[node].Center - corner) / hop)]
            : [.. nodes.Select((_, rank) => OnCircle(2.0 * rank / nodes.Length))];
    }

    private static Drawn.Node UnitSquare() => new(CurveFactory.CreateRectangle(1, 1, default));

    private static Point OnCircle(double halfTurns) => new(1 + double.CosPi(halfTurns), 1 + double.SinPi(halfTurns));
}
