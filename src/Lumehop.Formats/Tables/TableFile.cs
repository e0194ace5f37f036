using System.Runtime.CompilerServices;
using Lumehop.Formats.Maps;

namespace Lumehop.Formats.Tables;

/// <summary>Gives the cells of a CSV, TSV, xls or xlsx file. The content tells which it is.</summary>
internal static class TableFile
{
    public const int MostCells = 30_000_000;

    /// <summary>One workbook is asked for several tables, and parsed once.</summary>
    private static readonly ConditionalWeakTable<byte[], List<Sheet>> SheetsByContent = [];

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] && !KmzReader.Owns(bytes);

    /// <summary>The sheet of that kind, or the file's only table.</summary>
    /// <exception cref="InputException">There is none, or the file cannot be read.</exception>
    public static CellGrid Read(InputFiles files, string path, TableKind kind, UserHeadings headings) =>
        Read(path, files.ReadBytes(path), kind, headings);

    /// <inheritdoc cref="Read(InputFiles, string, TableKind, UserHeadings)"/>
    public static CellGrid Read(string path, byte[] bytes, TableKind kind, UserHeadings? headings = null)
    {
        if (!IsWorkbook(bytes))
            return ReadText(path, InputFile.Decode(path, bytes), kind, headings ?? UserHeadings.None);
        List<Sheet> sheets = SheetsOf(path, bytes, headings);
        Sheet? sheet = sheets is [var only] ? only : SheetChoice.Find(path, sheets, kind, takesAnyMatrix: true);
        return sheet?.Grid ?? throw SheetChoice.Missing(path, sheets, kind);
    }

    /// <summary>The sheet of that kind that a workbook has beside its links. Null if it has none, or the file is text.</summary>
    public static CellGrid? Find(string path, byte[] bytes, TableKind kind, UserHeadings? headings = null)
    {
        if (!IsWorkbook(bytes))
            return null;
        List<Sheet> sheets = SheetsOf(path, bytes, headings);
        return sheets.Count > 1 ? SheetChoice.Find(path, sheets, kind, takesAnyMatrix: false)?.Grid : null;
    }

    public static List<Sheet> SheetsOf(string path, byte[] bytes) =>
        SheetsByContent.GetValue(bytes, content => Workbook.Read(path, content));

    private static CellGrid ReadText(string path, string text, TableKind kind, UserHeadings headings)
    {
        CellGrid grid = CsvGrid.Parse(path, text) with { Headings = headings };
        bool lacksHeader = kind == TableKind.Links && !Header.Find(grid, TableShapes.Links).Fits(TableShapes.Links);
        return (lacksHeader ? EdgeList.TryRead(path, text) : null) ?? grid;
    }

    private static List<Sheet> SheetsOf(string path, byte[] bytes, UserHeadings? headings) =>
        [.. SheetsOf(path, bytes).Select(sheet => sheet with { Grid = sheet.Grid with { Headings = headings ?? UserHeadings.None } })];
}
