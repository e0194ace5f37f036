using Lumehop.Model;

namespace Lumehop.Report.Maps;

/// <summary>Where a network's parts are drawn, in SVG units.</summary>
/// <param name="LinkPaths">Path data by link, each running from the link's first node to its second.</param>
/// <param name="Land">Path data of the countries in and around the view. Empty unless the map is geographic.</param>
internal sealed record MapLayout(
    double Width, double Height, (double X, double Y)[] Nodes, string[] LinkPaths, string Land, bool IsGeographic)
{
    /// <summary>To be shown wherever <see cref="Land"/> is.</summary>
    public const string Credit = "Outlines: Natural Earth";

    private const double LongerSide = 1000;
    private const double LeastSide = 400;
    private const double Margin = 60;

    /// <summary>Turns a place on the map back into coordinates. Null unless the map is geographic.</summary>
    public MapGeo? Geo { get; private init; }

    public static MapLayout Of(Network network)
    {
        Projection? projection = Projection.For(network);
        (double X, double Y)[] points = projection is null ? AutomaticLayout.Of(network) : GeographicLayout.Of(network, projection);
        (double middleX, double spanX) = Extent([.. points.Select(point => point.X)]);
        (double middleY, double spanY) = Extent([.. points.Select(point => point.Y)]);
        double span = Math.Max(spanX, spanY);
        double scale = (LongerSide - (2 * Margin)) / (span > 1e-6 ? span : 10);
        double width = spanX >= spanY ? LongerSide : Side(spanX * scale);
        double height = Side(spanY * scale);

        (double X, double Y) ToView((double X, double Y) point) =>
            (((point.X - middleX) * scale) + (width / 2), ((point.Y - middleY) * scale) + (height / 2));
        (double X, double Y)[] nodes = Separate([.. points.Select(ToView)]);
        string land = projection is null ? "" : Countries.PathData(point => ToView(projection.Flatten(point)), width, height);
        (double left, double top) = (middleX - (width / 2 / scale), middleY - (height / 2 / scale));
        return new MapLayout(width, height, nodes, Curves(network, nodes), land, projection is not null)
        {
            Geo = projection is { Narrowing: var narrowing } ? new MapGeo(left / narrowing, 1 / scale / narrowing, -top, -1 / scale) : null,
        };
    }

    public static double Distance((double X, double Y) from, (double X, double Y) to) => double.Hypot(to.X - from.X, to.Y - from.Y);

    private static double Side(double span) => Math.Max(LeastSide, Math.Round(span + (2 * Margin)));

    private static (double Middle, double Span) Extent(double[] values) =>
        values.Length == 0 ? (0, 0) : ((values.Min() + values.Max()) / 2, values.Max() - values.Min());

    /// <summary>Moves nodes with the same position onto a spiral, since zooming would not separate them.</summary>
    private static (double X, double Y)[] Separate((double X, double Y)[] points)
    {
        const double GoldenAngle = 2.39996;
        Dictionary<(double, double), int> seen = [];
        return [.. points.Select(point =>
        {
            (double, double) place = (Math.Round(point.X, 1), Math.Round(point.Y, 1));
            int earlier = seen.GetValueOrDefault(place);
            seen[place] = earlier + 1;
            double radius = Margin * 0.8 * Math.Sqrt(earlier / (earlier + 30.0));
            double angle = earlier * GoldenAngle;
            return (Math.Round(point.X + (radius * Math.Cos(angle)), 2), Math.Round(point.Y + (radius * Math.Sin(angle)), 2));
        })];
    }

    private static string[] Curves(Network network, (double X, double Y)[] nodes)
    {
        (int From, int To)[] ends = [.. network.Links.Select(link => (network.NodeIndex(link.From), network.NodeIndex(link.To)))];
        string[] paths = new string[ends.Length];
        (int, int) NodePair(int link) => (Math.Min(ends[link].From, ends[link].To), Math.Max(ends[link].From, ends[link].To));
        foreach (IGrouping<(int, int), int> parallel in Enumerable.Range(0, ends.Length).GroupBy(NodePair))
        {
            int count = parallel.Count();
            foreach ((int rank, int link) in parallel.Index())
            {
                (int from, int to) = ends[link];
                double bow = (rank - ((count - 1) / 2.0)) * Math.Min(32, 160.0 / count);
                paths[link] = Curve(nodes[from], nodes[to], from < to ? bow : -bow);
            }
        }

        return paths;
    }

    private static string Curve((double X, double Y) from, (double X, double Y) to, double bow)
    {
        double length = Distance(from, to);
        if (bow == 0 || length == 0)
            return FormattableString.Invariant($"M{from.X} {from.Y}L{to.X} {to.Y}");
        double x = ((from.X + to.X) / 2) - ((to.Y - from.Y) * bow / length);
        double y = ((from.Y + to.Y) / 2) + ((to.X - from.X) * bow / length);
        return FormattableString.Invariant($"M{from.X} {from.Y}Q{x:0.##} {y:0.##} {to.X} {to.Y}");
    }
}
