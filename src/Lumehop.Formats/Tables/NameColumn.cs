namespace Lumehop.Formats.Tables;

/// <summary>Tells which of several columns, such as "Site Code" and "Site Name", holds the names that the other tables use.</summary>
internal static class NameColumn
{
    /// <summary>The grid, with the heading whose cells are most often in use stated to be the column.</summary>
    public static CellGrid Settle(CellGrid grid, TableShape shape, Column column, Func<string, bool> isInUse)
    {
        Header header = Header.Find(grid, shape);
        if (!header.Has(column) || header.Headings.Exists(heading => heading.Column == column && heading.Rank == HeadingRank.Stated))
            return grid;
        Heading[] candidates = [.. grid.Rows[header.RowIndex].Cells
            .Take(Header.MostColumns)
            .SelectMany((cell, index) => Header.Meanings(cell, index, shape, grid.Headings))
            .Where(heading => heading.Column == column)
            .OrderBy(heading => heading.Rank)];
        if (candidates.Length == 1)
            return grid;
        int Uses(Heading heading) => grid.Rows.Skip(header.RowIndex + 1).Select(row => row[heading.Index]).Distinct().Count(isInUse);

        // If none is in use, the fault is in the other table, which reports it.
        return grid with { Headings = grid.Headings.With(candidates.MaxBy(Uses)!.Text, column) };
    }

    /// <summary>The heading of the names in a table that numbers its nodes, as Topology Bench does. Null for any other table.</summary>
    public static string? LabelsBesideNumbers(CellGrid nodes)
    {
        Header header = Header.Find(nodes, TableShapes.Nodes);
        if (header.Headings.Find(heading => heading.Column == Columns.Name) is not { } ids || NameText.Key(ids.Text) != "nodeid")
            return null;
        string? labels = Array.Find(nodes.Rows[header.RowIndex].Cells, cell => NameText.Key(cell) == "locationname");
        return labels is not null && nodes.Headings.Find(labels, index: 0, TableShapes.Nodes) is null ? labels : null;
    }

    /// <summary>Whether a name is at an end of some link, in any letter case.</summary>
    public static Func<string, bool> EndsOf(CellGrid links)
    {
        Header header = Header.Find(links, TableShapes.Links);
        IEnumerable<Heading> ends = header.Headings.Where(heading => heading.Column == Columns.From || heading.Column == Columns.To);
        IEnumerable<string> cells = ends.SelectMany(end => links.Rows.Skip(header.RowIndex + 1).Select(row => row[end.Index]));
        Lazy<HashSet<string>> names = new(() => [.. cells.Where(cell => cell.Length > 0).Select(NameText.Fold)]);
        return name => names.Value.Contains(NameText.Fold(name));
    }
}
