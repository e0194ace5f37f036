namespace Lumehop.Formats.Tables;

/// <summary>The row of a grid that names its columns, under any titles.</summary>
/// <param name="RowIndex">Its place among the rows of the grid.</param>
/// <param name="Headings">A column is there twice where two headings stand for it.</param>
internal sealed record Header(int RowIndex, List<Heading> Headings)
{
    public const int MostRowsAbove = 100;

    public const int MostColumns = 1000;

    /// <summary>
    /// The first row with the required columns, unless it has one heading and a later row has more. Failing that, the row with the
    /// most headings.
    /// </summary>
    public static Header Find(CellGrid grid, TableShape shape)
    {
        Header best = new(RowIndex: 0, []);
        foreach ((int index, GridRow row) in grid.Rows.Take(MostRowsAbove).Index())
        {
            Header header = new(index, HeadingsOf(row, shape, grid.Headings));
            if (header.Fits(shape) && header.Headings.Count > 1)
                return header;
            if ((header.Fits(shape), header.Headings.Count).CompareTo((best.Fits(shape), best.Headings.Count)) > 0)
                best = header;
        }

        return best;
    }

    public bool Fits(TableShape shape) => shape.Required.All(Has);

    public bool Has(Column column) => Headings.Exists(heading => heading.Column == column);

    /// <summary>The columns that one cell could stand for.</summary>
    public static List<Heading> Meanings(string cell, int index, TableShape shape, UserHeadings stated)
    {
        if (stated.Find(cell, index, shape) is { } meanings)
            return meanings;
        List<Heading> matches = [.. shape.All.Select(column => column.Match(cell, index)).OfType<Heading>()];

        // "Loss (A-Z)" is the loss of one direction, and not a loss in the unit "A-Z".
        if (matches.Exists(match => !match.HasUnknownUnit))
            matches.RemoveAll(match => match.HasUnknownUnit);
        return matches;
    }

    private static List<Heading> HeadingsOf(GridRow row, TableShape shape, UserHeadings stated)
    {
        List<Heading> headings = [.. row.Cells.Take(MostColumns).SelectMany((cell, index) => Meanings(cell, index, shape, stated))];
        ILookup<Column, HeadingRank> ranks = headings.ToLookup(heading => heading.Column, heading => heading.Rank);
        headings.RemoveAll(heading => !heading.Column.MayRepeat && heading.Rank > ranks[heading.Column].Min());
        if (headings.Exists(heading => !heading.IsFallback))
            return headings;

        // "A,Z,km" is a header, but "A,Z,80" and "A,B" are links.
        bool hasNumber = row.Cells.Any(cell => NumberText.Parse(cell) is not null);
        bool couldBeData = hasNumber || headings.Exists(heading => NameText.Key(heading.Text) == "b");
        return couldBeData ? [] : headings;
    }
}
