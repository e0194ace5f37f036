using Lumehop.Model;
using Lumehop.Report.Wording;

namespace Lumehop.Report.Page;

/// <summary>The interactive report: one file, whose content policy lets it load nothing and run only its own script.</summary>
internal static class HtmlReport
{
    /// <param name="plan">A plan that the checker has scored.</param>
    /// <param name="areBoundsProved">Whether the bounds come straight from the planner, and not from a file.</param>
    public static string Of(Plan plan, bool areBoundsProved = false)
    {
        ReportBody body = ReportBody.Of(plan, areBoundsProved);
        string script = PageAssets.ReportScript;
        Dictionary<string, string> parts = new()
        {
            ["title"] = plan.Problem.Live.IsEmpty ? "Network plan" : "Growth plan",
            ["size"] = Size(plan.Problem.Network),
            ["style"] = PageAssets.Style,
            ["body"] = body.Html,
            ["data"] = body.Data,
            ["script"] = script,
            ["scriptHash"] = PageAssets.HashOf(script),
        };
        return PageAssets.Fill(PageAssets.Resource("page.html"), parts);
    }

    private static string Size(Network network)
    {
        Network sections = network.BySections;
        int huts = network.Nodes.Length - sections.Nodes.Length;
        string size = $"{Words.Count(sections.Nodes.Length, "site")}, {Words.Count(sections.Links.Length, "section")}";
        return huts == 0 ? size : $"{size}, {Words.Count(huts, "amplifier hut")}";
    }
}
