using ScottPlot;

namespace Lumehop.Studies.Charts;

/// <summary>Charts that stand alone, as SVG.</summary>
internal static class Chart
{
    private const float LabelSize = 13;

    /// <summary>Labelled points. Points in one place share a label.</summary>
    public static string Scatter(string title, string xLabel, string yLabel, IReadOnlyList<(double X, double Y, string Label)> points)
    {
        using Plot plot = Canvas.Start(title, xLabel, yLabel);
        var places = points.GroupBy(point => new Coordinates(point.X, point.Y), point => point.Label).ToList();
        foreach (var place in places)
            plot.Add.Marker(place.Key.X, place.Key.Y, MarkerShape.FilledCircle, 9, SeriesStyle.At(0).Colour);
        if (points.All(point => double.IsInteger(point.X)))
            plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { IntegerTicksOnly = true };
        if (points.All(point => double.IsInteger(point.Y)))
            plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { IntegerTicksOnly = true };
        plot.Axes.Margins(0.25, 0.2);

        // Labels are placed in pixels, which are known only after a first drawing.
        plot.GetSvgXml(Canvas.Width, Canvas.Height);
        List<PixelRect> taken = [.. places.Select(place => Box(plot.GetPixel(place.Key), 10, 10))];
        foreach (var place in places)
            AddLabel(plot, place.Key, Canvas.Shorten(string.Join("; ", place), 60), taken);
        return Canvas.ToSvg(plot, title);
    }

    /// <summary>Takes the nearest free place inside the frame. A label that is not level with its point gets a line to it.</summary>
    private static void AddLabel(Plot plot, Coordinates point, string label, List<PixelRect> taken)
    {
        Pixel at = plot.GetPixel(point);
        PixelRect frame = plot.LastRender.DataRect;
        float width = label.Length * LabelSize * 0.55f;
        var (centre, ring) = (
            from distance in Enumerable.Range(0, 6)
            from up in new[] { -1, 1 }
            from side in new[] { 1, -1 }
            select (Centre: new Pixel(at.X + (side * ((width / 2) + 12)), at.Y + (up * distance * 16)), distance))
            .MinBy(choice => Clashes(Box(choice.Centre, width, LabelSize + 2), frame, taken));
        taken.Add(Box(centre, width, LabelSize + 2));
        if (ring > 0)
            plot.Add.Line(point, plot.GetCoordinates(new Pixel(at.X + (Math.Sign(centre.X - at.X) * 14), centre.Y))).Color = Colors.Gray;
        var text = plot.Add.Text(label, plot.GetCoordinates(centre));
        (text.LabelFontSize, text.LabelFontColor, text.LabelAlignment) = (LabelSize, Colors.Black, Alignment.MiddleCenter);
    }

    private static int Clashes(PixelRect box, PixelRect frame, List<PixelRect> taken) =>
        (box.Left < frame.Left || box.Right > frame.Right || box.Top < frame.Top || box.Bottom > frame.Bottom ? taken.Count + 1 : 0)
        + taken.Count(other => box.Left < other.Right && other.Left < box.Right && box.Top < other.Bottom && other.Top < box.Bottom);

    private static PixelRect Box(Pixel centre, float width, float height) =>
        new(centre.X - (width / 2), centre.X + (width / 2), centre.Y + (height / 2), centre.Y - (height / 2));
}
