using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Report.Wording;

namespace Lumehop.Studies.Charts;

/// <summary>Writes the two charts of a trade-off as SVG, and a page that shows each beside its table.</summary>
/// <param name="currency">That of the plans' prices.</param>
internal sealed class TradeoffPage(string channel, string currency)
{
    private string[] Names => [FigureNames.Spectrum(channel), "Regenerators", "Sites", $"Cost, in {currency}", "Blocked"];

    public void Write(string folder, IReadOnlyList<Entry> all, IReadOnlyList<Entry> bySites)
    {
        ScatterChart.Point OnSpectrum(Entry plan) =>
            PointOf(plan, plan.Summary.Wavelengths, plan.Summary.Regenerators, Words.Count(plan.Summary.Sites, "site"));
        ScatterChart.Point OnSites(Entry plan) =>
            PointOf(plan, plan.Summary.Sites, plan.Summary.Cost, Words.Count(plan.Summary.Regenerators, "regenerator"));
        string Publish(string file, ScatterChart chart, IReadOnlyList<Entry> plans)
        {
            AtomicFile.WriteText(Path.Combine(folder, file), chart.Draw(ChartLayout.File(root: "")));
            return ChartPage.Section(file, chart.Title, ChartPage.Drawings(chart.Draw) + Table(plans));
        }

        string body = "<p>The plain plan is the one that <code>lumehop plan</code> makes. No plan found beats any of the others in "
            + $"{channel}s, regenerators, sites and cost together. Follow a point, or a link in a table, to its plan.</p>";
        body += Publish("tradeoff.svg", new("Plans that no other beats", Names[0], Names[1], [.. all.Select(OnSpectrum)]), all);
        body += Publish("cost-by-sites.svg", new("Cost against sites", Names[2], Names[3], [.. bySites.Select(OnSites)]), bySites);
        AtomicFile.WriteText(Path.Combine(folder, ChartPage.FileName), ChartPage.Of("Trade-offs", body));
    }

    private static string[] Figures(Entry plan)
    {
        PlanSummary summary = plan.Summary;
        double[] lowered = [summary.Wavelengths, summary.Regenerators, summary.Sites, summary.Cost];
        return [.. lowered.Select(figure => Lettering.Number(figure) + plan.Mark), Lettering.Number(summary.Blocked)];
    }

    private ScatterChart.Point PointOf(Entry plan, double x, double y, string label) =>
        new(x, y, label + plan.Mark, plan.File, Tooltip(plan), plan.IsPlain, plan.IsFlattered);

    private string[] Tooltip(Entry plan)
    {
        string[] note = plan.IsFlattered ? [$"{Flattery.Mark} {Flattery.OfPlan}"] : [];
        IEnumerable<string> figures = Names.Zip(Figures(plan), (name, figure) => $"{name}: {figure}");
        return [plan.File + (plan.IsPlain ? ", the plain plan" : ""), .. figures, .. note];
    }

    private string Table(IReadOnlyList<Entry> plans)
    {
        string Link(Entry plan) => ChartPage.Link(plan.File, Path.GetFileNameWithoutExtension(plan.File), Tooltip(plan));
        string Heading(Entry plan) => Link(plan) + (plan.IsPlain ? " <small>plain</small>" : "");
        var rows = plans.Select(plan => (Heading(plan), Figures(plan).Select(figure => $"<td>{figure}</td>")));
        string note = plans.Any(plan => plan.IsFlattered) ? ChartPage.Note($"{Flattery.Mark} {Flattery.OfPlan}") : "";
        return ChartPage.Table(["Plan", .. Names], rows, note);
    }

    /// <param name="File">The plan's file, in the page's folder.</param>
    internal sealed record Entry(string File, PlanSummary Summary, bool IsPlain)
    {
        public bool IsFlattered => Summary.Blocked > 0;

        public string Mark => IsFlattered ? Flattery.Mark : "";
    }
}
