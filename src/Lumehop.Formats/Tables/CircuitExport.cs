using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>The table of lightpaths that a report exports: its columns, and what it says of the whole network.</summary>
internal sealed class CircuitExport
{
    public static readonly Column Connection = new("Connection"), Requests = new("Requests"), Status = new("Status");
    public static readonly Column Lightpath = new("Lightpath"), Centre = new("Centre, THz"), SlotWidth = new("m");
    public static readonly Column Rates = new("Rate of each request"), Protections = new("Protection of each request");
    public static readonly Column To = new("To"), Direction = new("Direction"), Ends = new("Backup ends in");

    // The route, the channel and the equipment decide these.
    private static readonly string[] Derived =
        ["From", "km", "First slot", "Slots", "n", "Gb/s", "GSNR, dB", "Q, dB", "Margin, dB", "Cause", "Cure"];

    private static readonly TableShape Shape = new(
        "lightpaths",
        "Export it again with 'lumehop report'.",
        [Connection, Requests, Lightpath, Columns.Route],
        [
            Status, Columns.Role, Columns.RouteLinks, Columns.Channel, Centre, SlotWidth, Columns.Transceiver, Columns.Mode,
            Columns.Carriers, Rates, Protections, To, Direction, Ends, .. Derived.Select(heading => new Column(heading)),
        ]);

    private readonly CellGrid _grid;

    /// <exception cref="InputException">Its rows disagree on the direction, or on how backups end.</exception>
    public CircuitExport(CellGrid grid)
    {
        _grid = WithOwnHeadingsOnly(grid);
        Table table = Open(new Diagnostics());
        IsCoherent = table.Has(Centre);
        IsDuplex = Choice(table, Direction, "duplex", "one-way");
        ProtectionStyle = Choice(table, Ends, "switch", "transceivers") is { } hasSwitches
            ? hasSwitches ? Model.ProtectionStyle.OpticalSwitch : Model.ProtectionStyle.Transceivers
            : null;
    }

    public bool IsCoherent { get; }

    /// <summary>Null in a table of release 0.1.0, which does not say.</summary>
    public bool? IsDuplex { get; }

    /// <summary>Null if it has no backup, or does not say.</summary>
    public ProtectionStyle? ProtectionStyle { get; }

    public static bool Fits(CellGrid grid) => Header.Find(grid, Shape).Fits(Shape);

    public Table Open(Diagnostics diagnostics) => new(_grid, Shape, diagnostics);

    /// <summary>The user's own columns follow the table's, and one such as "Status (input)" must not be taken for them.</summary>
    private static CellGrid WithOwnHeadingsOnly(CellGrid grid)
    {
        Header header = Header.Find(grid, Shape);
        GridRow row = grid.Rows[header.RowIndex];
        string[] cells = [.. row.Cells];
        IEnumerable<Heading> repeats = header.Headings
            .GroupBy(heading => heading.Column)
            .SelectMany(same => same.OrderBy(heading => heading.Text.EndsWith(')')).Skip(1));
        foreach (Heading repeat in repeats)
            cells[repeat.Index] = $"Input {repeat.Text}";
        return grid with { Rows = [.. grid.Rows.Select((each, index) => index == header.RowIndex ? row with { Cells = cells } : each)] };
    }

    /// <summary>Whether a column holds the first of its two words. Null if it is empty.</summary>
    private static bool? Choice(Table table, Column column, string first, string second)
    {
        bool? choice = null;
        foreach (TableRow row in table.Rows)
        {
            if (row.OptionalText(column) is not { } text)
                continue;
            bool isFirst = NameText.Key(text) == NameText.Key(first);
            if (!isFirst && NameText.Key(text) != NameText.Key(second))
                throw row.CellError(column, "is not known", $"Write '{first}' or '{second}'.");
            if ((choice ??= isFirst) != isFirst)
                throw row.CellError(column, "differs from the rows above", "A network has one value for all its circuits.");
        }

        return choice;
    }
}
