using static System.FormattableString;
using static System.Net.WebUtility;

namespace Lumehop.Studies.Charts;

/// <summary>The figures of a chart as an HTML table, with links to their plans.</summary>
internal static class MeansTable
{
    public static string Of(ChartData chart)
    {
        var points = chart.Points.ToDictionary(point => (point.Series, point.X));
        string CellAt(string series, string x) =>
            points.TryGetValue((series, x), out ChartPoint? point) ? Cell(chart, point) : "<td>–</td>";
        string SeriesName(string series) => series.Length > 0 ? series : chart.YName;
        string note = chart.Points.Any(point => point.IsUnderstated) ? ChartPage.Note($"{Flattery.Mark} {Flattery.OfRuns}") : "";
        if (chart.HasMixedUnits)
            note += ChartPage.Note("These runs count in different units, so compare only figures of one unit.");

        // The shorter list goes across, to keep the table narrow.
        if (chart.Series.Count <= chart.Xs.Count)
        {
            var byX = chart.Xs.Select(x => (HtmlEncode(x), chart.Series.Select(series => CellAt(series, x))));
            return ChartPage.Table([chart.XName, .. chart.Series.Select(SeriesName)], byX, note);
        }

        string option = FigureNames.Option(chart.Spec.X, FigureNames.ChannelOf(chart.Points.SelectMany(point => point.Runs)));
        var bySeries = chart.Series.Select(series => (HtmlEncode(SeriesName(series)), chart.Xs.Select(x => CellAt(series, x))));
        return ChartPage.Table(["", .. chart.Xs.Select(x => $"{option} {x}")], bySeries, note);
    }

    private static string Cell(ChartData chart, ChartPoint point)
    {
        string Link(ResultRow run, string text) => ChartPage.Link(run.Plan, text, Tooltips.OfRun(chart, run));
        string Numbered(ResultRow run) => Link(run, Invariant($"{run.Run}{(Flattery.Lowers(chart.Spec.Y, run) ? Flattery.Mark : "")}"));
        string unit = HtmlEncode(chart.UnitNote([point]));
        if (point.Runs is [{ } only])
            return $"<td>{Link(only, point.Text)}{unit}</td>";
        string runs = string.Join(' ', point.Runs.Select(Numbered));
        return $"<td id=\"{chart.CellId(point)}\">{point.Text}{unit}<small>runs {runs}</small></td>";
    }
}
