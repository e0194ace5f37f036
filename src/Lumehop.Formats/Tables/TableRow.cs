namespace Lumehop.Formats.Tables;

/// <summary>The cells of a row by column. A bad cell is an <see cref="InputException"/> that names the line.</summary>
internal readonly struct TableRow(Table table, GridRow row)
{
    public int Line => row.Line;

    /// <summary>Null if the cell is empty, or the table has no such column.</summary>
    public string? OptionalText(Column column) => table.HeadingOf(column) is { } heading ? TextUnder(heading) : null;

    public string Text(Column column) => OptionalText(column) ?? throw Empty(column);

    /// <summary>The items of a cell such as <c>A|B</c>. None if it is empty.</summary>
    public string[] List(Column column)
    {
        string? text = OptionalText(column);
        if (column.MayRepeat)
            text = string.Join('|', table.RepeatsOf(column).Select(TextUnder).Prepend(text));
        return text?.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
    }

    /// <summary>The number in Lumehop's own unit, and whether the cell, its row or its heading stated a unit.</summary>
    public (double Value, bool HasUnit)? OptionalQuantity(Column column, Units? units)
    {
        if (OptionalText(column) is not { } text)
            return null;
        if (units == Units.Rate && ClientCells.GbpsOf(text) is { } gbps)
            return (gbps, HasUnit: true);
        Heading heading = table.HeadingOf(column)!;
        bool isAngle = units == Units.Latitude || units == Units.Longitude;
        (double value, string unit) = table.Numbers.Read(row, heading.Index, $"in column '{heading.Text}'", canBeThousands: !isAngle);
        if (unit.Length == 0 && column.Units is not null && units != Units.Loss && units != Units.Delay)
            unit = OptionalText(Columns.Unit) ?? "";
        double? size = unit.Length == 0 ? heading.UnitSize : UnitSize(column, units, unit);
        if (value < 0 && size < 0)
            throw CellError(column, "has both a minus sign and a direction", "Keep one of the two.");
        return (Scaled(value, size ?? 1), size is not null);
    }

    public double? OptionalNumber(Column column, double least, double most) =>
        OptionalQuantity(column, column.Units) is var (value, _) ? InRange(column, value, least, most) : null;

    public double InRange(Column column, double value, double least, double most)
    {
        if (value >= least && value <= most)
            return value;
        string fault = value < 0 && least == 0 ? "is negative" : "is out of range";
        throw CellError(column, fault, FormattableString.Invariant($"Give a number from {least} to {most}."));
    }

    public int Count(Column column, int most)
    {
        double value = OptionalNumber(column, 0, most) ?? throw Empty(column);
        return double.IsInteger(value) ? (int)value : throw CellError(column, "is not a whole number", "Round it.");
    }

    /// <summary>False if the cell is empty.</summary>
    public bool Flag(Column column) => OptionalText(column)?.ToUpperInvariant() switch
    {
        null or "NO" or "N" or "FALSE" or "0" => false,
        "YES" or "Y" or "TRUE" or "1" or "X" => true,
        _ => throw CellError(column, "is neither yes nor no", "Write 'yes' or 'no'."),
    };

    /// <summary>The filled cells of the columns that are not read.</summary>
    public ImmutableArray<KeyValuePair<string, string>> Details()
    {
        if (table.Others.Length == 0)
            return [];
        GridRow cells = row;
        IEnumerable<OtherColumn> filled = table.Others.Where(column => cells[column.Index].Length > 0);
        return [.. filled.Select(column => KeyValuePair.Create(column.Label, CsvText.Unmark(cells[column.Index])))];
    }

    public int Node(Column column, NodeNames nodes) => nodes.IndexOf(Text(column), table.File, Line);

    public InputException Error(string cause, string cure) => new(table.File, Line, cause, cure);

    public InputException CellError(Column column, string fault, string cure)
    {
        Heading heading = table.HeadingOf(column)!;
        return Error($"'{row[heading.Index]}' in column '{heading.Text}' {fault}.", cure);
    }

    public InputException Empty(Column column) => Error(
        $"The cell in column '{table.HeadingOf(column)!.Text}' is empty.",
        "Fill it in, remove the row, or start the row with '# ' to make it a comment.");

    private string? TextUnder(Heading heading)
    {
        string text = row[heading.Index];
        if (Remarks.IsFormulaError(text))
            throw Error($"'{text}' in column '{heading.Text}' is a formula that failed.", "Correct it in the spreadsheet.");
        return text.Length > 0 ? CsvText.Unmark(text) : null;
    }

    private double UnitSize(Column column, Units? units, string unit)
    {
        if (units?.SizeOf(unit) is { } size)
            return size;
        string cure = units is null ? "Write only the number." : $"Use {units.Choices}.";
        throw CellError(column, $"has the unknown unit '{unit}'", cure);
    }

    /// <summary>Dividing keeps 80,100 m at exactly 80.1 km, since 0.001 has no exact binary form.</summary>
    private static double Scaled(double value, double size) => (Math.Abs(size) < 1 ? value / (1 / size) : value * size) + 0.0;
}
