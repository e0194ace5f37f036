using System.ComponentModel;
using Lumehop.Formats.Tables;
using Lumehop.Report.Page;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Editing;

/// <summary>What was read from a scenario's files.</summary>
internal sealed record InputsView(
    string Revision,
    [property: Description("A scenario with errors cannot be planned. Each has the 'file' and 'line' of a table's row, where it has one.")]
    IReadOnlyList<InputError> Errors,
    IReadOnlyList<InputError> Warnings,
    [property: Description("The defaults that shape the problem.")] IReadOnlyList<string> Defaults,
    [property: Description("The connections that are asked for and are not live. Null if there are errors.")] int? Requests,
    bool IsCoherent,
    [property: Description("Nodes and sections as the page draws them. Null if the network cannot be read.")] object? Map,
    IReadOnlyList<SpanView> Spans,
    IReadOnlyList<TableView> Tables)
{
    public static InputsView Of(Snapshot scenario)
    {
        Reading reading = new(scenario.Inputs);
        Problem? problem = reading.Loaded?.Problem;
        IEnumerable<TableView?> tables = TableSpec.All
            .Select(spec => reading.Grid(spec) is { } grid ? TableView.Of(new InputTable(spec, grid)) : null)
            .Append(problem is null ? null : TableView.Of(new PriceList(problem)));
        return new InputsView(
            scenario.Revision,
            reading.Errors,
            reading.Loaded?.Warnings ?? [],
            reading.Loaded?.Defaults ?? [],
            problem?.Requests.Count(request => !problem.IsLive(request.Id)),
            reading.IsCoherent,
            reading.Network is { } network ? MapData.Of(network) : null,
            [.. (reading.Network?.Links ?? []).Select(link => new SpanView(link.Id, link.From, link.To))],
            [.. tables.OfType<TableView>()]);
    }
}

internal sealed record SpanView(string Id, string From, string To);

/// <param name="Columns">Lumehop's names for the columns that the table may have.</param>
/// <param name="Required">Those that it must have.</param>
internal sealed record TableView(
    string Name, string File, int HeaderLine, HeadingView[] Headings, RowView[] Rows, string[] Columns, string[] Required)
{
    public static TableView Of(InputTable table)
    {
        HeadingView[] headings = [.. table.Headings.Select((text, column) => new HeadingView(text, table.MeaningOf(column)))];
        RowView[] rows = [.. table.Rows.Select(row => new RowView(row.Line, [.. row.Cells.Select(CsvText.Unmark)]))];
        TableShape shape = table.Spec.Shape;
        return new(table.Spec.Name, table.File, table.HeaderLine, headings, rows, NamesOf(shape.All), NamesOf(shape.Required));
    }

    public static TableView Of(PriceList prices)
    {
        HeadingView[] headings = [new(PriceList.Item, PriceList.Item), new(PriceList.Price, PriceList.Price)];
        RowView[] rows = [.. prices.Rows.Select((cells, index) => new RowView(index + 1, cells))];
        return new(PriceList.Name, File: "", HeaderLine: 0, headings, rows, Columns: [], Required: []);
    }

    private static string[] NamesOf(IEnumerable<Column> columns) => [.. columns.Select(column => column.Name)];
}

internal sealed record HeadingView(
    string Text,
    [property: Description("Lumehop's name for the column, 'keep' or 'ignore'. Null if the heading is unknown.")] string? Means);

internal sealed record RowView(int Line, string[] Cells);
