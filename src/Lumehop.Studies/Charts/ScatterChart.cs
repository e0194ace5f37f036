using System.Drawing;
using System.Xml.Linq;

namespace Lumehop.Studies.Charts;

/// <summary>Plans as labelled points, each a link to its file.</summary>
internal sealed record ScatterChart(string Title, string XName, string YName, IReadOnlyList<ScatterChart.Point> Points)
{
    private const float LabelHeight = 14;
    private const int MostRowsAway = 4;

    private static readonly SeriesStyle Found = SeriesStyle.At(0);
    private static readonly SeriesStyle Plain = SeriesStyle.At(1);

    public string Draw(ChartLayout layout)
    {
        Canvas canvas = new(layout, Title);
        (double[] xs, double[] ys) = ([.. Points.Select(point => point.X)], [.. Points.Select(point => point.Y)]);
        Scale Across(double room) => Scale.Across(xs, xs.All(double.IsInteger), room);
        Frame frame = new(canvas, XName, Across, YName, Scale.Round(ys, ys.All(double.IsInteger)));
        List<RectangleF> taken = [.. Points.Select(point => Box(frame.X(point.X), frame.Y(point.Y), 2 * point.Radius, 2 * point.Radius))];
        List<XElement> links = [];
        foreach (Point point in Points)
        {
            (double x, double y) = (frame.X(point.X), frame.Y(point.Y));
            XElement link = Svg.Link(layout.Root + point.File, point.Tooltip);
            link.Add((point.IsPlain ? Plain : Found).Marker(x, y), point.IsFlattered ? Svg.Ring(x, y) : null);
            links.Add(link);
            if (FreePlace(point, frame, taken) is not { } box)
                continue;

            taken.Add(box);
            double level = box.Top + (LabelHeight / 2);
            bool isRight = box.Left > x;
            if (Math.Abs(level - y) > LabelHeight)
                canvas.Add(Svg.Line(x, y, isRight ? box.Left - 1 : box.Right + 1, level, Svg.Axis));
            link.Add(Svg.Text(isRight ? box.Left : box.Right, level, point.Label, isRight ? null : "end"));
        }

        links.ForEach(canvas.Add);
        canvas.AddLegend([("Plan found", Found), ("Plain plan", Plain)], hasLines: false);
        if (Points.Any(point => point.IsFlattered))
            canvas.AddKey((x, y) => Svg.Ring(x, y), Flattery.OfPlan);
        return canvas.ToSvg();
    }

    /// <summary>The nearest place for a label that hides nothing. With none, the tooltip and the table must do.</summary>
    private static RectangleF? FreePlace(Point point, Frame frame, List<RectangleF> taken)
    {
        double width = Lettering.Width(point.Label);
        RectangleF inside = RectangleF.FromLTRB((float)frame.Left, (float)frame.Top, (float)frame.Right, (float)frame.Bottom);
        IEnumerable<RectangleF> places =
            from step in Enumerable.Range(0, (2 * MostRowsAway) + 1)
            from up in new[] { -1, 1 }
            from side in new[] { 1, -1 }
            let x = frame.X(point.X) + (side * ((width / 2) + point.Radius + 3 + step))
            select Box(x, frame.Y(point.Y) + (up * step * (LabelHeight + 1) / 2), width, LabelHeight);
        RectangleF[] free = [.. places.Where(box => inside.Contains(box) && !taken.Exists(box.IntersectsWith))];

        // A label that ends just short of another point would seem to be that point's.
        RectangleF own = Box(frame.X(point.X), frame.Y(point.Y), 2 * point.Radius, 2 * point.Radius);
        bool IsCrowded(RectangleF box) => taken.Exists(other => !other.IntersectsWith(own) && Widened(box).IntersectsWith(other));
        return free.Length == 0 ? null : free.MinBy(IsCrowded);
    }

    private static RectangleF Widened(RectangleF box) => RectangleF.Inflate(box, 14, 2);

    private static RectangleF Box(double x, double y, double width, double height) =>
        new((float)(x - (width / 2)), (float)(y - (height / 2)), (float)width, (float)height);

    internal sealed record Point(
        double X, double Y, string Label, string File, IReadOnlyList<string> Tooltip, bool IsPlain, bool IsFlattered)
    {
        public double Radius => IsFlattered ? 10 : 5;
    }
}
