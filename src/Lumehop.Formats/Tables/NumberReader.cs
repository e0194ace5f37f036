using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>Reads the numbers of one table. Whether "1,234" has decimals is settled by the table's other numbers, or is an error.</summary>
/// <param name="numericCells">Every cell of the table that should hold a number.</param>
internal sealed class NumberReader(CellGrid grid, IEnumerable<(GridRow Row, int Column)> numericCells)
{
    private (bool Point, bool Comma)? _marksSeen;

    /// <param name="place">Where the cell is, such as "in column 'km'".</param>
    /// <param name="canBeThousands">False for a quantity that is always small, so that any mark starts its decimals.</param>
    /// <exception cref="InputException">The cell is not a number, or could be two.</exception>
    public (double Value, string Unit) Read(GridRow row, int column, string place, bool canBeThousands = true)
    {
        string text = row[column];
        if (NumberText.Parse(text) is not { } number)
            throw new InputException(grid.File, row.Line, $"'{text}' {place} is not a number.", "Write digits, such as 1250.5.");
        if (number is not { WithPoint: { } withPoint, WithComma: { } withComma } || withPoint.Equals(withComma) || IsStored(row, column))
            return ((number.WithPoint ?? number.WithComma)!.Value, number.Unit);
        (double small, double large) = (double.MinMagnitude(withPoint, withComma), double.MaxMagnitude(withPoint, withComma));
        if (!canBeThousands)
            return (small, number.Unit);
        (bool point, bool comma) = _marksSeen ??= FindMarks();
        if (point != comma)
            return (point ? withPoint : withComma, number.Unit);

        // Programs that write decimal commas divide cells by something else.
        if (!point && grid.Separator == ',' && text.Contains('.', StringComparison.Ordinal))
            return (withPoint, number.Unit);
        string cause = Invariant($"'{text}' {place} could be {small:0.000} or {large}, and the other numbers do not settle which.");
        throw new InputException(grid.File, row.Line, cause, Invariant($"Write {small:0.0000} or {large}."));
    }

    private static bool IsStored(GridRow row, int column) => row.IsStoredNumber is { } stored && column < stored.Length && stored[column];

    private (bool Point, bool Comma) FindMarks()
    {
        (bool point, bool comma) = (false, false);
        foreach ((GridRow row, int column) in numericCells)
        {
            if (!IsStored(row, column) && NumberText.Parse(row[column]) is { } number)
                (point, comma) = (point || number.WithComma is null, comma || number.WithPoint is null);
        }

        return (point, comma);
    }
}
