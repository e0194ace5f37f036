using Lumehop.Model;
using Lumehop.Report.Tables;
using static Lumehop.Report.Page.Markup;

namespace Lumehop.Report.Page;

/// <summary>A report without its page: what the script's mountReport needs.</summary>
/// <param name="Html">All that stands below the title. It has no script, style element or event handler.</param>
/// <param name="Data">The JSON of PlanData, which is safe inside a script element.</param>
internal sealed record ReportBody(string Html, string Data)
{
    private const int LongestUnfolded = 400;

    /// <param name="plan">A plan that the checker has scored.</param>
    /// <param name="areBoundsProved">Whether the bounds come straight from the planner, and not from a file.</param>
    public static ReportBody Of(Plan plan, bool areBoundsProved)
    {
        OrderList order = new(plan);
        ReportTable assumptions = ReportTables.Assumptions(plan);
        int warnings = assumptions.Rows.Count(row => row[0] is "Warning");
        Dictionary<string, string> parts = new()
        {
            ["headline"] = new Headline(plan, order.Bill, areBoundsProved).ToHtml(warnings),
            ["order"] = OrderPanels.Of(order),
            ["assumptions"] = string.Concat(assumptions.Rows.GroupBy(row => row[0], row => $"{row[1]}").Select(Topic)),
        };
        return new ReportBody(PageAssets.Fill(PageAssets.Resource("page.body.html"), parts), new PageData(plan, order).ToJson());
    }

    private static string Topic(IGrouping<object?, string> topic) =>
        $"<dt>{Text(topic.Key)}</dt><dd>{string.Concat(topic.Select(Folded))}</dd>";

    /// <summary>A long list is folded away behind the words that introduce it.</summary>
    private static string Folded(string text)
    {
        int colon = text.IndexOf(": ", StringComparison.Ordinal);
        return text.Length > LongestUnfolded && colon > 0
            ? $"<details><summary>{Text(text[..colon])}</summary>{Text(text[(colon + 2)..])}</details>"
            : $"<p>{Text(text)}</p>";
    }
}
