using System.Text.RegularExpressions;
using Lumehop.Formats.Gml;
using Lumehop.Formats.GraphMl;
using Lumehop.Formats.Json;
using Lumehop.Formats.MinRwa;
using Lumehop.Formats.Net2Plan;
using Lumehop.Formats.NodeLink;
using Lumehop.Formats.Sndlib;
using Lumehop.Formats.Tables;
using Lumehop.Formats.Xml;

namespace Lumehop.Formats.Networks;

#pragma warning disable MA0009 // The patterns take linear time, and a timeout could refuse a good file on a busy machine.

/// <summary>Chooses the reader of a network file by how the file starts, and by its extension only if that settles nothing.</summary>
internal static partial class NetworkFormats
{
    private const int HeadBytes = 1 << 16;

    private delegate NetworkDraft Reader(string path, byte[] bytes, Diagnostics diagnostics);

    [GeneratedRegex("""\A\s*(?:\{\s*["{}/]|\[\s*[\[\]{"]|(?>//[^\n]*\s*)+\{)""")]
    private static partial Regex JsonStart { get; }

    [GeneratedRegex(@"\A\s*<(?:!doctype\s+)?html\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HtmlStart { get; }

    [GeneratedRegex(@"\A\s*<(?:\?xml|!|graphml\b|network\b|gexf\b)")]
    private static partial Regex XmlStart { get; }

    [GeneratedRegex("""\A(?>\s+|#[^\n]*|[A-Za-z]\w*[ \t]+(?:"[^"]*"|[0-9.]+))*graph\s*\[""")]
    private static partial Regex GmlStart { get; }

    [GeneratedRegex(@"\A(?>\s+|#[^\n]*)*(?:\?SNDlib|(?:META|NODES)\s*\(\s)")]
    private static partial Regex SndlibStart { get; }

    [GeneratedRegex(@"\A(?>\s*)[0-9]+(?:[ \t]+[0-9]+)?(?>[ \t]*)[\r\n](?>\s*)[0-9]+[ \t]+[0-9]+[ \t]*(?:[\r\n]|\z)")]
    private static partial Regex MinRwaStart { get; }

    /// <summary>Some line among the first few has a word, and a separator of cells after it.</summary>
    [GeneratedRegex(@"\A(?>\s*)(?![<{\[])(?>[^\n]*\n){0,5}?(?>[^\n\p{L}]*)\p{L}(?>[^\n,;\t]*)[,;\t]")]
    private static partial Regex TableStart { get; }

    /// <returns>Null if the file is in none of these formats, which leaves a table or a workbook.</returns>
    /// <exception cref="InputException">The file has errors, or the diagnostics held some already.</exception>
    public static NetworkDraft? TryRead(string path, byte[] bytes, Diagnostics diagnostics)
    {
        if (Choose(path, bytes) is not { } read)
            return null;
        NetworkDraft? draft = null;
        diagnostics.Attempt(path, line: null, () => draft = read(path, bytes, diagnostics));
        diagnostics.ThrowIfErrors();
        return draft;
    }

    /// <summary>Whether it is in none of these formats, and so a table or a workbook.</summary>
    public static bool IsTable(string path, byte[] bytes) => Choose(path, bytes) is null;

    public static bool IsJson(string path, byte[] bytes) => Choose(path, bytes) == (Reader)NodeLinkReader.Read;

    private static Reader? Choose(string path, byte[] bytes)
    {
        if (TableFile.IsWorkbook(bytes))
            return null;
        string head = Head(path, bytes);
        return ByContent(head) ?? (TableStart.IsMatch(head) ? null : ByExtension(path));
    }

    private static string Head(string path, byte[] bytes)
    {
        try
        {
            return InputFile.Decode(path, bytes.AsSpan(0, Math.Min(bytes.Length, HeadBytes)));
        }
        catch (InputException)
        {
            // Whichever reader gets the whole file will say whether it is blank or not text.
            return "";
        }
    }

    private static Reader? ByContent(string head) => head switch
    {
        _ when JsonStart.IsMatch(head) => NodeLinkReader.Read,
        _ when HtmlStart.IsMatch(head) => (path, _, _) => throw WebPage(path),
        _ when HasCodeFence(head) => (path, _, _) => throw JsonSource.Fenced(path),
        _ when XmlStart.IsMatch(head) => ReadXml,
        _ when GmlStart.IsMatch(head) => GmlReader.Read,
        _ when SndlibStart.IsMatch(head) => SndlibNativeReader.Read,
        _ when MinRwaStart.IsMatch(head) => MinRwaReader.Read,
        _ => null,
    };

    private static bool HasCodeFence(string head) => head.AsSpan().TrimStart().StartsWith("```json", StringComparison.OrdinalIgnoreCase);

    private static InputException WebPage(string path) =>
        new(path, line: 1, "The file seems to be a web page.", "Download the raw file, or save the page's table as CSV.");

    private static Reader? ByExtension(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" => NodeLinkReader.Read,
        ".GRAPHML" or ".N2P" or ".XML" => ReadXml,
        ".GML" => GmlReader.Read,
        ".NET" or ".TRF" => MinRwaReader.Read,
        _ => null,
    };

    private static NetworkDraft ReadXml(string path, byte[] bytes, Diagnostics diagnostics) =>
        XmlCursor.Read(path, bytes, root => ReadXmlRoot(root, diagnostics));

    private static NetworkDraft ReadXmlRoot(XmlCursor root, Diagnostics diagnostics) => root.Name switch
    {
        "graphml" => GraphMlReader.Read(root, diagnostics),
        "network" when SndlibXmlReader.Owns(root) => SndlibXmlReader.Read(root, diagnostics),
        "network" => Net2PlanReader.Read(root, diagnostics),
        "Workbook" => throw root.Error("The file seems to be an Excel 2003 XML spreadsheet.", "Save it as xlsx or CSV."),
        "gexf" => throw root.Error("The file seems to be a GEXF graph.", "Export it as GraphML."),
        _ => throw root.Error(
            $"The file is XML with the root <{Excerpt.Of(root.Name)}>, which is not a network.",
            "Give a GraphML, Net2Plan or SNDlib file."),
    };
}
