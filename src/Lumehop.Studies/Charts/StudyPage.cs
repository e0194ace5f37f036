using System.Globalization;
using System.Text;
using Lumehop.Formats;
using static System.Net.WebUtility;

namespace Lumehop.Studies.Charts;

/// <summary>Writes a study's page, index.html, and each of its charts as SVG under charts/.</summary>
internal static class StudyPage
{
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
            <p>{finished} <a href="{StudyResults.FileName}">{StudyResults.FileName}</a> has every figure. A point is one run, or a mean
            over the seeds ± its 95% confidence interval by Student's t. Follow a point, or a link in a table, to its plans.</p>
            """);
        foreach (ChartData data in (charts.Count > 0 ? charts : ChartData.Defaults(rows)).SelectMany(spec => ChartData.From(spec, rows)))
        {
            ChartData chart = data with { File = FileName(data.Name, names) };
            page.Append(ChartPage.Section(chart.File, chart.Title, Draw(chart, folder, warnings) + MeansTable.Of(chart)));
        }

        if (failed.Count > 0)
        {
            string channel = FigureNames.ChannelOf(rows);
            page.Append("\n<section><h2>Failed or unfinished runs, left out of the charts</h2>");
            page.Append("<ul>").AppendJoin('\n', failed.Select(row => FailedRun(row, channel))).Append("</ul></section>");
        }

        AtomicFile.WriteText(Path.Combine(directory, ChartPage.FileName), ChartPage.Of(title, page.ToString()));
        return warnings;
    }

    private static string FailedRun(ResultRow row, string channel) =>
        $"<li>{HtmlEncode(ChartData.Describe(row, row.Options.Keys, channel))}: {HtmlEncode(row.Error)}</li>";

    /// <summary>Removes stale charts. Only files that the earlier page names are deleted, so the user's own stay.</summary>
    private static void RemoveEarlierCharts(string directory, string folder)
    {
        string path = Path.Combine(directory, ChartPage.FileName);
        string page = File.Exists(path) ? File.ReadAllText(path) : "";
        bool IsOnPage(string file) => page.Contains(ChartPage.SectionTag(Path.GetFileName(file)), StringComparison.Ordinal);
        foreach (string file in Directory.GetFiles(folder, "*.svg").Where(IsOnPage))
            File.Delete(file);
    }

    private static string Draw(ChartData chart, string folder, List<string> warnings)
    {
        string cause = $"no finished run has '{chart.Spec.Y}'.";
        try
        {
            if (chart.Points.Count > 0)
            {
                AtomicFile.WriteText(Path.Combine(folder, chart.File), MeansChart.Draw(chart, ChartLayout.File("../")));
                return ChartPage.Drawings(layout => MeansChart.Draw(chart, layout));
            }
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            // A chart that cannot be saved must not fail the study.
            cause = error.GetBaseException().Message;
        }

        warnings.Add($"The chart '{chart.Title}' was not drawn: {cause}");
        return $"<p>{HtmlEncode(warnings[^1])}</p>";
    }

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
