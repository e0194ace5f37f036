namespace Lumehop.Formats.Tables;

/// <summary>Where a grid holds a matrix: a row of names, and under it a column that repeats them.</summary>
/// <param name="RowIndex">The place of the names among the rows of the grid.</param>
/// <param name="NameColumn">The column that names each row.</param>
/// <param name="Shift">1 where the row of names has no corner cell, so that each name stands left of its column.</param>
internal sealed record MatrixLayout(int RowIndex, int NameColumn, int Shift)
{
    /// <summary>Null unless most of the names in some row also start the rows under it.</summary>
    public static MatrixLayout? Find(CellGrid grid) => Enumerable
        .Range(0, Math.Clamp(grid.Rows.Count - 1, 0, Header.MostRowsAbove))
        .SelectMany(index => Candidates(grid, index))
        .FirstOrDefault(layout => layout.Fits(grid));

    /// <summary>The rows are named at their start, or else at their end.</summary>
    private static IEnumerable<MatrixLayout> Candidates(CellGrid grid, int index)
    {
        (GridRow names, GridRow first) = (grid.Rows[index], grid.Rows[index + 1]);
        int start = grid.Rows.Skip(index + 1).Take(2).Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        bool lacksCorner = first.Cells.Length == names.Cells.Length + 1 && names[start] == first[start];
        yield return new MatrixLayout(index, start, lacksCorner ? 1 : 0);
        if (NumberText.Parse(first.Cells[^1]) is null)
            yield return new MatrixLayout(index, first.Cells.Length - 1, Shift: 0);
    }

    private bool Fits(CellGrid grid)
    {
        // With a number in the corner, the row is data. Nodes named 1, 2 and 3 would hide that.
        GridRow names = grid.Rows[RowIndex];
        if (Remarks.IsComment(names) || (Shift == 0 && NumberText.Parse(names[NameColumn]) is not null))
            return false;
        IEnumerable<string> columnNames = names.Cells.Where((cell, column) => cell.Length > 0 && column + Shift != NameColumn);
        HashSet<string> above = [.. columnNames.Select(NameText.Fold)];
        IEnumerable<string> rowNames = grid.Rows.Skip(RowIndex + 1).Take(above.Count + 1).Select(row => row[NameColumn]);
        int repeated = rowNames.Select(NameText.Fold).Distinct().Count(above.Contains);
        return above.Count >= 2 && 2 * repeated >= above.Count;
    }
}
