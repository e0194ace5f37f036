using nietras.SeparatedValues;

namespace Lumehop.Formats.Tables;

/// <summary>Splits delimited text into cells.</summary>
internal static class CsvGrid
{
    public static CellGrid Parse(string file, string text)
    {
        List<GridRow> rows = [];
        char? stated = Separators.Stated(text);
        char separator = stated ?? Separators.Detect(text);
        long cellCount = 0;
        try
        {
            using SepReader reader = Sep.New(separator)
                .Reader(options => options with { HasHeader = false, Unescape = true, Trim = SepTrim.Outer, DisableColCountCheck = true })
                .FromText(text);

            // Sep's own count is wrong for the first row of a file with no header.
            int nextLine = 1;
            foreach (SepReader.Row row in reader)
            {
                int line = nextLine;
                nextLine += 1 + row.Span.Count('\n') + row.Span.Count('\r') - row.Span.Count("\r\n");
                cellCount += row.ColCount;
                if (cellCount > TableFile.MostCells)
                {
                    string cause = FormattableString.Invariant($"The table passes the limit of {TableFile.MostCells} cells.");
                    throw new InputException(file, line, cause, "Remove the columns that are not needed.");
                }

                string[] cells = CellsOf(file, line, row);
                if (cells.Any(cell => cell.Length > 0) && (line > 1 || stated is null))
                    rows.Add(new GridRow(line, cells));
            }
        }
        catch (NotSupportedException)
        {
            const string Cure = "Check that it is the right file, and that each quotation mark is closed.";
            throw new InputException(file, line: null, "A row is too long for a table.", Cure);
        }

        return new CellGrid(file, rows) { Separator = separator };
    }

    private static string[] CellsOf(string file, int line, SepReader.Row row)
    {
        // An unclosed quotation mark would silently join the rows after it into one cell.
        bool hasUnclosedQuote = row.Span.Count('"') % 2 == 1;
        string[] cells = new string[row.ColCount];
        for (int column = 0; column < cells.Length; column++)
        {
            ReadOnlySpan<char> cell = row[column].Span;
            hasUnclosedQuote |= cell.Contains('"') && cell.ContainsAny('\r', '\n');
            cells[column] = cell.Trim().ToString();
        }

        return hasUnclosedQuote
            ? throw new InputException(file, line, "A quotation mark is not closed on this line.", "Close it or remove it.")
            : cells;
    }
}
