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
        string script = Script();
        Dictionary<string, string> parts = new()
        {
            ["title"] = $"Network plan: {Text(plan.Problem.Network.Nodes.Length)} nodes, {Text(plan.Problem.Network.Links.Length)} links",
            ["style"] = Resource("page.css"),
            ["headline"] = Headline(plan, areBoundsProved),
            ["assumptions"] = Assumptions(plan),
            ["spectrumHint"] = SpectrumHint(plan.Problem),
            ["tables"] = Tables(plan),
            ["credit"] = map.Land.Length > 0 ? $" {Text(MapLayout.Credit)}" : "",
            ["data"] = new PageData(plan, map).ToJson(),
            ["script"] = script,
            ["scriptHash"] = $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}",
        };

        // One pass, so that a name which looks like a placeholder stays as it is.
        return Placeholder.Replace(Resource("page.html"), match => parts[match.Groups["name"].Value]);
    }

    private static string Script() => string.Concat(typeof(HtmlReport).Assembly.GetManifestResourceNames()
        .Where(name => name.EndsWith(".js", StringComparison.Ordinal))
        .Order(StringComparer.Ordinal)
        .Select(Resource));

    private static string Assumptions(Plan plan)
    {
        IEnumerable<string> entries = ReportTables.Assumptions(plan).Rows.Select(row => $"<dt>{Text(row[0])}</dt><dd>{Text(row[1])}</dd>");
        return $"<dl>{string.Concat(entries)}</dl>";
    }

    private static string SpectrumHint(Problem problem)
    {
        string columns = problem.Grid.IsFlexible ? "Slots of 12.5 GHz" : "Wavelengths";
        string row = problem.Settings.Duplex ? "link" : "fibre";
        string colours = problem.Live.IsEmpty ? "" : " Blue is new, and grey is live.";
        return $"{columns} on each {row}, the busiest first.{colours}";
    }

    private static string Tables(Plan plan)
    {
        string blocked = plan.Blocked.IsEmpty ? "" : Table("blocked", ReportTables.Blocked(plan));
        string cure = plan.CureForAll is { } forAll ? Hint($"Cure for all: {forAll.Cure}") : "";
        string bill = Table("bill", ReportTables.Bill(plan));
        string notes = string.Concat(ReportTables.BillNotes(plan).Select(Hint));
        string carriers = string.Concat(ReportTables.Carriers(plan).Select(table => Table("carriers", table)));
        return blocked + cure + carriers + bill + notes + Order(new OrderList(plan));
    }

    private static string Order(OrderList order)
    {
        string parts = Table("order", OrderTables.Parts(order));
        string totals = Table("order-totals", OrderTables.Totals(order));
        string notes = string.Concat(order.Notes.Except(order.Bill.Notes).Select(Hint));
        string settings = order.Settings.IsEmpty ? "" : Table("mode-settings", OrderTables.Settings(order));
        return parts + totals + notes + settings;
    }

    private static string Headline(Plan plan, bool areBoundsProved)
    {
        IEnumerable<string> figures = ReportTables.Summary(plan, areBoundsProved).Rows.Where(row => IsHeadline(row[0])).Select(Figure);
        return $"{Verdict(plan)}<div class=\"figures\">{string.Concat(figures)}</div>";
    }

    private static string Verdict(Plan plan)
    {
        PlanSummary summary = plan.Summary ?? new PlanSummary();
        int live = plan.Problem.Requests.Count(request => plan.Problem.IsLive(request.Id));
        string growth = live == 0
            ? ""
            : $" Of those served, {Text(live)} were live and {Text(summary.Served - live)} are new. The cost is that of what is new.";
        if (summary.Blocked == 0)
            return $"<p class=\"verdict\">All {Text(summary.Requested)} connections are served.{growth}</p>";
        string link = $"<a href=\"#blocked\">{Text(summary.Blocked)} of {Text(summary.Requested)} connections are blocked</a>";
        return $"<p class=\"verdict blocked\">Not everything is served: {link}.{growth}</p>";
    }

    private static string Figure(object?[] summaryRow)
    {
        (object? name, object? value, object? remark) = (summaryRow[0], summaryRow[1], summaryRow[3]);
        object? shown = value is double cost ? cost.ToString("#,0.##", CultureInfo.InvariantCulture) : value;
        return $"<div>{Text(name)}<b>{Text(shown)}</b><small>{Text(remark)}</small></div>";
    }

    private static bool IsHeadline(object? figure) => figure is "Wavelengths" or "Slots" or "Regenerators" or "Sites" or "Hubs" or "Cost";

    // Line ends are fixed because a browser changes them before it hashes the script.
    public static string Resource(string name)
    {
        Stream stream = typeof(HtmlReport).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The resource '{name}' is missing.");
        using StreamReader reader = new(stream);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
