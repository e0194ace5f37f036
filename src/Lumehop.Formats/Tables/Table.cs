namespace Lumehop.Formats.Tables;

/// <summary>A grid with a header that fits a shape. Its rows leave out titles, comments and totals.</summary>
internal sealed class Table
{
    /// <summary>The most warnings that one table gives about ignored columns.</summary>
    public const int MostWarnings = 20;

    private readonly CellGrid _grid;
    private readonly GridRow _header;
    private readonly TableShape _shape;
    private readonly Diagnostics _diagnostics;
    private readonly Dictionary<Column, Heading> _headings = [];
    private readonly List<Heading> _repeats = [];
    private readonly List<GridRow> _rows;

    /// <param name="nodes">The known nodes, one of which may be named like a row of totals.</param>
    /// <exception cref="InputException">The header does not fit the shape.</exception>
    public Table(CellGrid grid, TableShape shape, Diagnostics diagnostics, NodeNames? nodes = null)
    {
        (_grid, _shape, _diagnostics) = (grid, shape, diagnostics);
        Header header = Header.Find(grid, shape);
        if (grid.Rows.Count == 0)
            throw new InputException(File, line: null, "The file has only empty cells.", shape.Hint);
        _header = grid.Rows[header.RowIndex];
        header.Headings.ForEach(AddHeading);
        Others = [.. FindOthers()];
        foreach (Column column in shape.Required)
            RequireAny(column);
        WarnOfIgnoredColumns();
        WarnOfDataAboveHeader(grid.Rows.Take(header.RowIndex));
        _rows = [.. grid.Rows.Skip(header.RowIndex + 1).Where(row => !Remarks.IsComment(row) && !RepeatsHeader(row))];
        if (_rows.Count > 0 && TakeUnits(_rows[0]))
            _rows.RemoveAt(0);
        RemoveTotals(nodes);
        int[] numeric = [.. _headings.Values.Where(heading => heading.Column.IsNumeric).Select(heading => heading.Index)];
        Numbers = new NumberReader(grid, _rows.SelectMany(row => numeric.Select(column => (row, column))));
    }

    public string File => _grid.File;

    public NumberReader Numbers { get; }

    public IEnumerable<TableRow> Rows => _rows.Select(row => new TableRow(this, row));

    /// <summary>The columns that are not read, but for those that the user has set aside.</summary>
    public OtherColumn[] Others { get; }

    public IEnumerable<string> CellsAt(int index) => _rows.Select(row => row[index]);

    /// <summary>The headings after the first, of a column that may repeat.</summary>
    public IEnumerable<Heading> RepeatsOf(Column column) => _repeats.Where(heading => heading.Column == column);

    public bool Has(Column column) => _headings.ContainsKey(column);

    public Heading? HeadingOf(Column column) => _headings.GetValueOrDefault(column);

    public InputException HeaderError(string cause, string cure) => new(File, _header.Line, cause, cure);

    public void RequireAny(params Column[] columns)
    {
        if (columns.Any(Has))
            return;
        string row = $"If it has another heading, add a row such as 'Your heading,{columns[0].Name}' to --columns.";
        string cure = Others.Length > 0 && _shape.TakesUserHeadings ? $"{_shape.Hint} {row}" : _shape.Hint;
        throw HeaderError($"The header has no column '{string.Join("' or '", columns.Select(column => column.Name))}'.", cure);
    }

    public void RequireRows(int most = int.MaxValue)
    {
        if (_rows.Count == 0)
            throw HeaderError("The table has a header and no rows.", $"List the {_shape.Subject} under it.");
        if (_rows.Count > most)
        {
            string cause = FormattableString.Invariant($"The table passes the limit of {most} {_shape.Subject}.");
            throw new InputException(File, _rows[most].Line, cause, "Check that it is the right file.");
        }
    }

    /// <summary>Reads each row, and goes on past a bad one. The errors are left in the diagnostics.</summary>
    public void ReadRows(Action<TableRow> read)
    {
        int width = Array.FindLastIndex(_header.Cells, cell => cell.Length > 0) + 1;
        foreach (GridRow row in _rows)
        {
            _diagnostics.Attempt(File, row.Line, () =>
            {
                TableRow cells = new(this, row);
                if (Overflow(row, width) is { } cause)
                    throw cells.Error(cause, "Name its column, or put a number or name that has a comma in quotation marks.");
                read(cells);
            });
        }
    }

    private void AddHeading(Heading heading)
    {
        if (heading.HasUnknownUnit)
            throw HeaderError($"The unit of column '{heading.Text}' is not known.", $"Use {heading.Column.Units!.Choices}.");
        if (_headings.Values.FirstOrDefault(other => other.Index == heading.Index && other.Rank == HeadingRank.Stated) is { } twin)
        {
            string meanings = $"'{heading.Text}' is said to mean both '{twin.Column.Name}' and '{heading.Column.Name}'.";
            throw HeaderError(meanings, "Remove one of the two rows from --columns.");
        }

        if (_headings.TryAdd(heading.Column, heading))
            return;
        if (heading.Column.MayRepeat)
        {
            _repeats.Add(heading);
            return;
        }

        (string first, string name) = (_headings[heading.Column].Text, heading.Column.Name);
        if (first == heading.Text)
            throw HeaderError($"Two columns are named '{first}'.", "Remove or rename one.");
        string cure = heading.Rank == HeadingRank.Stated
            ? "Remove one of the two rows from --columns."
            : $"Remove or rename one, or choose with a --columns row such as {UserHeadings.Row(first, name)}.";
        throw HeaderError($"Both '{first}' and '{heading.Text}' could be the column '{name}'.", cure);
    }

    private IEnumerable<OtherColumn> FindOthers()
    {
        HashSet<int> used = [.. _headings.Values.Concat(_repeats).Select(heading => heading.Index)];
        UniqueNames labels = new([]);
        foreach ((int index, string cell) in _header.Cells.Take(Header.MostColumns).Index())
        {
            string text = CsvText.Unmark(cell);
            if (NameText.Tidy(text) is { Length: > 0 } label && !used.Contains(index) && !_grid.Headings.Says(text, UserHeadings.Ignore))
                yield return new OtherColumn(index, text, labels.Like(label), _grid.Headings.Says(text, UserHeadings.Keep));
        }
    }

    private void WarnOfIgnoredColumns()
    {
        string fate = _shape.KeepsOthers ? "is ignored in planning, and kept for the reports" : "is ignored";
        IEnumerable<string> absent = _shape.All.Where(column => !Has(column)).Select(column => column.Name);
        foreach (string name in Others.Where(column => !column.IsKept).Select(column => column.Text).Take(MostWarnings))
            _diagnostics.Warn(File, _header.Line, $"Column '{name}' {fate}.", NearestName.Suggest(name, absent, otherwise: ""));
    }

    private void WarnOfDataAboveHeader(IEnumerable<GridRow> rowsAbove)
    {
        const string Cure = "If it is data, move the header to the top.";
        foreach (GridRow row in rowsAbove.Where(row => !Remarks.IsComment(row)))
        {
            bool fillsEveryColumn = _headings.Values.All(heading => row[heading.Index].Length > 0);
            if (fillsEveryColumn && row.Cells.Any(cell => NumberText.Parse(cell) is not null))
                _diagnostics.Warn(File, row.Line, "The row lies above the header, and is ignored.", Cure);
        }
    }

    /// <summary>Joined exports repeat their header. A row that repeats one heading, or only "A" and "Z", could be data.</summary>
    private bool RepeatsHeader(GridRow row) =>
        _headings.Count > 1
        && row.Cells.AsSpan().SequenceEqual(_header.Cells, StringComparer.OrdinalIgnoreCase)
        && _headings.Values.Any(heading => !heading.IsFallback);

    /// <summary>Whether the row holds only units, which then count as part of the headings.</summary>
    private bool TakeUnits(GridRow row)
    {
        Heading[] filled = [.. _headings.Values.Where(heading => NameText.Key(row[heading.Index]).Length > 0)];
        if (filled.Length == 0 || !filled.All(heading => heading.Column.IsNumeric && NumberText.Parse(row[heading.Index]) is null))
            return false;
        foreach (Heading heading in filled)
            _headings[heading.Column] = heading with { UnitSize = UnitSizeUnder(heading, row) };
        return true;
    }

    private double UnitSizeUnder(Heading heading, GridRow row)
    {
        string unit = row[heading.Index];
        if (heading.Column.Units?.SizeOf(unit) is not { } size)
        {
            string cure = heading.Column.Units is { } units ? $"Remove the row, or use {units.Choices}." : "Remove the row.";
            throw new InputException(File, row.Line, $"The row seems to hold units, but '{unit}' is no unit for '{heading.Text}'.", cure);
        }

        if (heading.UnitSize is null || heading.UnitSize.Equals(size))
            return size;
        string cause = $"The unit '{unit}' contradicts the heading '{heading.Text}'.";
        throw new InputException(File, row.Line, cause, "Correct one of the two.");
    }

    private void RemoveTotals(NodeNames? nodes)
    {
        int[] names = [.. _shape.Required.Where(column => !column.IsNumeric).Select(column => _headings[column].Index)];
        int lastLine = _rows.Count > 0 ? _rows[^1].Line : 0;
        bool IsTotals(GridRow row) =>
            (Remarks.IsTotal(row.FirstText) || names.Any(index => Remarks.IsTotal(row[index])))
            && !names.Any(index => nodes?.Has(row[index]) == true)
            && (names.Length == 1 ? row.Line == lastLine : names.Any(index => row[index].Length == 0));

        foreach (GridRow row in _rows.Where(IsTotals).Take(1))
            _diagnostics.Warn(File, row.Line, "Rows of totals, such as this one, are ignored.", "");
        _rows.RemoveAll(IsTotals);
    }

    // Otherwise "A,B,1,250" would be a link of 1 km, and so would "A,B,1,250," under "from,to,km,note".
    private string? Overflow(GridRow row, int width)
    {
        if (_grid.Separator is null || row.Cells.Length <= width)
            return null;
        if (row.Cells.Skip(_grid.Separator == ',' ? width : _header.Cells.Length).FirstOrDefault(cell => cell.Length > 0) is { } stray)
            return $"The cell '{stray}' lies past the last column.";
        int usualLength = Math.Min(_rows[0].Cells.Length, _rows[^1].Cells.Length);
        bool isLongerThanOthers = row.Cells.Length > _header.Cells.Length && (_rows.Count == 1 || row.Cells.Length > usualLength);
        if (_grid.Separator != ',' || !isLongerThanOthers)
            return null;
        bool IsFollowedByDigit(Heading heading) => row[heading.Index + 1] is [>= '0' and <= '9', ..];
        bool hasSplitNumber = _headings.Values.Any(heading => heading.Column.IsNumeric && IsFollowedByDigit(heading));
        return hasSplitNumber ? "The row has more cells than the header, so a comma may have split a number." : null;
    }
}
