namespace Lumehop.Formats.Tables;

/// <summary>Tells which sheet of a workbook holds a kind of table.</summary>
internal static class SheetChoice
{
    private static readonly Dictionary<TableKind, string[]> Words = new()
    {
        [TableKind.Links] = ["links", "link", "edges", "fibres", "fibers", "spans"],
        [TableKind.Nodes] = ["nodes", "node", "sites"],
        [TableKind.Traffic] = ["traffic", "demands", "demand", "services"],
        [TableKind.Regenerators] = ["regenerators", "regens", "pools"],
        [TableKind.Transceivers] = ["transceivers", "transponders"],
        [TableKind.Stock] = ["stock"],
        [TableKind.Circuits] = ["live", "existing", "livecircuits"],
        [TableKind.Candidates] = ["candidates"],
        [TableKind.Columns] = ["columns", "headings"],
    };

    /// <summary>The sheet with the kind's name, or else the one with its columns. Null if there is none.</summary>
    /// <param name="takesAnyMatrix">Whether a matrix is traffic even if its sheet's name does not say so. It could hold distances.</param>
    /// <exception cref="InputException">Several sheets fit equally well.</exception>
    public static Sheet? Find(string path, List<Sheet> sheets, TableKind kind, bool takesAnyMatrix)
    {
        Sheet[] fitting = [.. sheets.Where(sheet => KindNamedBy(sheet) == kind)];
        if (fitting.Length == 0)
            fitting = [.. sheets.Where(sheet => KindNamedBy(sheet) is null && HasColumnsOf(sheet, kind, takesAnyMatrix))];

        // A report's workbook has routes on several sheets.
        if (kind == TableKind.Circuits && fitting.Where(sheet => CircuitExport.Fits(sheet.Grid)).ToArray() is [var own])
            return own;

        // Passed over for its unknown headings, a sheet of sites would leave every hut a ROADM.
        if (fitting.Length == 0 && kind == TableKind.Nodes)
            fitting = [.. sheets.Where(sheet => KindNamedBy(sheet) is null && SeemsToListSites(sheet.Grid))];
        if (fitting.Length <= 1)
            return fitting.FirstOrDefault();
        string cause = $"Several sheets could hold the {NameOf(kind)}: {Names(fitting)}.";
        throw new InputException(path, line: null, cause, $"Name exactly one of them '{NameOf(kind)}'.");
    }

    /// <summary>What a table holds, by its columns or else by its name. Null if neither says.</summary>
    public static TableKind? KindOf(Sheet sheet)
    {
        // Candidates and live circuits have the columns of links, and more.
        TableKind[] kinds =
        [
            TableKind.Columns, TableKind.Candidates, TableKind.Stock, TableKind.Circuits, TableKind.Traffic, TableKind.Links,
            TableKind.Nodes, TableKind.Regenerators, TableKind.Transceivers,
        ];
        bool IsInName(TableKind kind) => Words[kind].Any(word => sheet.Name.Contains(word, StringComparison.OrdinalIgnoreCase));
        IEnumerable<TableKind> fitting = kinds.Where(kind => HasColumnsOf(sheet, kind, takesAnyMatrix: true));
        return KindNamedBy(sheet) ?? fitting.Concat(kinds.Where(IsInName)).Cast<TableKind?>().FirstOrDefault();
    }

    public static InputException Missing(string path, List<Sheet> sheets, TableKind kind)
    {
        (string cause, string cure) = sheets.Count == 0
            ? ("The workbook has only empty or hidden sheets.", "Check that it is the right file, and that it was saved.")
            : ($"None of the sheets {Names(sheets)} holds the {NameOf(kind)}.", $"Name the sheet that does '{NameOf(kind)}'.");
        return new InputException(path, line: null, cause, cure);
    }

    private static string NameOf(TableKind kind) => Words[kind][0];

    private static string Names(IEnumerable<Sheet> sheets) => string.Join(", ", sheets.Select(sheet => $"'{sheet.Name}'"));

    private static TableKind? KindNamedBy(Sheet sheet) =>
        Words.Where(kind => kind.Value.Contains(NameText.Key(sheet.Name))).Select(kind => (TableKind?)kind.Key).FirstOrDefault();

    private static bool SeemsToListSites(CellGrid grid) =>
        !Header.Find(grid, TableShapes.Links).Fits(TableShapes.Links) && Lookalikes.HasNodeTypes(grid);

    private static bool HasColumnsOf(Sheet sheet, TableKind kind, bool takesAnyMatrix)
    {
        CellGrid grid = sheet.Grid;
        bool Has(TableShape shape, params Column[] anyOf)
        {
            Header header = Header.Find(grid, shape);
            return header.Fits(shape) && header.Headings.Exists(heading => !heading.IsFallback && anyOf.Contains(heading.Column));
        }

        bool HasLengths() => Has(TableShapes.Links, Columns.Km);
        bool HasEnds() => Has(TableShapes.Links, Columns.From);

        bool isNamedLikeTraffic = Words[TableKind.Traffic].Any(word => sheet.Name.Contains(word, StringComparison.OrdinalIgnoreCase));
        return kind switch
        {
            TableKind.Links => !isNamedLikeTraffic && (HasLengths() || (HasEnds() && !TrafficTable.IsList(grid))),
            TableKind.Nodes => !HasEnds() && Has(
                TableShapes.Nodes,
                Columns.Latitude, Columns.NodeType, Columns.Regenerate, Columns.SitePrice, Columns.Groom, Columns.HubGbps),
            TableKind.Traffic when TrafficTable.IsList(grid) => isNamedLikeTraffic || !HasLengths(),
            TableKind.Traffic => (isNamedLikeTraffic || takesAnyMatrix) && !HasEnds() && MatrixLayout.Find(grid) is not null,
            TableKind.Stock => Header.Find(grid, StockTable.Shape).Fits(StockTable.Shape),
            TableKind.Circuits => Has(TableShapes.Circuits, Columns.Route),
            TableKind.Candidates => Has(CandidatesTable.Shape, Columns.From),
            TableKind.Regenerators => Has(TableShapes.Regenerators, Columns.Regenerators),
            TableKind.Transceivers => Has(TableShapes.Transceivers, Columns.Transceivers),
            _ => UserHeadings.IsTable(grid),
        };
    }
}
