namespace Lumehop.Formats.Tables;

/// <summary>The cells of a file or sheet as text, before any meaning is put on them. Blank rows are left out.</summary>
internal sealed record Grid(string File, IReadOnlyList<GridRow> Rows);

/// <param name="Line">The line on which the row starts, counted from 1.</param>
/// <param name="Cells">Trimmed. Rows may differ in length.</param>
internal readonly record struct GridRow(int Line, string[] Cells);
