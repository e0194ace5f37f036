namespace Lumehop.Formats.Tables;

/// <summary>Reads the ids of services: from the <c>id</c> column of any table, or from a bare list with one on each line.</summary>
internal static class IdList
{
    private static readonly TableShape Shape =
        new("services", "Give one id on each line, or a table with a column 'id'.", [Columns.DemandId], []);

    /// <summary>The line of each id, in the file's order.</summary>
    public static Dictionary<string, int> Read(CellGrid grid)
    {
        Dictionary<string, int> lines = [];
        GridRow[] rows = [.. grid.Rows.Where(row => !Remarks.IsComment(row))];
        bool isBare = rows.All(row => row.Cells.Count(cell => cell.Length > 0) <= 1);
        if (isBare && !Header.Find(grid, Shape).Fits(Shape))
        {
            foreach (GridRow row in rows.Where(row => row.FirstText.Length > 0))
                lines.TryAdd(CsvText.Unmark(row.FirstText), row.Line);
        }
        else
        {
            // The other columns of a table of traffic are no surprise here, so only errors are passed on.
            Diagnostics own = new();
            new Table(grid, Shape, own).ReadRows(row => lines.TryAdd(row.Text(Columns.DemandId), row.Line));
            own.ThrowIfErrors();
        }

        return lines.Count > 0 ? lines : throw new InputException(grid.File, line: null, "The file names no service.", Shape.Hint);
    }
}
