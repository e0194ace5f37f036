namespace Lumehop.Formats.Tables;

/// <summary>The cells of a file or sheet as text, before any meaning is put on them. Blank rows are left out.</summary>
/// <param name="File">What errors call it: the path, and for a workbook the sheet, as in <c>net.xlsx[Links]</c>.</param>
internal sealed record CellGrid(string File, IReadOnlyList<GridRow> Rows)
{
    /// <summary>What divided the cells. Null for a sheet.</summary>
    public char? Separator { get; init; }

    public UserHeadings Headings { get; init; } = UserHeadings.None;

    /// <summary>What had to be assumed to make a grid of the file.</summary>
    public IReadOnlyList<InputError> Warnings { get; init; } = [];
}

/// <param name="Line">The line on which the row starts, or the row of the sheet, counted from 1.</param>
/// <param name="Cells">Trimmed. Rows may differ in length.</param>
internal readonly record struct GridRow(int Line, string[] Cells)
{
    /// <summary>Which cells a workbook held as numbers, so that their point is certainly a decimal point.</summary>
    public bool[]? IsStoredNumber { get; init; }

    public string FirstText => Array.Find(Cells, cell => cell.Length > 0) ?? "";

    /// <summary>Empty past the end of the row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
