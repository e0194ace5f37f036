using System.Globalization;
using System.Text;
using Lumehop.Formats;
using static System.Net.WebUtility;

namespace Lumehop.Studies.Charts;

/// <summary>Writes a study's page, index.html, and each of its charts as SVG under charts/.</summary>
internal static class StudyPage
{
    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; margin: 2rem; color: #1a1a1a; background: #fff; overflow-wrap: break-word; }
        section { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: flex-start; }
        h2 { width: 100%; font-size: 1.15rem; margin-top: 2rem; }
        svg { max-width: 100%; height: auto; }
        .means { max-width: 100%; overflow-x: auto; }
        table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
        th, td { padding: .25rem .6rem; border-bottom: 1px solid #ddd; text-align: right; white-space: nowrap; }
        th:first-child { text-align: left; }
        small { color: #595959; }
        """;

    /// <returns>A warning for each chart that could not be drawn. The page gives them too.</returns>
    public static IReadOnlyList<string> Write(
        string directory, string title, IReadOnlyList<ResultRow> rows, IReadOnlyList<ChartSpec> charts)
    {
        List<string> warnings = [];
        HashSet<string> names = new(StringComparer.Ordinal);
        string folder = Directory.CreateDirectory(Path.Combine(directory, "charts")).FullName;
        RemoveEarlierCharts(directory, folder);
        List<ResultRow> failed = [.. rows.Where(row => row.Error is not null)];
        string finished = FormattableString.Invariant($"Runs finished: {rows.Count - failed.Count} of {rows.Count}.");
        StringBuilder page = new($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{HtmlEncode(title)}</title><style>{Style}</style></head><body><h1>{HtmlEncode(title)}</h1>
            <p>{finished} Each figure is a mean over the seeds, ± its 95% confidence interval by Student's t,
            with the number of runs in brackets. A single run has no interval.</p>
            """);
        foreach (ChartData chart in (charts.Count > 0 ? charts : ChartData.Defaults(rows)).SelectMany(spec => ChartData.From(spec, rows)))
        {
            string file = FileName(chart.Name, names);
            string drawing = Draw(chart, Path.Combine(folder, file), warnings);
            page.Append('\n').Append(SectionTag(file));
            page.Append("<h2>").Append(HtmlEncode(chart.Title)).Append("</h2>");
            page.Append(drawing).Append(Table(chart)).Append("</section>");
        }

        if (failed.Count > 0)
        {
            page.Append("\n<h2>Failed or unfinished runs, left out of the charts</h2>");
            page.Append("<ul>").AppendJoin('\n', failed.Select(FailedRun)).Append("</ul>");
        }

        AtomicFile.WriteText(Path.Combine(directory, "index.html"), page.Append("\n</body></html>\n").ToString());
        return warnings;
    }

    private static string SectionTag(string chartFile) => $"<section id=\"{chartFile}\">";

    private static string FailedRun(ResultRow row) =>
        $"<li>{HtmlEncode(ChartData.Describe(row, row.Options.Keys))}: {HtmlEncode(row.Error)}</li>";

    /// <summary>Removes stale charts. Only files that the earlier page names are deleted, so the user's own stay.</summary>
    private static void RemoveEarlierCharts(string directory, string folder)
    {
        string path = Path.Combine(directory, "index.html");
        string page = File.Exists(path) ? File.ReadAllText(path) : "";
        bool IsOnPage(string file) => page.Contains(SectionTag(Path.GetFileName(file)), StringComparison.Ordinal);
        foreach (string file in Directory.GetFiles(folder, "*.svg").Where(IsOnPage))
            File.Delete(file);
    }

    private static string Draw(ChartData chart, string path, List<string> warnings)
    {
        string cause = $"no finished run has '{chart.Spec.Y}'.";
        try
        {
            if (chart.Points.Count > 0)
            {
                string svg = MeansChart.Draw(chart);
                AtomicFile.WriteText(path, svg);
                return svg;
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Native drawing code throws many kinds of exception, and a failed chart must not fail the study.
            cause = error.GetBaseException().Message;
        }

        warnings.Add($"The chart '{chart.Title}' was not drawn: {cause}");
        return $"<p>{HtmlEncode(warnings[^1])}</p>";
    }

    private static string Table(ChartData chart)
    {
        var points = chart.Points.ToDictionary(point => (point.Series, point.X));
        string heads = string.Concat(chart.Xs.Select(x => $"<th scope=\"col\">{HtmlEncode(x)}</th>"));
        string Row(string series)
        {
            IEnumerable<string> cells = chart.Xs.Select(x => $"<td>{Cell(points.GetValueOrDefault((series, x)))}</td>");
            return $"\n<tr><th scope=\"row\">{HtmlEncode(series)}</th>{string.Concat(cells)}</tr>";
        }

        string body = string.Concat(chart.Series.Select(Row));
        string note = chart.Points.Any(point => point.IsUnderstated)
            ? "<p>* Includes runs that blocked traffic, which needs no equipment and so flatters the figure.</p>"
            : "";
        return $"<div class=\"means\"><table><tr><th>{HtmlEncode(chart.Spec.X)}</th>{heads}</tr>{body}</table>{note}</div>";
    }

    private static string Cell(ChartPoint? point)
    {
        if (point is null)
            return "–";
        string interval = point.Estimate.Margin is { } margin ? " ± " + Format(margin) : "";
        string mark = point.IsUnderstated ? "*" : "";
        return $"{Format(point.Estimate.Mean)}{interval}{mark} <small>({point.Estimate.Runs})</small>";
    }

    private static string Format(double value) => value.ToString(Math.Abs(value) < 1 ? "G3" : "0.##", CultureInfo.InvariantCulture);

    private static string FileName(string name, HashSet<string> taken)
    {
        static char LowerOrSpace(char letter) => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ';
        string letters = string.Concat(name.Take(80).Select(LowerOrSpace));
        string stem = string.Join('-', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("chart"));
        string free = stem;
        for (int copy = 2; !taken.Add(free); copy++)
            free = string.Create(CultureInfo.InvariantCulture, $"{stem}-{copy}");
        return free + ".svg";
    }
}
