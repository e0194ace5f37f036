using Lumehop.Formats.Tables;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Editing;

/// <summary>A change to one row of a table.</summary>
/// <param name="Row">Counted from 0, as the table was before the first edit of the list. Null adds a row.</param>
/// <param name="Cells">The new text under each heading, or under Lumehop's name for a column.</param>
internal sealed record Edit(string Table, int? Row = null, Dictionary<string, string>? Cells = null, bool Remove = false);

/// <summary>Applies edits. A table that is edited becomes a CSV file of its own, and the file that it came from stays as it is.</summary>
internal static class TableEdits
{
    public static InputSet Apply(InputSet inputs, IEnumerable<Edit> edits)
    {
        foreach (IGrouping<string, Edit> ofTable in edits.GroupBy(edit => edit.Table).OrderBy(table => table.Key != PriceList.Name))
            inputs = ofTable.Key == PriceList.Name ? PriceList.Apply(inputs, ofTable) : Separated(inputs, TableSpec.Find(ofTable.Key));

        // Between two tables the inputs may contradict each other, so all are read before any is changed.
        Reading before = new(inputs);
        foreach (IGrouping<string, Edit> ofTable in edits.GroupBy(edit => edit.Table).Where(table => table.Key != PriceList.Name))
        {
            InputTable table = TableOf(before, TableSpec.Find(ofTable.Key));
            foreach (Edit edit in ofTable)
                Apply(table, edit);
            inputs = Saved(inputs, table);
        }

        return inputs;
    }

    /// <param name="means">Null takes back what was said of the heading.</param>
    public static InputSet ExplainHeading(InputSet inputs, string heading, string? means)
    {
        const string Option = "columns";
        CellGrid? earlier = inputs[Option] is { } file ? TableFile.Read(file, inputs.Read(file), TableKind.Columns) : null;
        InputSet changed = inputs.WithText(Option, "columns.csv", UserHeadings.Rewrite(earlier, heading, means));
        UserHeadings.Read(new InputFiles(changed.Open), changed[Option]!);
        return changed;
    }

    public static InputTable TableOf(Reading reading, TableSpec spec) => reading.Grid(spec) is { } grid
        ? new InputTable(spec, grid)
        : throw Refusal.Conflict(spec.Name, "The table cannot be edited, because its file cannot be read.", "Correct that, and add it again.");

    private static void Apply(InputTable table, Edit edit)
    {
        if (!edit.Remove)
            table.Set(edit.Row, edit.Cells ?? []);
        else
            table.Remove(edit.Row ?? throw new InputException(edit.Table, line: null, "The edit does not say which row to remove.", ""));
    }

    /// <summary>A table with no rows left is no input, as the readers refuse an empty one.</summary>
    private static InputSet Saved(InputSet inputs, InputTable table) => table.Rows.Any() || table.Spec == TableSpec.Spans
        ? inputs.WithText(table.Spec.Option, table.Spec.File, table.ToCsv())
        : inputs[table.Spec.Option] is { } file ? inputs.Without(file) : inputs;

    /// <summary>The same problem, with this table and those that must go with it in CSV files.</summary>
    private static InputSet Separated(InputSet inputs, TableSpec spec)
    {
        Reading reading = new(inputs);
        bool isOwnFile = inputs[spec.Option] is not null && reading.StatedGrid(spec) is { Separator: not null };
        if (isOwnFile || reading.Grid(spec) is null)
            return inputs;

        // Once the network's file is replaced, the nodes and the traffic that were in it need files of their own.
        bool replacesNetwork = spec == TableSpec.Spans
            || (spec == TableSpec.Sites && !reading.HasNetworkTable)
            || (spec == TableSpec.Services && inputs[spec.Option] is null && reading.HasNetworkTable && reading.StatedGrid(spec) is not null);
        TableSpec[] network = [TableSpec.Spans, TableSpec.Sites, TableSpec.Services];
        IEnumerable<TableSpec> moved = replacesNetwork ? network.Where(one => one == TableSpec.Spans || inputs[one.Option] is null) : [spec];
        InputSet separated = inputs;
        foreach (InputTable table in moved.Select(one => TableOf(reading, one)))
        {
            separated = Saved(separated, table);
            if (table.Spec == TableSpec.Services && reading.StatedGrid(table.Spec) is null)
                separated = separated.With("traffic-scale", null).With("traffic-unit", null);
        }

        return Restatement.Verified(reading, separated, spec.Name);
    }
}
