using Lumehop.Report.Page;
using Lumehop.Report.Tables;
using static System.FormattableString;
using static Lumehop.Report.Page.Markup;

namespace Lumehop.Report;

/// <summary>A roadmap as one page, which has no script and loads nothing.</summary>
internal static class RoadmapPage
{
    private const string Style = """
        #spending-chart { max-width: 720px; }
        #fill { table-layout: fixed; }
        #fill td { border-right: 1px solid #e4e7eb; overflow-wrap: anywhere; }
        #fill th { width: 130px; }
        #spending tbody tr:last-child { font-weight: 600; }
        @media print { .scroll { max-height: none; } }
        """;

    public static string Of(Roadmap roadmap)
    {
        string title = Invariant($"Roadmap: {roadmap.Years[0].Year} to {roadmap.Unplanned.LastOrDefault(roadmap.Years[^1].Year)}");

        // Only the first year has the prices as given, so only its bill knows which of them are illustrative.
        IEnumerable<string> notes = roadmap.Notes.Concat(new BillOfMaterials(roadmap.Years[0].Plan).Notes.Where(IsOfEveryYear));
        string body = $"""
            <h1>{title}</h1>
            <p class="verdict{(roadmap.ServesAll ? "" : " blocked")}">{Text(RoadmapWords.Verdict(roadmap))}</p>
            <div class="figures">{Figures(roadmap)}</div>
            <div class="pair">
            <section><h2>Spending by year and in sum</h2>{SpendingChart.Of(roadmap)}</section>
            <section>{Table("spending", RoadmapTables.Spending(roadmap))}{Hint(RoadmapWords.Comparison(roadmap))}</section>
            </div>
            {IfAny("blocked", RoadmapTables.Blocked(roadmap))}
            {IfAny("candidates", RoadmapTables.Candidates(roadmap))}
            {FillTable.Of(roadmap)}
            {IfAny("parts", RoadmapTables.Parts(roadmap))}
            {IfAny("sites", RoadmapTables.Sites(roadmap))}
            <footer>{string.Concat(notes.Select(Hint))}</footer>
            """;
        return Document(title, Style, body);
    }

    private static bool IsOfEveryYear(string note) =>
        note.Contains("prices", StringComparison.Ordinal) || note.StartsWith("Left out", StringComparison.Ordinal);

    private static string IfAny(string id, ReportTable table) => table.Rows.Count == 0 ? "" : Table(id, table);

    private static string Figures(Roadmap roadmap)
    {
        static string Figure(string name, double value, string remark) =>
            Invariant($"<div>{name}<b>{value:#,0.##}</b><small>{Text(remark)}</small></div>");

        RoadmapYear last = roadmap.Years[^1];
        int bought = roadmap.Years.Sum(year => year.Plan.Problem.Bought.Length);
        double price = roadmap.Years.Sum(RoadmapTables.CandidateCost);
        return Figure("Spending in sum", roadmap.PurchaseCost, roadmap.Currency)
            + Figure("With each year planned alone", roadmap.PurchaseCostAlone, roadmap.Currency)
            + Figure("Fibre and bands bought", bought, Invariant($"for {price:#,0.##} {roadmap.Currency}"))
            + Figure("Regenerators", last.Summary.Regenerators, Invariant($"in use in {last.Year}"));
    }
}
