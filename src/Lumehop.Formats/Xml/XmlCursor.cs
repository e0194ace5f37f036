using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;
using Lumehop.Formats.Json;

namespace Lumehop.Formats.Xml;

#pragma warning disable MA0009 // The patterns take linear time, and a timeout could refuse a good file on a busy machine.

/// <summary>Walks an XML file forwards, an element at a time. It reads no DTD, so it expands no entity and opens no other file.</summary>
internal sealed partial class XmlCursor
{
    private readonly XmlReader _reader;
    private readonly StringBuilder _text = new();

    private XmlCursor(string path, XmlReader reader) => (Path, _reader) = (path, reader);

    public string Path { get; }

    /// <summary>The name of the current element, without a prefix.</summary>
    public string Name => _reader.LocalName;

    public string Namespace => _reader.NamespaceURI;

    public int Line => ((IXmlLineInfo)_reader).LineNumber;

    [GeneratedRegex("""\A<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex DeclaredEncoding { get; }

    [GeneratedRegex(@" Line \d+, position \d+\.\z")]
    private static partial Regex Position { get; }

    /// <exception cref="InputException">The bytes are not well-formed XML.</exception>
    public static T Read<T>(string path, byte[] bytes, Func<XmlCursor, T> readRoot)
    {
        const int LongestReason = 200;
        XmlReaderSettings settings = new()
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        try
        {
            using XmlReader reader = XmlReader.Create(new StringReader(Decode(path, bytes)), settings, UsualPrefixes());
            XmlCursor cursor = new(path, reader);
            reader.MoveToContent();
            T result = readRoot(cursor);
            while (cursor.Advance())
            {
                // What follows must be well-formed too.
            }

            return result;
        }
        catch (XmlException fault)
        {
            string reason = Position.Replace(fault.Message, "");
            throw new InputException(
                path,
                Math.Max(1, fault.LineNumber),
                $"The file is not valid XML. {(reason.Length > LongestReason ? $"{reason[..LongestReason]}…" : reason)}",
                "Check that the file is complete, and the tags up to this line. Entities of a DTD are not read.");
        }
    }

    public string? Attribute(string name) => _reader.GetAttribute(name);

    /// <summary>An attribute that must be there. Its absence is recorded, and reading can go on.</summary>
    public string? Required(string name, Diagnostics diagnostics)
    {
        if (Attribute(name) is { } value && !string.IsNullOrWhiteSpace(value))
            return value;
        diagnostics.Error(Path, Line, $"<{Name}> has no '{name}'.", "Add it.");
        return null;
    }

    /// <summary>Stops on each child of the current element and gives its name. Whatever the caller leaves unread is skipped.</summary>
    public IEnumerable<string> Children()
    {
        int depth = _reader.Depth;
        if (_reader.IsEmptyElement)
            yield break;
        while (Advance() && _reader.Depth > depth)
        {
            if (_reader.NodeType == XmlNodeType.Element && _reader.Depth == depth + 1)
                yield return Name;
        }
    }

    /// <summary>Reads to the end of the current element, and returns the text inside it without surrounding blanks.</summary>
    public string Text()
    {
        int depth = _reader.Depth;
        if (_reader.IsEmptyElement)
            return "";
        _text.Clear();
        while (Advance() && _reader.Depth > depth)
            _text.Append(_reader.Value);
        return _text.ToString().Trim();
    }

    public InputException Error(string cause, string cure) => new(Path, Line, cause, cure);

    /// <summary>ArcGIS and others write KML that uses these prefixes without declaring them, and Google Earth opens it.</summary>
    private static XmlParserContext UsualPrefixes()
    {
        XmlNamespaceManager prefixes = new(new NameTable());
        prefixes.AddNamespace("xsi", "http://www.w3.org/2001/XMLSchema-instance");
        prefixes.AddNamespace("gx", "http://www.google.com/kml/ext/2.2");
        prefixes.AddNamespace("atom", "http://www.w3.org/2005/Atom");
        return new XmlParserContext(prefixes.NameTable, prefixes, xmlLang: null, XmlSpace.None);
    }

    // Editors change the encoding and leave the declaration, so it counts only for bytes that are not Unicode.
    private static string Decode(string path, byte[] bytes)
    {
        string text = InputFile.Decode(path, bytes);
        return bytes is [(byte)'<', (byte)'?', ..] && !Utf8.IsValid(bytes)
            && DeclaredEncoding.Match(text[..Math.Min(text.Length, 200)]) is { Success: true } declared
            && CodePagesEncodingProvider.Instance.GetEncoding(declared.Groups[1].Value) is { } encoding
            ? encoding.GetString(bytes)
            : text;
    }

    private bool Advance()
    {
        bool hasMore = _reader.Read();
        if (_reader.Depth > JsonSource.MostDepth)
        {
            string cause = FormattableString.Invariant($"Elements are nested deeper than the limit of {JsonSource.MostDepth}.");
            throw Error(cause, "Look for a missing end tag, and check that it is the right file.");
        }

        return hasMore;
    }
}
