using Lumehop.Model;
using Lumehop.Report.Tables;
using static System.FormattableString;

namespace Lumehop.Report;

/// <summary>What a roadmap spends and buys, year by year.</summary>
internal static class RoadmapTables
{
    /// <summary>Scripts rely on these headings.</summary>
    public static ReportTable Years(Roadmap roadmap)
    {
        object?[] Row(RoadmapYear year, int index)
        {
            Problem problem = year.Plan.Problem;
            RoadmapYear alone = roadmap.Alone[index];
            int added = year.Summary.Served - problem.Requests.Count(request => problem.IsLive(request.Id));
            double? fullest = SectionFill.Of(year.Plan).Max(section => section.Share);
            return
            [
                year.Year, SummaryFigures.RoundCost(year.PurchaseCost), year.Blocked, year.Summary.Served, added,
                Roadmap.CostOf(roadmap.Years.Take(index + 1)), problem.Bought.Length, CandidateCost(year), year.Summary.Regenerators,
                fullest is { } share ? Math.Round(100 * share, 1) : null, SummaryFigures.RoundCost(alone.PurchaseCost), alone.Blocked,
            ];
        }

        string[] headings =
        [
            "year", "purchaseCost", "blocked", "served", "added", "cumulativeCost", "candidates", "candidateCost", "regenerators",
            "fullestPercent", "purchaseCostAlone", "blockedAlone",
        ];
        return new ReportTable("Years", headings, [.. roadmap.Years.Select(Row)]);
    }

    public static ReportTable Spending(Roadmap roadmap)
    {
        object?[] Row(object name, RoadmapYear[] years, RoadmapYear[] alone)
        {
            (double all, double candidates) = (Roadmap.CostOf(years), years.Sum(CandidateCost));
            return [name, Money(all - candidates), Money(candidates), Money(all), years[^1].Blocked, Money(Roadmap.CostOf(alone))];
        }

        IEnumerable<object?[]> rows = roadmap.Years.Zip(roadmap.Alone, (year, alone) => Row(Name(year), [year], [alone]));
        string[] headings = ["Year", "Equipment", "Fibre and bands", "Spending", "Blocked", "Each year alone"];
        return new ReportTable($"Spending, in {roadmap.Currency}", headings, [.. rows, Row("Sum", [.. roadmap.Years], [.. roadmap.Alone])]);
    }

    public static ReportTable Candidates(Roadmap roadmap)
    {
        IEnumerable<object?[]> rows =
            from year in roadmap.Years
            from bought in year.Plan.Problem.Bought
            select new object?[] { Name(year), bought.From, bought.To, KindOf(bought), Money(bought.Price) };
        return new ReportTable("Fibre and bands to buy", ["Year", "From", "To", "What", $"Price, {roadmap.Currency}"], [.. rows]);
    }

    /// <summary>The quantity of each part in each year, over all sites.</summary>
    public static ReportTable Parts(Roadmap roadmap)
    {
        object?[] Row(IGrouping<string, (RoadmapYear Year, BillLine Line)> part)
        {
            double? QuantityIn(RoadmapYear year) =>
                part.Where(entry => entry.Year == year).Sum(entry => entry.Line.Quantity) is > 0 and long quantity ? quantity : null;

            double total = Money(part.Sum(entry => entry.Line.Total));
            return [part.Key, .. roadmap.Years.Select(QuantityIn), (double)part.Sum(entry => entry.Line.Quantity), total];
        }

        var parts = Lines(roadmap).GroupBy(entry => entry.Line.Part).OrderBy(part => part.Key, StringComparer.Ordinal);
        string[] headings = ["Part", .. roadmap.Years.Select(Name), "All years", $"Spending, {roadmap.Currency}"];
        return new ReportTable("What is bought when", headings, [.. parts.Select(Row)]);
    }

    public static ReportTable Sites(Roadmap roadmap)
    {
        object?[] Row(IGrouping<(RoadmapYear Year, string Site), BillLine> site)
        {
            IEnumerable<string> parts = site
                .AggregateBy(line => line.Part, 0L, (sum, line) => sum + line.Quantity)
                .Select(part => Invariant($"{part.Value} × {part.Key}"));
            return [Name(site.Key.Year), site.Key.Site, string.Join(", ", parts), Money(site.Sum(line => line.Total))];
        }

        var sites = Lines(roadmap).GroupBy(entry => (entry.Year, entry.Line.Site), entry => entry.Line);
        string[] headings = ["Year", "Site", "Parts", $"Spending, {roadmap.Currency}"];
        return new ReportTable("Purchases at each site", headings, [.. sites.Select(Row)]);
    }

    public static ReportTable Blocked(Roadmap roadmap)
    {
        IEnumerable<object?[]> rows =
            from year in roadmap.Years
            from blocked in year.Plan.Blocked
            select new object?[] { Name(year), blocked.Id, blocked.From, blocked.To, blocked.Cure };
        return new ReportTable("Blocked", ["Year", "Connection", "From", "To", "Cure"], [.. rows]);
    }

    public static double CandidateCost(RoadmapYear year) => SummaryFigures.RoundCost(year.Plan.Problem.Bought.Sum(bought => bought.Price));

    /// <summary>As text, since a number would get a thousands separator.</summary>
    public static string Name(RoadmapYear year) => Invariant($"{year.Year}");

    private static double Money(double amount) => Math.Round(amount, 2);

    private static string KindOf(Candidate candidate) => candidate switch
    {
        { Kind: not CandidateKind.Fibre } => "the L band",
        { Km: { } km } => Invariant($"a new route of {km} km"),
        _ => "one more fibre pair",
    };

    private static IEnumerable<(RoadmapYear Year, BillLine Line)> Lines(Roadmap roadmap) =>
        roadmap.Years.SelectMany(year => new BillOfMaterials(year.Plan).Lines, (year, line) => (year, line));
}
