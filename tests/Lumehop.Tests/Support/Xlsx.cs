using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Lumehop.Tests.Support;

/// <summary>Writes the smallest xlsx files that a reader accepts.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Each sheet is lines of cells divided by '|'. A number is stored as one, unless an apostrophe starts it.</summary>
    public static byte[] Of(params (string Name, string Text)[] sheets) =>
        OfXml([.. sheets.Select(sheet => (sheet.Name, RowsOf(sheet.Text)))]);

    /// <summary>Each sheet is the XML of its rows. A name that starts with '.' hides the sheet.</summary>
    public static byte[] OfXml(params (string Name, string Rows)[] sheets)
    {
        using MemoryStream bytes = new();
        using (ZipArchive archive = new(bytes, ZipArchiveMode.Create))
        {
            foreach ((string path, string xml) in Parts(sheets))
            {
                ZipArchiveEntry entry = archive.CreateEntry(path);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using StreamWriter part = new(entry.Open());
                part.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    public static string RowsOf(string text) => string.Concat(text.Split('\n').Select((line, index) => RowOf(line, index + 1)));

    private static string RowOf(string line, int row)
    {
        IEnumerable<string> cells = line.Split('|').Select((cell, column) => CellOf($"{(char)('A' + column)}{row}", cell));
        return $"<row r=\"{row}\">{string.Concat(cells)}</row>";
    }

    private static IEnumerable<(string Path, string Xml)> Parts((string Name, string Rows)[] sheets)
    {
        string listed = string.Concat(sheets.Select((sheet, index) => SheetEntry(sheet.Name, index)));
        string targets = string.Concat(sheets.Select((_, index) => Relationship($"s{index}", "worksheet", $"worksheets/sheet{index}.xml")));
        yield return ("_rels/.rels", Relationships(Relationship("w", "officeDocument", "xl/workbook.xml")));
        yield return ("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>{listed}</sheets></workbook>");
        yield return ("xl/_rels/workbook.xml.rels", Relationships(targets));
        foreach ((int index, (_, string rows)) in sheets.Index())
            yield return ($"xl/worksheets/sheet{index}.xml", $"<worksheet xmlns=\"{Main}\"><sheetData>{rows}</sheetData></worksheet>");
    }

    private static string SheetEntry(string name, int index)
    {
        string state = name[0] == '.' ? "hidden" : "visible";
        return $"<sheet name=\"{name.TrimStart('.')}\" sheetId=\"{index + 1}\" state=\"{state}\" r:id=\"s{index}\"/>";
    }

    private static string Relationship(string id, string type, string target) =>
        $"<Relationship Id=\"{id}\" Type=\"{Relations}/{type}\" Target=\"{target}\"/>";

    private static string Relationships(string entries) => $"<Relationships xmlns=\"{Package}\">{entries}</Relationships>";

    private static string CellOf(string place, string text) => text switch
    {
        "" => "",
        "#N/A" => $"<c r=\"{place}\" t=\"e\"><v>#N/A</v></c>",
        _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) => $"<c r=\"{place}\"><v>{text}</v></c>",
        _ => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text.TrimStart('\''))}</t></is></c>",
    };
}
