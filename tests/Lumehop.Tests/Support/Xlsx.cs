using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Lumehop.Tests.Support;

/// <summary>Writes the smallest xlsx files that a reader accepts.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Each sheet is lines of cells divided by '|'. A number is stored as one, unless an apostrophe starts it.</summary>
    public static byte[] Of(params (string Name, string Text)[] sheets) => OfXml([.. sheets.Select(sheet => (sheet.Name, RowsOf(sheet.Text)))]);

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

    public static string RowsOf(string text) => string.Concat(text.Split('\n').Select((line, row) =>
        $"<row r=\"{row + 1}\">{string.Concat(line.Split('|').Select((cell, column) => CellOf($"{(char)('A' + column)}{row + 1}", cell)))}</row>"));

    private static IEnumerable<(string Path, string Xml)> Parts((string Name, string Rows)[] sheets)
    {
        string listed = string.Concat(sheets.Select((sheet, index) =>
            $"<sheet name=\"{sheet.Name.TrimStart('.')}\" sheetId=\"{index + 1}\" state=\"{(sheet.Name[0] == '.' ? "hidden" : "visible")}\" r:id=\"s{index}\"/>"));
        string targets = string.Concat(sheets.Select((_, index) => $"<Relationship Id=\"s{index}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{index}.xml\"/>"));
        yield return ("_rels/.rels", Relationships($"<Relationship Id=\"w\" Type=\"{Relations}/officeDocument\" Target=\"xl/workbook.xml\"/>"));
        yield return ("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>{listed}</sheets></workbook>");
        yield return ("xl/_rels/workbook.xml.rels", Relationships(targets));
        foreach ((int index, (_, string rows)) in sheets.Index())
            yield return ($"xl/worksheets/sheet{index}.xml", $"<worksheet xmlns=\"{Main}\"><sheetData>{rows}</sheetData></worksheet>");
    }

    private static string Relationships(string entries) => $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{entries}</Relationships>";

    private static string CellOf(string place, string text) => text switch
    {
        "" => "",
        "#N/A" => $"<c r=\"{place}\" t=\"e\"><v>#N/A</v></c>",
        _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) => $"<c r=\"{place}\"><v>{text}</v></c>",
        _ => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text.TrimStart('\''))}</t></is></c>",
    };
}
