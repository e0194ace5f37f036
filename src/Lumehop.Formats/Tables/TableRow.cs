using System.Globalization;
using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>The cells of a row by column name. A bad cell is an <see cref="InputException"/> that names the line.</summary>
internal readonly struct TableRow(Table table, GridRow row)
{
    public int Line => row.Line;

    /// <summary>Null if the cell is empty, or the table has no such column.</summary>
    public string? OptionalText(string column) =>
        table.IndexOf(column) is { } index && index < row.Cells.Length && row.Cells[index].Length > 0 ? row.Cells[index] : null;

    public string Text(string column) => OptionalText(column) ?? throw Empty(column);

    public double? OptionalNumber(string column, double least, double most)
    {
        if (OptionalText(column) is not { } text)
            return null;
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || double.IsNaN(value))
            throw Error($"'{text}' in column '{column}' is not a number.", "Write digits only, with a point before any decimals.");
        return value >= least && value <= most
            ? value + 0.0 // Turns −0 into 0.
            : throw Error(
                $"'{text}' in column '{column}' is {(value < 0 && least == 0 ? "negative" : "out of range")}.",
                FormattableString.Invariant($"Give a number from {least} to {most}."));
    }

    public double Number(string column, double least, double most) => OptionalNumber(column, least, most) ?? throw Empty(column);

    public int Count(string column, int most)
    {
        double value = Number(column, 0, most);
        return double.IsInteger(value) ? (int)value : throw Error($"'{Text(column)}' in column '{column}' is not a whole number.", "Round it.");
    }

    public Node Node(string column, Network network)
    {
        string name = Text(column);
        return network.FindNode(name) is { } node ? network.Nodes[node] : throw new InputException([UnknownNode.Error(table.File, Line, name, network)]);
    }

    public InputException Error(string cause, string cure) => new(table.File, Line, cause, cure);

    private InputException Empty(string column) => Error($"The cell in column '{column}' is empty.", "Fill it in, or remove the row.");
}
