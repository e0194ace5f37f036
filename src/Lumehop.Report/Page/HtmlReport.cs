using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Lumehop.Model;
using Lumehop.Report.Maps;
using Lumehop.Report.Tables;
using static Lumehop.Report.Page.Markup;

namespace Lumehop.Report.Page;

/// <summary>The interactive report: one file, whose content policy lets it load nothing and run only its own script.</summary>
internal static partial class HtmlReport
{
    [GeneratedRegex(@"\{\{(?<name>\w+)\}\}", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: -1)]
    private static partial Regex Placeholder { get; }

    /// <param name="plan">A plan that the checker has scored.</param>
    /// <param name="areBoundsProved">Whether the bounds come straight from the planner, and not from a file.</param>
    public static string Of(Plan plan, bool areBoundsProved = false)
    {
        MapLayout map = MapLayout.Of(plan.Problem.Network);
        string script = string.Concat(typeof(HtmlReport).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(".js", StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(Resource));
        bool grows = !plan.Problem.Live.IsEmpty;
        Dictionary<string, string> parts = new()
        {
            ["title"] = $"Network plan: {Text(plan.Problem.Network.Nodes.Length)} nodes, {Text(plan.Problem.Network.Links.Length)} links",
            ["style"] = Resource("page.css"),
            ["headline"] = Headline(plan, areBoundsProved),
            ["assumptions"] = $"<dl>{string.Concat(ReportTables.Assumptions(plan).Rows.Select(row => $"<dt>{Text(row[0])}</dt><dd>{Text(row[1])}</dd>"))}</dl>",
            ["spectrumHint"] = $"{(plan.Problem.Band is null ? "Wavelengths" : "Slots of 12.5 GHz")} on each {(plan.Problem.Settings.Duplex ? "link" : "fibre")}, the busiest first.{(grows ? " Blue is new, and grey is live." : "")}",
            ["tables"] = (plan.Blocked.IsEmpty ? "" : Table("blocked", ReportTables.Blocked(plan))) + Table("bill", ReportTables.Bill(plan))
                + string.Concat(ReportTables.BillNotes(plan).Select(note => $"<p class=\"hint\">{Text(note)}</p>")),
            ["credit"] = map.Land.Length > 0 ? $" {Text(MapLayout.Credit)}" : "",
            ["data"] = new PageData(plan, map).ToJson(),
            ["script"] = script,
            ["scriptHash"] = $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}",
        };

        // One pass, so that a name which looks like a placeholder stays as it is.
        return Placeholder.Replace(Resource("page.html"), match => parts[match.Groups["name"].Value]);
    }

    private static string Headline(Plan plan, bool areBoundsProved)
    {
        PlanSummary summary = plan.Summary ?? new PlanSummary();
        int live = plan.Problem.Requests.Count(request => plan.Problem.IsLive(request.Id));
        string growth = live == 0 ? "" : $" Of those served, {Text(live)} were live and {Text(summary.Served - live)} are new. The cost is that of what is new.";
        string verdict = summary.Blocked == 0
            ? $"<p class=\"verdict\">All {Text(summary.Requested)} connections are served.{growth}</p>"
            : $"<p class=\"verdict blocked\">Not everything is served: <a href=\"#blocked\">{Text(summary.Blocked)} of {Text(summary.Requested)} connections are blocked</a>.{growth}</p>";
        IEnumerable<string> figures = ReportTables.Summary(plan, areBoundsProved).Rows.Where(row => IsHeadline(row[0]))
            .Select(row => $"<div>{Text(row[0])}<b>{Text(row[1] is double cost ? cost.ToString("#,0.##", CultureInfo.InvariantCulture) : row[1])}</b><small>{Text(row[3])}</small></div>");
        return $"{verdict}<div class=\"figures\">{string.Concat(figures)}</div>";
    }

    private static bool IsHeadline(object? figure) => figure is "Wavelengths" or "Slots" or "Regenerators" or "Sites" or "Cost";

    // Line ends are fixed because a browser changes them before it hashes the script.
    private static string Resource(string name)
    {
        using StreamReader reader = new(typeof(HtmlReport).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"The resource '{name}' is missing."));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
