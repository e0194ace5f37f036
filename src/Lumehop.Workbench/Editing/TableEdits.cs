using System.ComponentModel;
using Lumehop.Formats.Tables;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Editing;

/// <summary>A change to one row of a table.</summary>
internal sealed record Edit(
    [property: Description("sites, spans, services, prices, candidates, purchases or stock.")] string Table,
    [property: Description("Counted from 0, as the table was before the first edit of the list. Null adds a row.")] int? Row = null,
    [property: Description("The new text under each heading, or under Lumehop's name for a column.")]
    Dictionary<string, string>? Cells = null,
    bool Remove = false);

/// <summary>Applies edits. A table that is edited becomes a CSV file of its own, and the file that it came from stays as it is.</summary>
internal static class TableEdits
{
    public static InputSet Apply(InputSet inputs, IReadOnlyList<Edit> edits)
    {
        ILookup<TableSpec, Edit> byTable = edits.Where(edit => edit.Table != PriceList.Name).ToLookup(edit => TableSpec.Find(edit.Table));
        if (edits.Where(edit => edit.Table == PriceList.Name).ToArray() is [_, ..] prices)
            inputs = PriceList.Apply(inputs, prices);
        foreach (IGrouping<TableSpec, Edit> ofTable in byTable)
        {
            inputs = Separated(inputs, ofTable.Key);
            if (ofTable.Count(edit => edit.Remove) is > 0 and int removals)
                inputs = ReadyForRemoval(inputs, ofTable.Key, removals);
        }

        // Between two tables the inputs may contradict each other, so all are read before any is changed.
        Reading before = new(inputs);
        foreach (IGrouping<TableSpec, Edit> ofTable in byTable)
        {
            InputTable table = TableOf(before, ofTable.Key);
            char? mark = table.DecimalMark();
            foreach (Edit edit in ofTable)
                Apply(table, edit);
            table.RequireMark(mark);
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
        : throw Refusal.Conflict(spec.Name, "Its file cannot be read, so it cannot be edited.", "Correct the file, and add it again.");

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

    /// <summary>The same problem, stated so that rows can go and leave the rest as it is.</summary>
    private static InputSet ReadyForRemoval(InputSet inputs, TableSpec spec, int removals)
    {
        Reading reading = new(inputs);
        InputTable table = TableOf(reading, spec);
        if (removals < table.Rows.Count())
            return StateIds(table, reading) && Saved(inputs, table) is var named && Restatement.IsSame(reading, named) ? named : inputs;

        // With the table's file gone, any such table inside the network's file would take its place.
        Reading without = new(inputs.With(spec.Option, value: null));
        bool hidesAnother = spec == TableSpec.Services
            ? without.Traffic.Count > 0 || without.StatedGrid(spec) is not null
            : spec == TableSpec.Sites && without.StatedGrid(spec) is not null;
        return hidesAnother ? Separated(inputs, TableSpec.Spans) : inputs;
    }

    /// <summary>Ids that are made up go by a row's place, so a removal would give later rows the ids of others.</summary>
    /// <returns>Whether it wrote any.</returns>
    private static bool StateIds(InputTable table, Reading reading)
    {
        const string Id = "id";
        string[] ids = table.Spec == TableSpec.Services ? [.. reading.Traffic.Select(demand => demand.Id)]
            : table.Spec == TableSpec.Spans ? [.. (reading.Network?.Links ?? []).Select(link => link.Id)]
            : [];
        bool goByPlace = table.Spec == TableSpec.Services || Array.Exists(ids, id => id.Contains('#', StringComparison.Ordinal));
        (int Index, GridRow Item)[] rows = [.. table.Rows.Index().Where(row => !Remarks.IsComment(row.Item))];
        bool areStated = table.Find(Id) is { } column && Array.TrueForAll(rows, row => row.Item[column].Length > 0);
        if (!goByPlace || areStated || rows.Length != ids.Length)
            return false;
        foreach (((int index, _), string id) in rows.Zip(ids))
            table.Set(index, new Dictionary<string, string> { [Id] = id });
        return true;
    }

    /// <summary>The same problem, with this table and those that must go with it in CSV files.</summary>
    private static InputSet Separated(InputSet inputs, TableSpec spec)
    {
        Reading reading = new(inputs);
        bool isOwnFile = inputs[spec.Option] is not null && reading.StatedGrid(spec) is { Separator: not null };
        if (isOwnFile || reading.Grid(spec) is null)
            return inputs;

        // Once the network's file is replaced, the nodes and the traffic that were in it need files of their own.
        bool isSheet = inputs[spec.Option] is null && reading.HasNetworkTable && reading.StatedGrid(spec) is not null;
        bool replacesNetwork = spec == TableSpec.Spans
            || (spec == TableSpec.Sites && !reading.HasNetworkTable)
            || (spec == TableSpec.Services && isSheet);
        TableSpec[] network = [TableSpec.Spans, TableSpec.Sites, TableSpec.Services];
        bool IsInNetwork(TableSpec table) => table == TableSpec.Spans || inputs[table.Option] is null;
        IEnumerable<TableSpec> moved = replacesNetwork ? network.Where(IsInNetwork) : [spec];
        InputSet separated = inputs;
        foreach (InputTable table in moved.Select(one => TableOf(reading, one)))
        {
            separated = Saved(separated, table);
            if (table.Spec == TableSpec.Services && reading.StatedGrid(table.Spec) is null)
                separated = separated.With("traffic-scale", null).With("traffic-unit", null);
        }

        return separated == inputs ? inputs : Restatement.Verified(reading, separated, spec.Name);
    }
}
