using Lumehop.Formats.Tables;

namespace Lumehop.Workbench.Editing;

/// <summary>A user's own table under edit. Its titles, headings and other columns stay as they are.</summary>
internal sealed class InputTable
{
    private const int RowsSearched = 10;

    private readonly CellGrid _grid;
    private readonly List<GridRow> _above;
    private readonly List<string> _headings;
    private readonly Dictionary<int, Column> _meanings = [];
    private readonly List<GridRow?> _rows;

    public InputTable(TableSpec spec, CellGrid grid)
    {
        (Spec, _grid) = (spec, grid);
        Header header = Header.Find(grid, spec.Shape);

        // With no known heading, the header is the first row that is as wide as any.
        int at = header.Headings.Count > 0
            ? header.RowIndex
            : grid.Rows.Take(RowsSearched).Index().DefaultIfEmpty().MaxBy(row => row.Item.Cells?.Count(cell => cell.Length > 0)).Index;
        _above = [.. grid.Rows.Take(at)];
        _headings = [.. grid.Rows.ElementAtOrDefault(at).Cells ?? []];
        HeaderLine = grid.Rows.ElementAtOrDefault(at).Line;
        _rows = [.. grid.Rows.Skip(at + 1).Select(row => (GridRow?)row)];
        foreach (Heading heading in header.Headings)
            _meanings.TryAdd(heading.Index, heading.Column);
    }

    public TableSpec Spec { get; }

    public string File => _grid.File;

    public int HeaderLine { get; }

    public IReadOnlyList<string> Headings => _headings;

    public IEnumerable<GridRow> Rows => _rows.OfType<GridRow>();

    /// <summary>Lumehop's name for a column, 'keep' or 'ignore'. Null for a heading that nobody has explained.</summary>
    public string? MeaningOf(int column) => _meanings.GetValueOrDefault(column)?.Name
        ?? Array.Find([UserHeadings.Keep, UserHeadings.Ignore], word => _grid.Headings.Says(_headings[column], word));

    /// <summary>The place of a column, by its heading or by Lumehop's name for it. Null if the table has none.</summary>
    public int? Find(string name) => _headings.IndexOf(name) is >= 0 and int index
        ? index
        : _meanings.Where(meaning => meaning.Value.Name == name).Select(meaning => (int?)meaning.Key).Min();

    /// <param name="row">Counted from 0, before any removal. Null adds a row.</param>
    /// <param name="cells">A column that the table lacks is added.</param>
    public void Set(int? row, IReadOnlyDictionary<string, string> cells)
    {
        GridRow before = row is { } index ? RowAt(index) : new GridRow(Line: 0, []);
        Dictionary<int, string> changed = [];
        foreach ((string name, string? text) in cells)
        {
            int column = Find(name) ?? AddColumn(name);
            string typed = text?.Trim() ?? "";
            if (typed.Any(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter)))
                throw new InputException(Spec.Name, line: null, $"The cell under '{name}' holds a control character.", "Give plain text.");

            // Without the mark, a row that starts with "// " or "# " would be read as a comment.
            if (typed != CsvText.Unmark(before[column]))
                changed[column] = NumberText.Parse(typed) is null ? CsvText.Mark(typed) : typed;
        }

        IEnumerable<int> columns = Enumerable.Range(0, Math.Max(_headings.Count, before.Cells.Length));
        bool IsStored(int column) => !changed.ContainsKey(column) && before.IsStoredNumber?.ElementAtOrDefault(column) == true;
        GridRow after = new(before.Line, [.. columns.Select(column => changed.GetValueOrDefault(column) ?? before[column])])
        {
            IsStoredNumber = [.. columns.Select(IsStored)],
        };
        if (row is { } place)
            _rows[place] = after;
        else
            _rows.Add(after);
    }

    public void Remove(int row)
    {
        RowAt(row);
        _rows[row] = null;
    }

    /// <summary>The decimal mark by which a number such as 1.200 is read. Null if the table's numbers do not settle it.</summary>
    public char? DecimalMark()
    {
        bool point = Numbers().Any(cell => cell.Number.WithComma is null);
        bool comma = Numbers().Any(cell => cell.Number.WithPoint is null);
        return point != comma ? (point ? '.' : ',') : !point && _grid.Separator == ',' ? '.' : null;
    }

    /// <summary>Refuses edits that would make another row's 1.200 a thousand times larger or smaller.</summary>
    /// <param name="earlier">The <see cref="DecimalMark"/> before them.</param>
    public void RequireMark(char? earlier)
    {
        static bool IsAmbiguous(NumberText number) => number is { WithPoint: { } one, WithComma: { } other } && !one.Equals(other);
        if (earlier is null || DecimalMark() is not { } mark || mark == earlier)
            return;
        if (Numbers().FirstOrDefault(cell => cell.Line > 0 && IsAmbiguous(cell.Number)) is not { Text: not null } victim)
            return;
        string cause = $"The edit would change the table's decimal mark, and with it the value of '{victim.Text}'.";
        throw new InputException(File, victim.Line, cause, $"Write decimals after '{earlier}', or write that number without a mark.");
    }

    public string ToCsv() => CsvText.Write(_grid with { Rows = [.. _above, new GridRow(HeaderLine, [.. _headings]), .. Rows] });

    private IEnumerable<(int Line, string Text, NumberText Number)> Numbers() =>
        from row in Rows
        where !Remarks.IsComment(row)
        from meaning in _meanings
        where meaning.Value.IsNumeric
        let number = NumberText.Parse(row[meaning.Key])
        where number is not null
        select (row.Line, row[meaning.Key], number.GetValueOrDefault());

    private GridRow RowAt(int row) => _rows.ElementAtOrDefault(row)
        ?? throw new InputException(Spec.Name, line: null, FormattableString.Invariant($"The table has no row {row}."), "Count from 0.");

    private int AddColumn(string name)
    {
        if (Spec.Shape.All.FirstOrDefault(column => column.Name == name) is not { } known)
        {
            string cure = NearestName.Suggest(name, Spec.Shape.All.Select(column => column.Name).Concat(_headings), "Check the name.");
            throw new InputException(Spec.Name, line: null, $"The table can have no column '{name}'.", cure);
        }

        _meanings[_headings.Count] = known;
        _headings.Add(name);
        return _headings.Count - 1;
    }
}
