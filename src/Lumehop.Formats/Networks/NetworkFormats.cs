using System.Text.Json;
using System.Text.RegularExpressions;
using Lumehop.Formats.Gml;
using Lumehop.Formats.GraphMl;
using Lumehop.Formats.Json;
using Lumehop.Formats.Maps;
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

    private enum Syntax
    {
        Json,
        Xml,
        Kmz,
        Gml,
        Sndlib,
        MinRwa,
        Html,
        CodeFence,
    }

    [GeneratedRegex("""\A\s*(?:\{\s*["{}/]|\[\s*[\[\]{"]|(?>//[^\n]*\s*)+\{)""")]
    private static partial Regex JsonStart { get; }

    [GeneratedRegex(@"\A\s*<(?:!doctype\s+)?html\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HtmlStart { get; }

    [GeneratedRegex(@"\A\s*<(?:\?xml|!|graphml\b|network\b|gexf\b|kml\b)")]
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
    public static NetworkDraft? TryRead(string path, byte[] bytes, Diagnostics diagnostics, MapRules? rules = null)
    {
        if (Choose(path, bytes) is not { } syntax)
            return null;
        NetworkDraft? draft = null;
        diagnostics.Attempt(path, line: null, () => draft = Read(syntax, path, bytes, diagnostics, rules ?? new MapRules()));
        diagnostics.ThrowIfErrors();
        return draft;
    }

    /// <summary>Whether it is in none of these formats, and so a table or a workbook.</summary>
    public static bool IsTable(string path, byte[] bytes) => Choose(path, bytes) is null;

    public static bool IsJson(string path, byte[] bytes) => Choose(path, bytes) == Syntax.Json;

    private static NetworkDraft Read(Syntax syntax, string path, byte[] bytes, Diagnostics diagnostics, MapRules rules) => syntax switch
    {
        Syntax.Json => ReadJson(path, bytes, diagnostics, rules),
        Syntax.Xml => XmlCursor.Read(path, bytes, root => ReadXmlRoot(root, diagnostics, rules)),
        Syntax.Kmz => KmzReader.Read(bytes, new FibreMap(path, rules, diagnostics)),
        Syntax.Gml => GmlReader.Read(path, bytes, diagnostics),
        Syntax.Sndlib => SndlibNativeReader.Read(path, bytes, diagnostics),
        Syntax.MinRwa => MinRwaReader.Read(path, bytes, diagnostics),
        Syntax.Html => throw WebPage(path),
        _ => throw JsonSource.Fenced(path),
    };

    private static Syntax? Choose(string path, byte[] bytes)
    {
        if (KmzReader.Owns(bytes))
            return Syntax.Kmz;
        if (TableFile.IsWorkbook(bytes))
            return null;
        string head = Head(path, bytes);
        Syntax? syntax = ByContent(head) ?? (TableStart.IsMatch(head) ? null : ByExtension(path));

        // An edge list of numbers starts like a min-RWA file.
        return syntax == Syntax.MinRwa && Path.GetExtension(path).ToUpperInvariant() is ".EDGELIST" or ".EDGES" ? null : syntax;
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

    private static Syntax? ByContent(string head) => head switch
    {
        _ when JsonStart.IsMatch(head) => Syntax.Json,
        _ when HtmlStart.IsMatch(head) => Syntax.Html,
        _ when HasCodeFence(head) => Syntax.CodeFence,
        _ when XmlStart.IsMatch(head) => Syntax.Xml,
        _ when GmlStart.IsMatch(head) => Syntax.Gml,
        _ when SndlibStart.IsMatch(head) => Syntax.Sndlib,
        _ when MinRwaStart.IsMatch(head) => Syntax.MinRwa,
        _ => null,
    };

    private static bool HasCodeFence(string head) =>
        head.AsSpan().TrimStart().StartsWith("```json", StringComparison.OrdinalIgnoreCase)
        || head.AsSpan().TrimStart().StartsWith("```geojson", StringComparison.OrdinalIgnoreCase);

    private static InputException WebPage(string path) =>
        new(path, line: 1, "The file seems to be a web page.", "Download the raw file, or save the page's table as CSV.");

    private static Syntax? ByExtension(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" or ".GEOJSON" => Syntax.Json,
        ".GRAPHML" or ".N2P" or ".XML" or ".KML" => Syntax.Xml,
        ".KMZ" => Syntax.Kmz,
        ".GML" => Syntax.Gml,
        ".NET" or ".TRF" => Syntax.MinRwa,
        _ => null,
    };

    private static NetworkDraft ReadJson(string path, byte[] bytes, Diagnostics diagnostics, MapRules rules)
    {
        using JsonSource source = JsonSource.Parse(path, bytes);
        return (source.Root.Kind == JsonValueKind.Object ? source.Root.Fields() : null) switch
        {
            { } file when GeoJsonReader.Owns(file) => GeoJsonReader.Read(source.Root, new FibreMap(path, rules, diagnostics)),
            { } file when OfdsReader.Owns(file) => OfdsReader.Read(source.Root, new FibreMap(path, rules, diagnostics)),
            _ => NodeLinkReader.Read(source.Root, diagnostics),
        };
    }

    private static NetworkDraft ReadXmlRoot(XmlCursor root, Diagnostics diagnostics, MapRules rules) => root.Name switch
    {
        "graphml" => GraphMlReader.Read(root, diagnostics),
        "kml" or "Document" or "Folder" => KmlReader.ReadInto(new FibreMap(root.Path, rules, diagnostics), root).ToDraft(),
        _ when ControllerModels.Describe(root) is { } model => throw root.Error($"The file seems to be {model}.", ControllerModels.Cure),
        "network" when SndlibXmlReader.Owns(root) => SndlibXmlReader.Read(root, diagnostics),
        "network" => Net2PlanReader.Read(root, diagnostics),
        "Workbook" => throw root.Error("The file seems to be an Excel 2003 XML spreadsheet.", "Save it as xlsx or CSV."),
        "gexf" => throw root.Error("The file seems to be a GEXF graph.", "Export it as GraphML."),
        _ => throw root.Error(
            $"The file is XML with the root <{Excerpt.Of(root.Name)}>, which is not a network.",
            "Give a GraphML, KML, Net2Plan or SNDlib file."),
    };
}
