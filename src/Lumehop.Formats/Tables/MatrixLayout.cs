namespace Lumehop.Formats.Tables;

/// <summary>Where a grid holds a matrix: a row of names, and under it a column that repeats them.</summary>
/// <param name="RowIndex">The place of the names among the rows of the grid.</param>
/// <param name="NameColumn">The column that names each row.</param>
/// <param name="Shift">1 where the row of names has no corner cell, so that each name stands left of its column.</param>
internal sealed record MatrixLayout(int RowIndex, int NameColumn, int Shift)
{
    /// <summary>Null unless most of the names in some row also start the rows under it.</summary>
    public static MatrixLayout? Find(Grid grid)
    {
        for (int index = 0; index < Math.Min(grid.Rows.Count - 1, Header.MostRowsAbove); index++)
        {
            (GridRow names, GridRow first) = (grid.Rows[index], grid.Rows[index + 1]);
            int column = Array.FindIndex(first.Cells, cell => cell.Length > 0);
            bool lacksCorner = first.Cells.Length == names.Cells.Length + 1 && names[column] == first[column];
            HashSet<string> above = [.. names.Cells.Skip(lacksCorner ? column : column + 1).Where(cell => cell.Length > 0).Select(NameText.Fold)];
            int repeated = grid.Rows.Skip(index + 1).Take(above.Count + 1).Select(row => NameText.Fold(row[column])).Distinct().Count(above.Contains);
            if (above.Count >= 2 && 2 * repeated >= above.Count && !Remarks.IsComment(names))
                return new MatrixLayout(index, column, lacksCorner ? 1 : 0);
        }

        return null;
    }
}
