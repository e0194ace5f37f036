namespace Lumehop.Formats.Tables;

/// <summary>A grid whose first row names its columns.</summary>
internal sealed class Table
{
    private readonly Grid _grid;
    private readonly GridRow _header;
    private readonly TableShape _shape;
    private readonly Diagnostics _diagnostics;
    private readonly Dictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InputException">The header does not fit the shape.</exception>
    public Table(Grid grid, TableShape shape, Diagnostics diagnostics)
    {
        (_grid, _shape, _diagnostics) = (grid, shape, diagnostics);
        _header = grid.Rows.Count > 0 ? grid.Rows[0] : throw new InputException(File, line: null, "The file has only empty cells.", shape.Hint);
        foreach ((int column, string name) in _header.Cells.Index())
        {
            if (shape.Columns.Contains(name, StringComparer.OrdinalIgnoreCase) && !_columns.TryAdd(name, column))
                throw new InputException(File, _header.Line, $"Two columns are named '{name}'.", "Remove or rename one.");
        }

        foreach (string name in shape.Required)
            RequireAny(name);
        foreach (string name in _header.Cells.Where(name => name.Length > 0 && !Has(name)))
            diagnostics.Warn(File, _header.Line, $"Column '{name}' is ignored.", NearestName.Suggest(name, shape.Columns.Where(known => !Has(known)), otherwise: ""));
    }

    public string File => _grid.File;

    public IEnumerable<TableRow> Rows => _grid.Rows.Skip(1).Select(row => new TableRow(this, row));

    public bool Has(string column) => _columns.ContainsKey(column);

    public int? IndexOf(string column) => _columns.TryGetValue(column, out int index) ? index : null;

    public void RequireAny(params string[] columns)
    {
        if (!columns.Any(Has))
            throw new InputException(File, _header.Line, $"The header has no column '{string.Join("' or '", columns)}'.", _shape.Hint);
    }

    public void RequireRows()
    {
        if (_grid.Rows.Count < 2)
            throw new InputException(File, _header.Line, "The table has a header and no rows.", $"List the {_shape.Subject} under it.");
    }

    /// <summary>Reads each row, and goes on past a bad one. The errors are left in the diagnostics.</summary>
    public void ReadRows(Action<TableRow> read)
    {
        foreach (GridRow row in _grid.Rows.Skip(1))
        {
            _diagnostics.Attempt(File, row.Line, () =>
            {
                RequireHeaderOverEachCell(row);
                read(new TableRow(this, row));
            });
        }
    }

    // Otherwise "A,B,1,250" would be a link of 1 km.
    private void RequireHeaderOverEachCell(GridRow row)
    {
        if (row.Cells.Skip(_header.Cells.Length).FirstOrDefault(cell => cell.Length > 0) is { } stray)
            throw new InputException(File, row.Line, $"The cell '{stray}' lies past the last column.", "Write numbers with no comma, and put a name that has one in quotation marks.");
    }
}
