using System.Text;
using static System.FormattableString;
using static Lumehop.Report.Page.Markup;

namespace Lumehop.Report;

/// <summary>A bar for each year and one for their sum, each starting where the one before it ends.</summary>
internal static class SpendingChart
{
    private const string EquipmentColour = "#0072b2", CandidateColour = "#e69f00";
    private const int Width = 640, LabelWidth = 44, BarsWidth = 500, RowHeight = 30, BarHeight = 20;

    public static string Of(Roadmap roadmap)
    {
        double scale = roadmap.PurchaseCost > 0 ? BarsWidth / roadmap.PurchaseCost : 0;
        StringBuilder bars = new();
        void Add(int row, string label, double before, double all, double candidates)
        {
            (double left, int top) = (LabelWidth + (before * scale), (row * RowHeight) + 5);
            double equipment = all - candidates;
            bars.Append(Invariant($"<text x=\"0\" y=\"{top + 14}\">{Text(label)}</text>"));
            bars.Append(Bar(left, top, equipment * scale, EquipmentColour));
            bars.Append(Bar(left + (equipment * scale), top, candidates * scale, CandidateColour));
            bars.Append(Invariant($"<text x=\"{left + (all * scale) + 6:0.#}\" y=\"{top + 14}\">{all:#,0.##}</text>\n"));
        }

        foreach ((int row, RoadmapYear year) in roadmap.Years.Index())
        {
            double before = Roadmap.CostOf(roadmap.Years.Take(row));
            Add(row, RoadmapTables.Name(year), before, year.PurchaseCost, RoadmapTables.CandidateCost(year));
        }

        Add(roadmap.Years.Length, "Sum", before: 0, roadmap.PurchaseCost, roadmap.Years.Sum(RoadmapTables.CandidateCost));
        string box = Invariant($"0 0 {Width} {(roadmap.Years.Length + 1) * RowHeight}");
        return $"""
            <svg id="spending-chart" class="chart" viewBox="{box}" role="img" aria-label="The spending by year and in sum">
            {bars}</svg>
            <div class="legend">{Key(EquipmentColour, "Equipment")}{Key(CandidateColour, "Fibre and bands")}</div>
            """;
    }

    private static string Bar(double left, int top, double width, string colour) =>
        Invariant($"<rect x=\"{left:0.#}\" y=\"{top}\" width=\"{Math.Max(0, width):0.#}\" height=\"{BarHeight}\" fill=\"{colour}\"/>");

    private static string Key(string colour, string name) => $"<span><i style=\"background:{colour}\"></i>{name}</span>";
}
