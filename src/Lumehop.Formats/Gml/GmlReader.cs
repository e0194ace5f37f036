using System.Net;
using Lumehop.Formats.Networks;

namespace Lumehop.Formats.Gml;

/// <summary>Reads GML: <c>graph [ node [ id 0 label "A" ] edge [ source 0 target 1 ] ]</c>.</summary>
internal sealed class GmlReader
{
    private readonly BracketScanner _scanner;
    private readonly DraftBuilder _builder;
    private readonly GraphAttributes _attributes;
    private readonly Dictionary<string, string> _references = [];
    private bool _isDirected;

    private GmlReader(BracketScanner scanner, DraftBuilder builder) =>
        (_scanner, _builder, _attributes) = (scanner, builder, new GraphAttributes(builder));

    public static NetworkDraft Read(string path, byte[] bytes, Diagnostics diagnostics)
    {
        BracketScanner scanner = new(path, InputFile.Decode(path, bytes), '[', ']');
        return new GmlReader(scanner, new DraftBuilder(path, NetworkFormat.Gml, diagnostics)).ReadFile();
    }

    private NetworkDraft ReadFile()
    {
        bool hasGraph = false;
        while (NextPair() is { } key)
        {
            if (key != "graph")
            {
                SkipValue();
                continue;
            }

            if (hasGraph)
                throw _scanner.Error("The file has a second graph.", "Keep one graph a file.");
            hasGraph = true;
            ReadGraph();
        }

        if (!hasGraph)
            throw new InputException(_builder.Draft.File, line: 1, "The file has no 'graph [ … ]'.", "Check that it is a GML file.");
        return _builder.Finish();
    }

    private void ReadGraph()
    {
        RequireList("graph");
        while (NextPair() is { } key)
        {
            if (key == "node")
                ReadNode();
            else if (key == "edge")
                ReadEdge();
            else if (key == "directed")
                ReadDirection();
            else
                SkipValue();
        }
    }

    private void ReadDirection()
    {
        _isDirected = _scanner.Text switch
        {
            "0" => false,
            "1" => true,
            _ => throw _scanner.Error($"'directed' is '{Excerpt.Of(_scanner.Text)}'.", "Give 0 or 1."),
        };

        // The flag may come after the edges.
        List<DraftLink> links = _builder.Draft.Links;
        if (links.Count == 0 || links[0].OneWay == _isDirected)
            return;
        if (!_isDirected)
            throw _scanner.Error("'directed' is given as both 1 and 0.", "Keep one of the two.");
        for (int link = 0; link < links.Count; link++)
            links[link] = links[link] with { OneWay = true };
    }

    private void ReadNode()
    {
        int line = ReadItem("node");
        if (Reference("node", "id", line) is { } id)
            _attributes.AddNode(id, line);
    }

    private void ReadEdge()
    {
        int line = ReadItem("edge");
        if ((Reference("edge", "source", line), Reference("edge", "target", line)) is ({ } from, { } to))
            _attributes.AddLink(from, to, line, _isDirected);
    }

    /// <returns>The line on which the item starts.</returns>
    private int ReadItem(string kind)
    {
        RequireList(kind);
        int line = _scanner.Line;
        _attributes.Clear();
        _references.Clear();
        while (NextPair() is { } key)
        {
            if (_scanner.Kind == Token.Open && key == "LabelGraphics")
                ReadDrawnLabel();
            else if (_scanner.Kind == Token.Open)
                _scanner.SkipList();
            else if ((kind, key) is not (("node", "id") or ("edge", "source" or "target")))
                _attributes.Add(key, Value(), _scanner.Line);
            else if (!_references.TryAdd(key, Value()))
                _builder.Error(_scanner.Line, $"The {kind} has '{key}' twice.", "Keep one of the two.");
        }

        return line;
    }

    private void ReadDrawnLabel()
    {
        while (NextPair() is { } key)
        {
            if (key == "text" && _scanner.Kind != Token.Open)
                _attributes.Add(GraphAttributes.DrawnLabel, Value(), _scanner.Line);
            SkipValue();
        }
    }

    private string? Reference(string kind, string key, int line)
    {
        if (_references.TryGetValue(key, out string? value) && !string.IsNullOrWhiteSpace(value))
            return value;
        _builder.Error(line, $"The {kind} has no '{key}'.", "Add it.");
        return null;
    }

    /// <summary>Returns a key and stops on its value. Null at the end of the list or file.</summary>
    private string? NextPair()
    {
        if (_scanner.Next() is Token.Close or Token.End)
            return null;
        if (_scanner.Kind != Token.Word || !(char.IsLetter(_scanner.Text[0]) || _scanner.Text[0] == '_'))
            throw _scanner.Unexpected("a key");
        string key = _scanner.Text.ToString();
        return _scanner.Next() is Token.Close or Token.End ? throw _scanner.Unexpected($"the value of '{Excerpt.Of(key)}'") : key;
    }

    private string Value() => _scanner.Kind == Token.Quoted ? WebUtility.HtmlDecode(_scanner.Text.ToString()) : _scanner.Text.ToString();

    private void RequireList(string key)
    {
        if (_scanner.Kind != Token.Open)
            throw _scanner.Unexpected($"the '[' of '{key}'");
    }

    private void SkipValue()
    {
        if (_scanner.Kind == Token.Open)
            _scanner.SkipList();
    }
}
