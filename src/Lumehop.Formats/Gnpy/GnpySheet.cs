using Lumehop.Formats.Tables;

namespace Lumehop.Formats.Gnpy;

/// <summary>A sheet of a GNPy workbook: notes, then a row of headings, then data. A heading matches if it holds the name.</summary>
internal sealed class GnpySheet
{
    private const int LowestHeader = 15;

    private readonly CellGrid _grid;
    private readonly int _headerIndex;

    /// <param name="required">Headings that must be there.</param>
    public GnpySheet(CellGrid grid, params string[] required)
    {
        _grid = grid;
        _headerIndex = HeaderIndex(grid, required);
        if (_headerIndex < 0)
        {
            string cause = $"The sheet has no column '{required[0]}'.";
            throw new InputException(grid.File, line: 5, cause, "GNPy's workbooks have their headings in row 5.");
        }

        if (Array.Find(required, name => Column(name) < 0) is { } missing)
            throw HeaderPlace.Error($"The sheet has no column '{missing}'.", "Add the heading.");
    }

    public Place HeaderPlace => new(_grid.File, Header.Line);

    /// <summary>Rows with something under a heading. People keep notes to the right of the table.</summary>
    public IEnumerable<GnpyRow> Rows => _grid.Rows.Skip(_headerIndex + 1)
        .Where(row => Header.Cells.Where((heading, column) => heading.Length > 0 && row[column].Length > 0).Any())
        .Select(row => new GnpyRow(this, row, new Place(_grid.File, row.Line)));

    private GridRow Header => _grid.Rows[_headerIndex];

    public static CellGrid? Find(List<Sheet> sheets, string name) =>
        sheets.Find(sheet => sheet.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase))?.Grid;

    /// <summary>The first row with the most of the headings, as a note above them may hold one too. −1 if no row has any.</summary>
    public static int HeaderIndex(CellGrid grid, params string[] headings)
    {
        int[] found = [.. grid.Rows.TakeWhile(row => row.Line <= LowestHeader)
            .Select(row => headings.Count(heading => row.Cells.Any(cell => cell.StartsWith(heading, StringComparison.OrdinalIgnoreCase))))];
        return found.DefaultIfEmpty().Max() is > 0 and var most ? Array.IndexOf(found, most) : -1;
    }

    /// <summary>
    /// The columns from the cell above the headings that says "east" or "west" up to the other such cell. With no such cell,
    /// east starts at the first column and west is empty.
    /// </summary>
    public Range Group(string side)
    {
        string[] above = _headerIndex > 0 ? _grid.Rows[_headerIndex - 1].Cells : [];
        int Start(string word) => Array.FindIndex(above, cell => cell.Contains(word, StringComparison.OrdinalIgnoreCase));
        (int start, int other) = (Start(side), Start(side == "east" ? "west" : "east"));
        if (start >= 0)
            return start..(other > start ? other : int.MaxValue);
        if (side == "east")
            return 0..(other > 0 ? other : int.MaxValue);
        return 0..0;
    }

    /// <summary>Without the marks, the second of two equal headings would be passed over.</summary>
    public void RequireGroups()
    {
        bool IsRepeated(string heading) => Header.Cells.Count(cell => cell.Contains(heading, StringComparison.OrdinalIgnoreCase)) > 1;

        bool hasTwoGroups = IsRepeated("Distance") || IsRepeated("amp type");
        if (hasTwoGroups && Group("west").End.Value == 0)
            throw HeaderPlace.Error("No cell above the headings marks the 'west' columns.", "Write 'west' above the first of them.");
    }

    public int Column(string name, Range? group = null)
    {
        int end = Math.Min(Header.Cells.Length, group?.End.Value ?? int.MaxValue);
        for (int column = group?.Start.Value ?? 0; column < end; column++)
        {
            if (Header[column].Contains(name, StringComparison.OrdinalIgnoreCase))
                return column;
        }

        return -1;
    }
}

internal readonly record struct GnpyRow(GnpySheet Sheet, GridRow Cells, Place Place)
{
    public string? Text(string heading, Range? group = null)
    {
        int column = Sheet.Column(heading, group);
        return column >= 0 && Cells[column] is { Length: > 0 } text ? text : null;
    }

    public string Required(string heading) =>
        Text(heading) ?? throw Place.Error($"'{heading}' is empty.", "Fill it in, or delete the row.");

    public ImmutableArray<string> List(string heading) =>
        [.. Text(heading)?.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? []];

    public double? Number(string heading, Range? group = null)
    {
        if (Text(heading, group) is not { } text)
            return null;
        bool isStored = Cells.IsStoredNumber?[Sheet.Column(heading, group)] == true;
        return NumberText.Parse(text) is { Unit: "" } number
            && (isStored || number.WithPoint is null || number.WithComma is null || number.WithPoint == number.WithComma)
            && (number.WithPoint ?? number.WithComma) is { } value && double.IsFinite(value)
            ? value
            : throw Place.Error($"'{heading}' is '{text}', which is not plainly a number.", "Enter it as a number, with no unit.");
    }
}
