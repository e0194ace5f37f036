using System.Buffers;
using System.Globalization;
using System.Text;

namespace Lumehop.Formats.Tables;

/// <summary>Writes CSV in which a user's text stays text when a spreadsheet opens it.</summary>
internal static class CsvText
{
    private const char TextMark = '\'';

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n#");

    /// <param name="rows">Cells are text, numbers or null.</param>
    public static string Write(IEnumerable<IEnumerable<object?>> rows)
    {
        StringBuilder csv = new();
        foreach (IEnumerable<object?> row in rows)
            csv.AppendJoin(',', row.Select(Format)).Append('\n');
        return csv.ToString();
    }

    /// <summary>Writes cells that were read so that they read the same again: numbers and comments keep their form.</summary>
    public static string Write(CellGrid grid)
    {
        // With commas between the cells, "1.234" would stop being ambiguous in a table of decimal commas.
        char separator = grid.Separator switch { null or ',' => ',', '\t' => '\t', _ => ';' };
        StringBuilder csv = new();
        foreach (GridRow row in grid.Rows)
        {
            IEnumerable<string> cells = Remarks.IsComment(row) ? row.Cells : row.Cells.Select((_, column) => Restated(row, column));
            csv.AppendJoin(separator, cells.Select(Quote)).Append('\n');
        }

        return csv.ToString();
    }

    /// <summary>Takes off the apostrophe that <see cref="Mark"/> puts before text that looks like a formula or a comment.</summary>
    public static string Unmark(string cell) => cell.StartsWith(TextMark) && NeedsMark(cell) ? cell[1..] : cell;

    public static string Mark(string text) => NeedsMark(text) ? TextMark + text : text;

    private static string? Format(object? cell) =>
        cell is string text ? Quote(Mark(text)) : Convert.ToString(cell, CultureInfo.InvariantCulture);

    private static string Restated(GridRow row, int column)
    {
        string cell = row[column];
        if (NumberText.Parse(cell) is not { } number)
            return Mark(Unmark(cell));

        // A workbook knew that the point of 1.234 was a decimal point, and a fourth decimal says so too.
        bool isStored = row.IsStoredNumber?.ElementAtOrDefault(column) == true;
        bool needsZero = isStored && number is { WithPoint: { } small, WithComma: { } large } && !small.Equals(large);
        return needsZero ? cell.Insert(cell.IndexOf('.', StringComparison.Ordinal) + 4, "0") : cell;
    }

    private static bool NeedsMark(string text) =>
        text.AsSpan().TrimStart(TextMark).TrimStart() is ['=' or '+' or '-' or '@' or '#' or '/' or '`', ..];

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
