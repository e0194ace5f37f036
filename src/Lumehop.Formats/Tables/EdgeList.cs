using System.Globalization;
using System.Text.RegularExpressions;
using Lumehop.Formats.Networks;
using static System.FormattableString;

namespace Lumehop.Formats.Tables;

/// <summary>Makes a table of links from text with no header: two ends and perhaps a length on each line, after any counts.</summary>
internal static partial class EdgeList
{
    /// <summary>What NetworkX writes after the ends, where the edge has no attribute or a single one that may be its length.</summary>
    [GeneratedRegex(
        @"\s\{(?:'(?:weight|length|km|dist|distance)': (?<km>[0-9.]+))?\}\z", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: -1)]
    private static partial Regex Dictionary { get; }

    /// <returns>Null unless every line fits.</returns>
    /// <exception cref="InputException">The counts at the top do not match the lines.</exception>
    public static CellGrid? TryRead(string file, string text)
    {
        List<GridRow> rows = Split(text);
        int countLines = rows switch
        {
            [{ Cells.Length: 1 }, { Cells.Length: 1 }, ..] => 2,
            [{ Cells.Length: 1 }, ..] or [{ Cells.Length: 2 }, { Cells.Length: 3 }, ..] => 1,
            _ => 0,
        };
        int?[] counts = [.. rows.Take(countLines).SelectMany(row => row.Cells).Select(Whole)];
        List<GridRow> edges = rows[countLines..];
        if (counts.Contains(null) || !AreEdges(edges))
            return null;
        Diagnostics diagnostics = new();
        DraftBuilder builder = new(file, NetworkFormat.Table, diagnostics);
        string columns = edges[0].Cells.Length == 3 ? "two nodes and a length in km" : "two nodes";
        builder.Warn(edges[0].Line, $"The file has no header, so each line is read as {columns}.", "If not, add one such as 'from,to,km'.");
        foreach (GridRow edge in edges)
            builder.Draft.Links.Add(new DraftLink(edge[0], edge[1], edge.Line) { Km = EdgeLengths.Number(edge[2]) });
        OppositeLinks.MergeIfListedBothWays(builder);
        CheckCounts(builder, counts, edges, rows[0].Line);
        GridRow header = new(edges[0].Line, ["from", "to", "km"]);
        return new CellGrid(file, [header, .. builder.Draft.Links.Select(RowOf)]) { Warnings = diagnostics.Warnings };
    }

    private static GridRow RowOf(DraftLink link) =>
        new(link.Line!.Value, [link.From, link.To, Invariant($"{link.Km}")]) { IsStoredNumber = [false, false, true] };

    private static int? Whole(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int n) ? n : null;

    private static List<GridRow> Split(string text)
    {
        List<GridRow> rows = [];
        int number = 0;
        foreach (ReadOnlySpan<char> raw in text.AsSpan().EnumerateLines())
        {
            number++;
            if (raw.Trim() is [] or ['#' or '%', ..])
                continue;
            string line = Dictionary.Replace(raw.Trim().ToString(), " ${km}");

            // With spaces between the cells, a comma is inside a number.
            char? separator = "\t;,".Cast<char?>().FirstOrDefault(mark => line.Contains(mark!.Value, StringComparison.Ordinal));
            string[] cells = separator is { } mark
                ? line.Split(mark, StringSplitOptions.TrimEntries)
                : line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > 3 || line.Contains('"', StringComparison.Ordinal) || (separator == ',' && IsSpaced(cells)))
                return [];
            rows.Add(new GridRow(number, cells));
        }

        return rows;
    }

    private static bool IsSpaced(string[] cells) => cells.Length == 2 && cells[0].Contains(' ', StringComparison.Ordinal);

    private static bool AreEdges(List<GridRow> rows)
    {
        if (rows.Count == 0 || rows.Exists(row => row.Cells.Length != rows[0].Cells.Length || row[0] == "" || row[1] == ""))
            return false;
        if (rows[0].Cells.Length == 3)
        {
            bool isMatrix = rows.Count == 3 && rows.Index().All(row => EdgeLengths.Number(row.Item[row.Index]) == 0);
            return !isMatrix && rows.TrueForAll(row => EdgeLengths.Number(row[2]) is not null);
        }

        // Two words could be headings that are not known, unless a later line has one of them too.
        return rows.Skip(1).Any(row => row.Cells.Intersect(rows[0].Cells).Any()) || rows[0].Cells.All(cell => Whole(cell) is not null);
    }

    private static void CheckCounts(DraftBuilder builder, int?[] counts, List<GridRow> edges, int line)
    {
        int nodes = edges.SelectMany(edge => edge.Cells.Take(2)).Distinct().Count();
        int links = builder.Draft.Links.Count;
        bool fits = counts switch
        {
            [var either] => either == nodes || either == links || either == edges.Count,
            [var statedNodes, var statedLinks] => statedNodes >= nodes && (statedLinks == links || statedLinks == edges.Count),
            _ => true,
        };
        if (!fits)
        {
            string cause = Invariant($"The file counts {string.Join(" and ", counts)}, but has {nodes} nodes and {links} links.");
            throw new InputException(builder.Draft.File, line, cause, "Check that it is complete, or correct the counts.");
        }

        if (counts is [var stated, _] && stated > nodes)
            builder.Warn(line, Invariant($"The file counts {stated} nodes, and only the {nodes} that have links are read."), "");
    }
}
