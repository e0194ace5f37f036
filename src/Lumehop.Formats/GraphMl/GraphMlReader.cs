using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Formats.Xml;

namespace Lumehop.Formats.GraphMl;

/// <summary>Reads GraphML. Data is known by the name that its key declares, since key ids differ from file to file.</summary>
internal sealed class GraphMlReader
{
    private readonly XmlCursor _xml;
    private readonly DraftBuilder _builder;
    private readonly Scope _nodes;
    private readonly Scope _edges;

    private GraphMlReader(XmlCursor xml, DraftBuilder builder) =>
        (_xml, _builder, _nodes, _edges) = (xml, builder, new Scope(builder), new Scope(builder));

    public static NetworkDraft Read(XmlCursor root, Diagnostics diagnostics) =>
        new GraphMlReader(root, new DraftBuilder(root.Path, NetworkFormat.GraphMl, diagnostics)).ReadFile();

    private NetworkDraft ReadFile()
    {
        bool hasGraph = false;
        foreach (string child in _xml.Children())
        {
            if (child == "key")
                ReadKey();
            if (child != "graph")
                continue;
            if (hasGraph)
                throw _xml.Error("The file has a second graph.", "Keep one graph a file.");
            hasGraph = true;
            ReadGraph();
        }

        return hasGraph ? _builder.Finish() : throw _xml.Error("The file has no <graph>.", "Check that it is the right file.");
    }

    private void ReadKey()
    {
        if (_xml.Required("id", _builder.Diagnostics) is not { } id)
            return;
        bool isDrawing = _xml.Attribute("yfiles.type") is "nodegraphics" or "edgegraphics";
        string name = isDrawing ? GraphAttributes.DrawnLabel : _xml.Attribute("attr.name") ?? id;
        Scope[] scopes = _xml.Attribute("for") switch
        {
            "node" => [_nodes],
            "edge" => [_edges],
            null or "all" => [_nodes, _edges],
            _ => [],
        };
        foreach (Scope scope in scopes)
        {
            if (!scope.NameByKey.TryAdd(id, name) && scope.NameByKey[id] != name)
                _builder.Error(_xml.Line, $"Key '{Excerpt.Of(id)}' is declared twice.", "Give each key its own id.");
        }

        foreach (string _ in _xml.Children().Where(child => child == "default"))
        {
            (int line, string text) = (_xml.Line, _xml.Text());
            foreach (Scope scope in scopes)
                scope.Values.Defaults!.Add(name, text, line);
        }
    }

    private void ReadGraph()
    {
        bool isDirected = _xml.Attribute("edgedefault") switch
        {
            null or "undirected" => false,
            "directed" => true,
            string other => throw _xml.Error($"'edgedefault' is '{Excerpt.Of(other)}'.", "Give 'undirected' or 'directed'."),
        };
        foreach (string child in _xml.Children())
        {
            if (child == "node")
                ReadNode();
            else if (child == "edge")
                ReadEdge(isDirected);
            else if (child == "hyperedge")
                ReportHyperedge();
        }
    }

    private void ReportHyperedge() =>
        _builder.Error(_xml.Line, "A <hyperedge> is not a fibre between two nodes.", "Replace it with a node and an edge to each end.");

    private void ReadNode()
    {
        (int line, string? id) = (_xml.Line, _xml.Required("id", _builder.Diagnostics));
        ReadData(_nodes);
        if (id is not null)
            _nodes.Values.AddNode(id, line);
    }

    private void ReadEdge(bool directedByDefault)
    {
        int line = _xml.Line;
        string? from = _xml.Required("source", _builder.Diagnostics);
        string? to = _xml.Required("target", _builder.Diagnostics);
        bool isDirected = _xml.Attribute("directed") switch
        {
            null => directedByDefault,
            "true" or "1" => true,
            "false" or "0" => false,
            string other => throw _xml.Error($"'directed' is '{Excerpt.Of(other)}'.", "Give 'true' or 'false'."),
        };
        ReadData(_edges);
        if (from is not null && to is not null)
            _edges.Values.AddLink(from, to, line, isDirected);
    }

    private void ReadData(Scope scope)
    {
        scope.Values.Clear();
        foreach (string child in _xml.Children())
        {
            int line = _xml.Line;
            if (child == "graph")
                throw _xml.Error("A graph is nested inside a node or an edge.", "Ungroup the nodes, so that all are in one graph.");
            if (child != "data" || _xml.Required("key", _builder.Diagnostics) is not { } key)
                continue;

            // Files written by hand often use the name as the key, and declare nothing.
            if (scope.NameByKey.TryGetValue(key, out string? name) || GraphAttributes.IsMeaningful(key))
            {
                string text = name == GraphAttributes.DrawnLabel ? DrawnLabel() ?? "" : _xml.Text();

                // igraph, whose keys start so, writes a missing number as NaN.
                if (text is not ("NaN" or "nan") || key is not ['v' or 'e', '_', ..])
                    scope.Values.Add(name ?? key, text, line);
                continue;
            }

            string cause = $"Key '{Excerpt.Of(key)}' is not declared for this kind of element.";
            _builder.Error(line, cause, "Add a <key> for it before the graph.");
        }
    }

    /// <summary>The first text that yEd draws on the item, from anywhere inside the current element.</summary>
    private string? DrawnLabel()
    {
        string? label = null;
        foreach (string child in _xml.Children())
        {
            string? text = child is "NodeLabel" or "EdgeLabel" ? NameText.Tidy(_xml.Text()) : DrawnLabel();
            label ??= text is "" ? null : text;
        }

        return label;
    }

    /// <summary>The keys that apply to nodes, or to edges.</summary>
    private sealed class Scope(DraftBuilder builder)
    {
        public Dictionary<string, string> NameByKey { get; } = [];

        public GraphAttributes Values { get; } = new(builder) { Defaults = new GraphAttributes(builder) };
    }
}
