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

    /// <summary>Takes off the apostrophe that <see cref="Write"/> puts before text that looks like a formula or a comment.</summary>
    public static string Unmark(string cell) => cell.StartsWith(TextMark) && NeedsMark(cell) ? cell[1..] : cell;

    private static string? Format(object? cell) =>
        cell is string text ? Quote(Mark(text)) : Convert.ToString(cell, CultureInfo.InvariantCulture);

    private static string Mark(string text) => NeedsMark(text) ? TextMark + text : text;

    private static bool NeedsMark(string text) =>
        text.AsSpan().TrimStart(TextMark).TrimStart() is ['=' or '+' or '-' or '@' or '#' or '/' or '`', ..];

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
