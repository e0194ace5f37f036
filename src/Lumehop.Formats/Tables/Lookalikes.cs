using System.Text.RegularExpressions;

namespace Lumehop.Formats.Tables;

/// <summary>
/// Refuses a column that is not read, but looks by its heading or its values like one that decides what can be built. Without it the
/// plan would be wrong, and would pass the checker.
/// </summary>
internal static partial class Lookalikes
{
    private const int MostCellsSeen = 1000;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private static readonly string[] RateWords =
        ["rate", "rates", "bitrate", "speed", "bandwidth", "bw", "capacity", "throughput", "gbps", "gbit", "gb", "mbps", "mbit", "tbps"];

    private static readonly string[] TypeWords = ["type", "kind", "role", "function", "class", "category", "hut", "ila", "roadm"];

    private static readonly string[] RiskWords =
        ["srlg", "srlgs", "srgl", "slrg", "srg", "risk", "risks", "duct", "ducts", "conduit", "trench", "fate", "diversity"];

    /// <summary>These are a shared risk only where two rows have the same one.</summary>
    private static readonly string[] StructureWords = ["cable", "sheath", "tunnel", "bridge", "corridor", "manhole"];

    /// <summary>"Duct owner" and "Cable type" name no duct or cable.</summary>
    private static readonly string[] AttributeWords = ["type", "owner", "length", "km", "size", "count", "year", "vendor", "status"];

    private static readonly string[] OtherQuantityWords = ["km", "length", "distance", "cost", "price", "revenue", "fee", "error", "id"];

    private static readonly double[] UsualGbps = [1, 2.5, 10, 25, 40, 100, 200, 400, 800];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{L}\p{Ll}*", RegexOptions.None, matchTimeoutMilliseconds: -1)]
    private static partial Regex Word { get; }

    /// <summary>A rate anywhere in a cell, as in "Wave 2x100G". "4G" and "5G" are mobile networks.</summary>
    [GeneratedRegex(
        @"(?<![0-9])(?:1|2[.,]5|25|[1-9][0-9]*0) ?G(?:b?E|ig\w*|b\w*)?(?!\p{L})|[0-9] ?[MGT]b(?:ps|its?|/s)|\b(?:O[TD]U|STM)[ -]?C?[0-9]",
        Options,
        matchTimeoutMilliseconds: -1)]
    private static partial Regex RateInText { get; }

    [GeneratedRegex(@"^(?:srlg|srg|duct|conduit|trench)(?:[ _-]\w|[0-9])", Options, matchTimeoutMilliseconds: -1)]
    private static partial Regex RiskInText { get; }

    public static void RefuseRates(Table table) => Refuse(table, Columns.Gbps, "rates", IsRates);

    public static bool HasRates(Table table) => Find(table, IsRates) is not null;

    public static void RefuseProtection(Table table) =>
        Refuse(table, Columns.Protection, "protection", (_, cells) => cells.Contains("1+1"));

    public static void RefuseNodeTypes(Table table) =>
        Refuse(table, Columns.NodeType, "types of node", (words, cells) => words.Any(TypeWords.Contains) || AreNodeTypes(cells));

    public static void RefuseRisks(Table table) => Refuse(table, Columns.Srlg, "shared risks", IsRisks);

    /// <summary>A table of links has no place for the types of its ends.</summary>
    public static void RefuseTypesOfEnds(Table links)
    {
        if (Find(links, (_, cells) => AreNodeTypes(cells) && cells.Any(NodeTypes.IsHut)) is not { } column)
            return;
        throw links.HeaderError(
            $"Column '{column.Text}' looks like types of node, which only a table of nodes can give.",
            $"List the sites with their types in one, or add the row {UserHeadings.Row(column.Text, UserHeadings.Ignore)} to --columns.");
    }

    /// <summary>Whether any column of a sheet holds types of node, whatever its header.</summary>
    public static bool HasNodeTypes(CellGrid grid)
    {
        GridRow[] rows = [.. grid.Rows.Take(MostCellsSeen)];
        int width = Math.Min(Header.MostColumns, rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max());
        return Enumerable.Range(0, width)
            .Select(index => rows.Select(row => row[index]).Where(cell => cell.Length > 0).ToArray())
            .Any(cells => AreNodeTypes(cells) && cells.Any(NodeTypes.IsHut));
    }

    private static void Refuse(Table table, Column meaning, string subject, Func<string[], string[], bool> looksLike)
    {
        if (Find(table, looksLike) is not { } column)
            return;
        (string read, string ignored) = (UserHeadings.Row(column.Text, meaning.Name), UserHeadings.Row(column.Text, UserHeadings.Ignore));
        throw table.HeaderError(
            $"Column '{column.Text}' looks like {subject}, and is not a heading that Lumehop knows.",
            $"Add the row {read} to a --columns file, under the header 'heading,means'. If it is something else, add {ignored}.");
    }

    /// <param name="looksLike">Is given the words of a heading, and the column's first cells that are not empty.</param>
    private static OtherColumn? Find(Table table, Func<string[], string[], bool> looksLike) => table.Others.FirstOrDefault(column =>
    {
        string[] words = [.. Word.Matches(column.Text).Select(word => NameText.Key(word.Value))];
        string[] cells = [.. table.CellsAt(column.Index).Where(cell => cell.Length > 0).Take(MostCellsSeen)];
        return !column.IsKept && cells.Length > 0 && looksLike(words, cells);
    });

    private static bool IsRates(string[] words, string[] cells)
    {
        if (AreMostly(cells, cell => ClientCells.GbpsOf(cell) is not null || RateInText.IsMatch(cell)))
            return true;
        if (words.Any(OtherQuantityWords.Contains))
            return false;
        double[] numbers = [.. cells.Select(cell => NumberText.Parse(cell)?.WithPoint ?? 0)];
        return words.Any(RateWords.Contains) || (numbers.All(UsualGbps.Contains) && numbers.Max() >= 100);
    }

    private static bool IsRisks(string[] words, string[] cells)
    {
        if (AreMostly(cells, RiskInText.IsMatch))
            return true;
        bool isShared = words.Any(StructureWords.Contains) && cells.Distinct().Count() < cells.Length;
        return (isShared || words.Any(RiskWords.Contains)) && !words.Any(AttributeWords.Contains);
    }

    private static bool AreNodeTypes(string[] cells) =>
        AreMostly(cells, cell => NodeTypes.Parse(cell) is not null) || cells.Any(cell => NameText.Key(cell) is "roadm" or "ila");

    private static bool AreMostly(string[] cells, Func<string, bool> fits) => cells.Length > 0 && 2 * cells.Count(fits) >= cells.Length;
}
