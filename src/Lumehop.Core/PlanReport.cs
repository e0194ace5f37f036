using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Report;
using Lumehop.Report.Maps;
using Lumehop.Report.Page;
using Lumehop.Report.Tables;

namespace Lumehop;

/// <summary>Shows a plan to people: as a page, a workbook, a table or a map.</summary>
public static class PlanReport
{
    private static readonly string[] Extensions = [".html", ".xlsx", ".csv", ".svg", ".geojson"];

    private static readonly (string Name, Func<Plan, ReportTable> Make)[] Tables =
    [
        ("summary", plan => ReportTables.Summary(plan)),
        ("assumptions", ReportTables.Assumptions),
        ("connections", ReportTables.Connections),
        ("lightpaths", ReportTables.Lightpaths),
        ("links", ReportTables.Links),
        ("sites", ReportTables.Sites),
        ("blocked", ReportTables.Blocked),
        ("bill", BillWithNotes),
    ];

    internal static IReadOnlyList<string> TableNames => [.. Tables.Select(table => table.Name)];

    /// <summary>Checks the plan, and writes it whole or not at all. Of its bounds, only one with a certificate counts as proved.</summary>
    /// <param name="path">Its extension chooses the format: .html, .xlsx, .csv, .svg or .geojson.</param>
    /// <exception cref="ModelException">The plan is not valid, or does not fit the format.</exception>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(Plan plan, string path)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(path);
        FormatOf(path);
        WriteChecked(ValidPlan.Of(plan), path);
    }

    /// <param name="areBoundsProved">Whether the plan comes straight from the planner.</param>
    /// <param name="table">One of <see cref="TableNames"/>, for CSV.</param>
    internal static void WriteChecked(Plan plan, string path, bool areBoundsProved = false, string? table = null)
    {
        string format = FormatOf(path);
        if (format == ".xlsx")
        {
            AtomicFile.Write(path, stream => ReportWorkbook.Write([.. ReportTables.All(plan, areBoundsProved)], stream));
            return;
        }

        AtomicFile.WriteText(path, format switch
        {
            ".html" => HtmlReport.Of(plan, areBoundsProved),
            ".svg" => MapSvg.Of(plan),
            ".geojson" => MapGeoJson.Of(plan),
            _ => Csv(table is null ? TrafficTables.WholePlan(plan) : Tables.First(known => known.Name == table).Make(plan)),
        });
    }

    /// <summary>The extension, in lower case.</summary>
    internal static string FormatOf(string path)
    {
        if (Array.Find(Extensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)) is { } format)
            return format;
        string cure = $"End it in {string.Join(", ", Extensions[..^1])} or {Extensions[^1]}.";
        throw new InputException(path, line: null, "The name does not say which kind of report to write.", cure);
    }

    private static string Csv(ReportTable table) => CsvText.Write(table.Rows.Prepend([.. table.Headings]));

    /// <summary>The notes go in a cell of the first line, so that they travel with the file.</summary>
    private static ReportTable BillWithNotes(Plan plan)
    {
        ReportTable bill = ReportTables.Bill(plan);
        string notes = string.Join(' ', ReportTables.BillNotes(plan));
        object?[] WithNotes(IEnumerable<object?> row, int index) => [.. row, index == 0 ? notes : null];
        return bill with { Headings = [.. bill.Headings, "Notes"], Rows = [.. bill.Rows.Select(WithNotes)] };
    }
}
