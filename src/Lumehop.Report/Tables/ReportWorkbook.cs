using ClosedXML.Excel;
using Lumehop.Model;
using Lumehop.Report.Wording;
using static System.FormattableString;

namespace Lumehop.Report.Tables;

/// <summary>Writes tables as an xlsx workbook. Only this class names ClosedXML, so nothing else waits for it to load.</summary>
internal static class ReportWorkbook
{
    // Excel's own limits. One row is the heading.
    private const int MostRows = 1_048_575;
    private const int MostCharacters = 32_767;

    private const int WidestColumn = 70;
    private const int FilterButtonWidth = 4;
    private const string CutMark = " ... (cut short: the CSV has it all)";

    private static readonly string[] ProseColumns = ["Text", "Note", "Cure", "Remark", "Work", "Traffic", "Reason"];

    /// <exception cref="ModelException">A table has more rows than a sheet holds.</exception>
    public static void Write(IReadOnlyList<ReportTable> tables, Stream stream)
    {
        if (tables.FirstOrDefault(table => table.Rows.Count > MostRows) is { } large)
        {
            string cause = Invariant($"The table '{large.Title}' has {large.Rows.Count:N0} rows, and a sheet holds {MostRows:N0}.");
            throw new ModelException($"{cause} Write it as .csv.");
        }

        using XLWorkbook workbook = new();
        foreach (ReportTable table in tables)
            Fill(workbook.AddWorksheet(table.Title), table);
        using MemoryStream package = new(); // Saving reads back what it wrote, which an output stream need not allow.
        workbook.SaveAs(package);
        package.WriteTo(stream);
    }

    private static void Fill(IXLWorksheet sheet, ReportTable table)
    {
        foreach ((int row, object?[] cells) in table.Rows.Prepend([.. table.Headings]).Index())
        {
            foreach ((int column, object? cell) in cells.Index().Where(entry => entry.Item is not null))
                sheet.Cell(row + 1, column + 1).Value = ValueOf(cell);
        }

        foreach ((int column, string heading) in table.Headings.Index())
        {
            // Counted, not measured: measuring needs fonts, which a server may lack.
            int longest = table.Rows.Select(row => Invariant($"{row[column]}").Length + 2).Append(heading.Length + FilterButtonWidth).Max();
            sheet.Column(column + 1).Width = Math.Min(longest, WidestColumn);
            if (longest > WidestColumn && ProseColumns.Contains(heading))
                sheet.Column(column + 1).Style.Alignment.WrapText = true;
        }

        sheet.Range(1, 1, 1, table.Headings.Length).Style.Font.SetBold().Fill.SetBackgroundColor(XLColor.LightGray);
        sheet.SheetView.FreezeRows(1);
        sheet.Range(1, 1, table.Rows.Count + 1, table.Headings.Length).SetAutoFilter();
    }

    private static XLCellValue ValueOf(object? cell) => cell switch
    {
        int whole => whole,
        double number => number,
        string text => Fit(PlainText.Of(text)),
        _ => throw new ArgumentException("A cell must be a string, an int or a double.", nameof(cell)),
    };

    private static string Fit(string text)
    {
        // ClosedXML takes a first apostrophe for Excel's mark of text, and drops it.
        string marked = text.StartsWith('\'') ? $"'{text}" : text;
        if (marked.Length <= MostCharacters)
            return marked;
        int kept = MostCharacters - CutMark.Length;
        return marked[..(char.IsLowSurrogate(marked[kept]) ? kept - 1 : kept)] + CutMark;
    }
}
