using Lumehop.Model;

namespace Lumehop.Report.Tables;

/// <summary>The tables of a plan that the checker has passed and scored.</summary>
internal static class ReportTables
{
    /// <param name="areBoundsProved">Whether the planner has just proved them. Of a file's bounds, only a certified one is trusted.</param>
    public static ReportTable Summary(Plan plan, bool areBoundsProved = false) => SummaryTable.Of(plan, areBoundsProved);

    public static ReportTable Assumptions(Plan plan) => AssumptionsTable.Of(plan);

    public static ReportTable Connections(Plan plan) => TrafficTables.Connections(plan);

    /// <summary>One table for a groomed plan, and none for any other.</summary>
    public static ReportTable[] Carriers(Plan plan) => plan.IsGroomed ? [TrafficTables.Carriers(plan)] : [];

    public static ReportTable Lightpaths(Plan plan) => TrafficTables.Lightpaths(plan);

    public static ReportTable Links(Plan plan) => NetworkTables.Links(plan);

    public static ReportTable Sites(Plan plan) => NetworkTables.Sites(plan);

    public static ReportTable Blocked(Plan plan) => TrafficTables.Blocked(plan);

    public static ReportTable Bill(Plan plan) => Bill(new BillOfMaterials(plan));

    public static ReportTable Bill(BillOfMaterials bill)
    {
        object?[] Row(BillLine line)
        {
            string illustrative = line.IsIllustrative ? "yes" : "no";
            return [line.Site, line.Part, line.Mode, (double)line.Quantity, line.UnitPrice, bill.Currency, line.Total, illustrative];
        }

        string[] headings = ["Site", "Part", "Mode", "Quantity", "Unit price", "Currency", "Total", "Illustrative price"];
        return new("Bill of materials", headings, [.. bill.Lines.Select(Row)]);
    }

    public static ImmutableArray<string> BillNotes(Plan plan) => new BillOfMaterials(plan).Notes;

    /// <summary>The sheets of the workbook, in order.</summary>
    public static IEnumerable<ReportTable> All(Plan plan, bool areBoundsProved) =>
    [
        Summary(plan, areBoundsProved),
        Assumptions(plan),
        Connections(plan),
        .. Carriers(plan),
        Lightpaths(plan),
        Links(plan),
        Sites(plan),
        Blocked(plan),
        Bill(plan),
        new("Bill notes", ["Note"], [.. BillNotes(plan).Select(object?[] (note) => [note])]),
        .. Order(new OrderList(plan)),
    ];

    private static ReportTable[] Order(OrderList order) => [.. OrderTables.Of(order), OrderTables.Notes(order)];
}
