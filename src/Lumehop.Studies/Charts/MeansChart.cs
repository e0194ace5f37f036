using System.Xml.Linq;

namespace Lumehop.Studies.Charts;

/// <summary>Draws means with their intervals: lines over a numeric option, bars over any other.</summary>
internal sealed class MeansChart
{
    private const double BarRow = 24, BarHeight = 16, Cap = 3.5, MostShift = 18;

    private readonly ChartData _chart;
    private readonly ChartLayout _layout;
    private readonly Canvas _canvas;

    private MeansChart(ChartData chart, ChartLayout layout) =>
        (_chart, _layout, _canvas) = (chart, layout, new Canvas(layout, chart.Title));

    private bool IsWhole => _chart.Points.SelectMany(point => point.Runs).All(run => double.IsInteger(run.Figures[_chart.Spec.Y]));

    /// <summary>What the axis of the figure must cover.</summary>
    private double[] Extent => [0, .. _chart.Points.SelectMany(point => new[] { point.Estimate.Mean, Highest(point) })];

    public static string Draw(ChartData chart, ChartLayout layout) => new MeansChart(chart, layout).Draw();

    private string Draw()
    {
        bool hasLines = _chart.IsNumeric;
        if (hasLines)
            AddLines();
        else
            AddBars();
        var drawn = _chart.Series.Index().Where(series => _chart.Points.Any(point => point.Series == series.Item));
        _canvas.AddLegend([.. drawn.Select(series => (_chart.SeriesLabel(series.Item), SeriesStyle.At(series.Index)))], hasLines);
        if (_chart.Points.Any(point => point.Runs.Count > 1))
            _canvas.AddKey((SeriesStyle.At(0) with { Colour = Svg.Ink }).Dot, "One run. Whiskers span the 95% interval of the mean.");
        if (_chart.Points.Any(point => point.IsUnderstated))
            _canvas.AddKey((x, y) => Svg.Ring(x, y), Flattery.OfRuns);
        return _canvas.ToSvg();
    }

    private double Highest(ChartPoint point) =>
        Math.Max(point.Estimate.Mean + (point.Estimate.Margin ?? 0), point.Runs.Max(run => run.Figures[_chart.Spec.Y]));

    private void AddLines()
    {
        static double ValueOf(string x) => ChartData.Number(x)!.Value;
        double[] xs = [.. _chart.Xs.Select(ValueOf).Distinct().Order()];
        Scale atValues = new(xs[0], xs[^1], xs);
        Scale Across(double room) => atValues.Fits(room) ? atValues : Scale.Across(xs, xs.All(double.IsInteger), room);
        Frame frame = new(_canvas, _chart.XName, Across, _chart.YName, Scale.Round(Extent, IsWhole));

        // Series stand side by side at a tick, so that none hides another. Between ticks, a shift would read as another value.
        double spread = frame.Across == atValues ? Math.Min(atValues.LeastGap * frame.Length * 0.3, Frame.Inset + 6) : 0;
        double shift = Math.Min(MostShift, spread / Math.Max(1, _chart.Series.Count - 1));
        List<XElement> marks = [];
        foreach ((int index, string series) in _chart.Series.Index())
        {
            SeriesStyle style = SeriesStyle.At(index);
            double XOf(ChartPoint point) => frame.X(ValueOf(point.X)) + (shift * (index - ((_chart.Series.Count - 1) / 2.0)));
            ChartPoint[] points = [.. _chart.Points.Where(point => point.Series == series).OrderBy(XOf)];
            _canvas.Add(style.Line(points.Select(point => (XOf(point), frame.Y(point.Estimate.Mean)))));
            foreach (ChartPoint point in points)
            {
                (double, double) At(double value) => (XOf(point), frame.Y(value));
                AddInterval(point, style, At);
                marks.AddRange(RunDots(point, style, At));
                marks.Add(Mean(point, style, At));
            }
        }

        marks.ForEach(_canvas.Add);
    }

    /// <summary>Bars lie level, each group under its name, so that long names fit at any width.</summary>
    private void AddBars()
    {
        static string Figure(ChartPoint point) => Lettering.Number(point.Estimate.Mean) + (point.IsUnderstated ? Flattery.Mark : "");
        double left = _canvas.Left + 10;
        double right = _canvas.Right - _chart.Points.Max(point => Lettering.Width(Figure(point))) - 16;
        Scale scale = Scale.Across(Extent, IsWhole, right - left);
        double XOf(double value) => scale.Place(value, left, right);
        _canvas.Add(Svg.Text(_canvas.Left, _canvas.Take(Lettering.LineHeight), _chart.XName, colour: Svg.Muted));
        ILookup<string, ChartPoint> groups = _chart.Points.ToLookup(point => point.X);
        List<string> series = [.. _chart.Series];
        foreach (string x in _chart.Xs)
        {
            string name = groups[x].Any() ? _chart.XLabel(x) : $"{x}: no result";
            _canvas.Add(Svg.Text(left, _canvas.Take(22) + 3, Lettering.Shorten(name, _canvas.Right - left)));
            foreach (ChartPoint point in groups[x].OrderBy(point => series.IndexOf(point.Series)))
            {
                double y = _canvas.Take(BarRow);
                foreach (double tick in scale.Ticks)
                    _canvas.Add(Svg.Line(XOf(tick), y - (BarRow / 2), XOf(tick), y + (BarRow / 2), Svg.Grid));
                XElement figure = Svg.Text(XOf(Highest(point)) + 14, y, Figure(point));
                AddBar(point, SeriesStyle.At(series.IndexOf(point.Series)), value => (XOf(value), y), figure);
            }
        }

        double axis = _canvas.Take(10);
        double labels = _canvas.Take(Lettering.LineHeight);
        _canvas.Add(Svg.Line(left, axis, right, axis, Svg.Axis));
        foreach (double tick in scale.Ticks)
        {
            _canvas.Add(Svg.Line(XOf(tick), axis, XOf(tick), axis + 5, Svg.Axis));
            _canvas.Add(Svg.Text(XOf(tick), labels + 1, Scale.Label(tick), "middle", Svg.Muted));
        }

        _canvas.AddAxisTitle(_chart.YName, (left + right) / 2);
    }

    private void AddBar(ChartPoint point, SeriesStyle style, Func<double, (double X, double Y)> at, XElement figure)
    {
        (double zero, double y) = at(0);
        double end = at(point.Estimate.Mean).X;
        (string, object?)[] box = [("x", Math.Min(zero, end)), ("y", y - (BarHeight / 2)), ("width", Math.Abs(end - zero))];
        _canvas.Add(Svg.Element("rect", [.. box, ("height", BarHeight), ("fill", style.Colour), ("fill-opacity", "0.3")]));
        AddInterval(point, style, at);
        foreach (XElement dot in RunDots(point, style, at))
            _canvas.Add(dot);
        _canvas.Add(Mean(point, style, at).With(figure));
    }

    private void AddInterval(ChartPoint point, SeriesStyle style, Func<double, (double X, double Y)> at)
    {
        if (point.Estimate.Margin is not (> 0 and double margin))
            return;

        var (low, high) = (at(point.Estimate.Mean - margin), at(point.Estimate.Mean + margin));
        (double capX, double capY) = _chart.IsNumeric ? (Cap, 0.0) : (0.0, Cap);
        _canvas.Add(Svg.Line(low.X, low.Y, high.X, high.Y, style.Colour));

        // An interval that runs off the axis at zero has no cap there.
        foreach ((double x, double y) in point.Estimate.Mean >= margin ? [low, high] : new[] { high })
            _canvas.Add(Svg.Line(x - capX, y - capY, x + capX, y + capY, style.Colour));
    }

    private IEnumerable<XElement> RunDots(ChartPoint point, SeriesStyle style, Func<double, (double X, double Y)> at)
    {
        foreach (ResultRow run in point.Runs.Count > 1 ? point.Runs : [])
        {
            (double x, double y) = at(run.Figures[_chart.Spec.Y]);
            XElement dot = style.Dot(x, y);
            if (Flattery.Lowers(_chart.Spec.Y, run))
            {
                dot = Svg.Ring(x, y, style.Colour, radius: 2.6);
                dot.SetAttributeValue("fill", "#fff");
            }

            yield return Svg.Link(_layout.Root + run.Plan, Tooltips.OfRun(_chart, run)).With(dot);
        }
    }

    /// <summary>A mean of several runs leads to its cell on the page, which lists their plans.</summary>
    private XElement Mean(ChartPoint point, SeriesStyle style, Func<double, (double X, double Y)> at)
    {
        (double x, double y) = at(point.Estimate.Mean);
        string page = _layout.IsFile ? _layout.Root + ChartPage.FileName : "";
        XElement link = point.Runs is [{ } run]
            ? Svg.Link(_layout.Root + run.Plan, Tooltips.OfRun(_chart, run))
            : Svg.Link($"{page}#{_chart.CellId(point)}", Tooltips.OfMean(_chart, point));
        return link.With(style.Marker(x, y), point.IsUnderstated ? Svg.Ring(x, y, style.Colour) : null);
    }
}
