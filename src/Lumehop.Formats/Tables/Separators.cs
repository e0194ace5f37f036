namespace Lumehop.Formats.Tables;

/// <summary>Tells from the first lines of some text whether commas, semicolons or tabs divide its cells.</summary>
internal static class Separators
{
    private const int MostCharacters = 1 << 20;

    /// <summary>The comma is last, since it loses a tie: it also stands in numbers and titles.</summary>
    private static readonly char[] Candidates = ['\t', ';', ','];

    /// <summary>The separator that a first line such as Excel's <c>sep=;</c> states.</summary>
    public static char? Stated(string text)
    {
        if (text.AsSpan().TrimStart('"') is not ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator, ..])
            return null;
        return separator is ',' or ';' or '\t' or '|' ? separator : null;
    }

    public static char Detect(string text)
    {
        string start = text[..Math.Min(text.Length, MostCharacters)];
        string[] lines = [.. start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(Header.MostRowsAbove)];
        return Candidates.MaxBy(separator => (
            lines.Any(line => SplitsIntoHeadings(line, separator)),
            lines.Count(line => HasOutsideQuotes(line, separator))));
    }

    private static bool SplitsIntoHeadings(string line, char separator) => line.Split(separator).Count(TableShapes.IsColumnName) >= 2;

    private static bool HasOutsideQuotes(string line, char separator) =>
        line.Split('"').Where((_, part) => part % 2 == 0).Any(unquoted => unquoted.Contains(separator, StringComparison.Ordinal));
}
