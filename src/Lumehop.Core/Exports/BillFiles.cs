using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Report;
using Lumehop.Report.Tables;

namespace Lumehop;

/// <summary>Writes what to buy. In CSV the notes go in a cell of the first line, so that every row is still a purchase.</summary>
internal static class BillFiles
{
    public static void WriteCsv(BillOfMaterials bill, string path)
    {
        object?[] Row(BillLine line) =>
            [line.Site, line.Part, line.Mode, line.Quantity, line.UnitPrice, bill.Currency, line.Total, line.IsIllustrative ? "yes" : "no"];

        string[] headings = ["site", "part", "mode", "quantity", "unit_price", "currency", "total", "illustrative"];
        WriteCsv(headings, bill.Lines.Select(Row), bill.Notes, path);
    }

    /// <summary>Only the parts.</summary>
    public static void WriteCsv(OrderList order, string path)
    {
        string[] headings = ["site", "part", "part_number", "quantity", "unit_price", "currency", "total", "shelf_slots", "power_w"];
        WriteCsv(headings, OrderTables.Parts(order).Rows, order.Notes, path);
    }

    /// <param name="line">Null leaves out the amplifiers.</param>
    public static void WriteWorkbook(OrderList order, IReadOnlyList<AmplifierLine>? line, string path) =>
        AtomicFile.Write(path, stream => ReportWorkbook.Write([.. TablesOf(order, line), OrderTables.Notes(order)], stream));

    public static ReportTable[] TablesOf(OrderList order, IReadOnlyList<AmplifierLine>? line) =>
        line is null ? OrderTables.Of(order) : [.. OrderTables.Of(order), OrderTables.Amplifiers(line)];

    private static void WriteCsv(string[] headings, IEnumerable<object?[]> rows, IEnumerable<string> notes, string path)
    {
        object?[] WithNotes(object?[] row, int index) => [.. row, index == 0 ? string.Join(' ', notes) : null];
        AtomicFile.WriteText(path, CsvText.Write(rows.Select(WithNotes).Prepend([.. headings, "notes"])));
    }
}
