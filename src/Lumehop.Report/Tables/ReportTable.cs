namespace Lumehop.Report.Tables;

/// <summary>One table, as the page, the workbook and CSV all show it.</summary>
/// <param name="Rows">A cell is a string, an int, a finite double or null.</param>
internal sealed record ReportTable(string Title, string[] Headings, IReadOnlyList<object?[]> Rows);
