using ScottPlot;

namespace Lumehop.Studies.Charts;

/// <summary>Draws means with their intervals: lines over a numeric option, bars over any other.</summary>
internal static class MeansChart
{
    private const float RingSize = 19;

    // An invisible solid stroke after a dashed one resets the pen. Otherwise the next marker is dashed too, and Skia writes a
    // warning to standard error.
    private static readonly Color Invisible = Colors.White.WithAlpha(0.01);

    public static string Draw(ChartData chart)
    {
        using Plot plot = Canvas.Start(chart.Title, chart.Spec.X, ChartData.FigureName(chart.Spec.Y));
        for (int series = 0; series < chart.Series.Count; series++)
            AddSeries(plot, chart, series);
        if (chart.Points.Any(point => point.IsUnderstated))
        {
            plot.Legend.ManualItems.Add(new LegendItem
            {
                LabelText = "blocked traffic flatters this",
                MarkerStyle = new MarkerStyle(MarkerShape.OpenCircle, 15, Colors.Black) { LineWidth = 1 },
            });
        }

        SetAxes(plot, chart);
        bool hasLegend = plot.Legend.ManualItems.Count > 0;
        if (hasLegend)
        {
            plot.ShowLegend(Edge.Right);
            plot.Legend.ShadowColor = plot.Legend.OutlineColor = Colors.Transparent;
            plot.Legend.SymbolWidth = 36;
        }

        int longest = plot.Legend.ManualItems.Select(item => item.LabelText.Length).DefaultIfEmpty().Max();
        int height = Math.Max(Canvas.Height, 120 + (plot.Legend.ManualItems.Count * 22));
        return Canvas.ToSvg(plot, chart.Title, Canvas.Width + (longest * 6), height);
    }

    private static void AddSeries(Plot plot, ChartData chart, int series)
    {
        SeriesStyle style = SeriesStyle.At(series);
        bool lines = chart.IsNumeric;
        double barWidth = 0.8 / chart.Series.Count;
        double shift = lines ? 0 : (barWidth * (series + 0.5)) - 0.4;
        var points = chart.Points.Where(point => string.Equals(point.Series, chart.Series[series], StringComparison.Ordinal))
            .Select(point => (X: Position(chart, point.X) + shift, Y: point.Estimate.Mean, point.Estimate.Margin, point.IsUnderstated))
            .OrderBy(point => point.X).ToList();
        if (points.Count == 0)
            return;

        if (lines)
        {
            var line = plot.Add.ScatterLine(points.Select(point => new Coordinates(point.X, point.Y)).ToArray(), style.Colour);
            (line.LineWidth, line.LinePattern) = (2, style.Dashes);
            plot.Add.Line(points[0].X, points[0].Y, points[0].X, points[0].Y).Color = Invisible;
        }

        Color barFill = style.Colour.WithAlpha(0.45);
        foreach (var (x, y, margin, isUnderstated) in points)
        {
            if (!lines)
                plot.Add.Bar(new Bar { Position = x, Value = y, Size = barWidth * 0.9, FillColor = barFill, LineColor = style.Colour });
            if (margin is > 0 and double half)
                plot.Add.ErrorBar(new[] { x }, new[] { y }, new[] { half }).Color = style.Colour;
            plot.Add.Marker(x, y, style.Marker, 9, style.Colour).MarkerLineWidth = 2;
            if (isUnderstated)
                plot.Add.Marker(x, y, MarkerShape.OpenCircle, RingSize, Colors.Black).MarkerLineWidth = 1;
        }

        if (chart.Series[series].Length == 0 && chart.Series.Count == 1)
            return;
        plot.Legend.ManualItems.Add(new LegendItem
        {
            LabelText = Canvas.Shorten(chart.Series[series], 60),
            MarkerStyle = new MarkerStyle(style.Marker, 9, style.Colour) { LineWidth = 2 },
            LineStyle = lines ? new LineStyle { Width = 2, Color = style.Colour, Pattern = style.Dashes } : new LineStyle { Width = 0 },
            OutlineStyle = new LineStyle { Width = 1, Color = Invisible },
        });
    }

    private static void SetAxes(Plot plot, ChartData chart)
    {
        plot.Axes.AutoScale();
        double top = chart.Points.Max(point => point.Estimate.Mean + (point.Estimate.Margin ?? 0));
        double bottom = Math.Min(0, chart.Points.Min(point => point.Estimate.Mean));
        top = top > 0 ? top : 1;
        plot.Axes.SetLimitsY(bottom - (top * 0.03), top * 1.07);
        if (chart.IsNumeric)
            return;

        int room = Math.Max(6, 90 / chart.Xs.Count);
        plot.Axes.Bottom.SetTicks([.. chart.Xs.Select(x => Position(chart, x))], [.. chart.Xs.Select(x => Canvas.Shorten(x, room))]);
        plot.Axes.SetLimitsX(-0.6, chart.Xs.Count - 0.4);
        plot.Grid.XAxisStyle.IsVisible = false;
    }

    private static double Position(ChartData chart, string x) => chart.IsNumeric && ChartData.Number(x) is { } number
        ? number
        : chart.Xs.TakeWhile(other => !string.Equals(other, x, StringComparison.Ordinal)).Count();
}
