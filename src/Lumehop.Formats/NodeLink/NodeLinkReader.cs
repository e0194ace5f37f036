using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.NodeLink;

/// <summary>Reads the node-link JSON of NetworkX, with the positions and demands that TopoHub adds.</summary>
internal sealed class NodeLinkReader(DraftBuilder builder)
{
    private static readonly (string From, string To)[] EndKeys =
        [("source", "target"), ("src", "dst"), ("origin", "destination"), ("source", "destination"), ("from", "to")];

    private readonly GraphAttributes _attributes = new(builder);
    private bool _hasOtherEndKeys;

    public static NetworkDraft Read(JsonItem root, Diagnostics diagnostics) =>
        new NodeLinkReader(new DraftBuilder(root.Source.Path, NetworkFormat.NodeLinkJson, diagnostics)).ReadFile(root);

    private static InputException NotAGraph(JsonItem root)
    {
        const string Cure = "Give a network, such as node-link JSON with 'nodes' and 'edges'.";
        bool Has(string key) => root.Kind == JsonValueKind.Object && root.Fields().Optional(key) is not null;

        if (ControllerModels.Describe(root) is { } model)
            return root.Error($"The file seems to be {model}.", ControllerModels.Cure);
        string seems = root switch
        {
            _ when Has("elements") && Has("connections") => "seems to be a GNPy network, which holds no traffic",
            _ when Has("Edfa") || Has("Transceiver") => "seems to be a GNPy equipment library",
            _ when Has("path-request") => "seems to be a list of GNPy path requests",
            _ when Has("connections") && Has("problem") => "seems to be a Lumehop plan",
            _ when Has("ook") || Has("prices") => "seems to be a Lumehop equipment file",
            _ when Has("features") => "seems to be GeoJSON with no 'type', or Esri JSON",
            _ when Has("arcs") && Has("objects") => "seems to be TopoJSON, which a GIS can save as GeoJSON",
            _ => "is JSON with no list of 'nodes'",
        };
        return root.Error($"The file {seems}.", Cure);
    }

    private static string Scalar(JsonItem item) => item.Kind switch
    {
        JsonValueKind.String => item.Text(),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => item.Element.GetRawText(),
        _ => throw item.Error($"{item.Name} is not a single value.", "Give a number, or text in quotes."),
    };

    // Ids that have been through a table of floats come back as 2.0, which is the node 2.
    private static string Key(JsonItem item) => Scalar(item) switch
    {
        [.. var whole, '.', '0'] when item.Kind == JsonValueKind.Number => whole,
        var key when !string.IsNullOrWhiteSpace(key) => key,
        _ => throw item.Error($"{item.Name} is empty.", "Give the id of a node."),
    };

    private static (double X, double Y) Position(JsonItem item)
    {
        if (item.List(coordinate => coordinate.Number()) is not [double x, double y])
            throw item.Error("'pos' does not have two numbers.", "Give [longitude, latitude].");
        return (x, y);
    }

    /// <summary>Cytoscape keeps the graph under 'elements', and the attributes of each item under 'data'.</summary>
    private static JsonItem Unwrap(JsonItem item, string wrapper, params ReadOnlySpan<string> ownKeys)
    {
        if (item.Kind != JsonValueKind.Object || !item.Element.TryGetProperty(wrapper, out JsonElement inner))
            return item;
        JsonFields fields = item.Fields();
        foreach (string key in ownKeys)
        {
            if (fields.Optional(key) is not null)
                return item;
        }

        return inner.ValueKind == JsonValueKind.Object ? fields.Required(wrapper) : item;
    }

    private NetworkDraft ReadFile(JsonItem whole)
    {
        JsonItem root = Unwrap(whole, "elements", "nodes");
        if (root.Kind != JsonValueKind.Object || root.Fields() is not { } file || file.Optional("nodes") is not { } nodes)
            throw NotAGraph(root);
        JsonItem edges = (file.Optional("edges"), file.Optional("links")) switch
        {
            ({ }, { } second) => throw second.Error("The file has both 'edges' and 'links'.", "Keep one of the two."),
            (null, { } links) => links,
            _ => file.Required("edges"),
        };
        bool isDirected = file.Optional("directed")?.Flag() ?? false;
        ReadEach(nodes, Limits.Nodes, "nodes", ReadNode);
        (int limit, string things) = isDirected ? (DraftBuilder.MostArcs, "arcs") : (Limits.Links, "links");
        ReadEach(edges, limit, things, edge => ReadEdge(edge, isDirected));

        // Old versions of NetworkX write 'graph' as a list.
        if (file.Optional("graph") is { Kind: JsonValueKind.Object } graph && graph.Fields().Optional("demands") is { } demands)
            ReadDemands(demands);

        // The simulators that use other keys list each direction, and have no flag to say so.
        if (_hasOtherEndKeys && file.Optional("directed") is null)
            OppositeLinks.MergeIfListedBothWays(builder);
        return builder.Finish();
    }

    private void ReadEach(JsonItem list, int limit, string things, Action<JsonItem> read)
    {
        if (list.Kind == JsonValueKind.Array)
            builder.RequireAtMost(list.Element.GetArrayLength(), limit, things, list.Line);
        foreach (JsonItem item in list.List(item => item))
            builder.Diagnostics.Attempt(item.Source.Path, line: null, () => read(item));
    }

    private void ReadNode(JsonItem item)
    {
        JsonFields node = ReadAttributes(Unwrap(item, "data", "id", "name"));
        JsonItem id = node.Optional("id") ?? node.Optional("name") ?? node.Required("id");
        _attributes.AddNode(Key(id), item.Line, node.Optional("pos") is { } position ? Position(position) : null);
    }

    private void ReadEdge(JsonItem item, bool isDirected)
    {
        JsonFields edge = ReadAttributes(Unwrap(item, "data", "source", "src", "origin", "from"));
        int keys = Array.FindIndex(EndKeys, keys => edge.Optional(keys.From) is not null && edge.Optional(keys.To) is not null);
        (string from, string to) = EndKeys[Math.Max(keys, 0)];
        _hasOtherEndKeys |= keys > 0;
        _attributes.AddLink(Key(edge.Required(from)), Key(edge.Required(to)), item.Line, isDirected);
    }

    private JsonFields ReadAttributes(JsonItem item)
    {
        JsonFields fields = item.Fields();
        _attributes.Clear();
        foreach ((string name, JsonItem value) in fields.All)
        {
            if (value.Kind == JsonValueKind.Null || !_attributes.Takes(name))
                continue;
            if (value.Kind is JsonValueKind.Object or JsonValueKind.Array && !GraphAttributes.IsMeaningful(name))
                continue;
            bool isSrlgList = name == "srlg" && value.Kind == JsonValueKind.Array;
            _attributes.Add(name, isSrlgList ? string.Join('|', value.List(Scalar)) : Scalar(value), value.Line);
        }

        return fields;
    }

    private void ReadDemands(JsonItem demands)
    {
        foreach ((string from, JsonItem row) in demands.Fields().All)
        {
            int rowSize = row.Kind == JsonValueKind.Object ? row.Element.GetPropertyCount() : 0;
            builder.RequireAtMost(builder.Draft.Demands.Count + rowSize, Limits.Connections, "demands", row.Line);
            foreach ((string to, JsonItem volume) in row.Fields().All)
            {
                string text = volume.Kind == JsonValueKind.String ? volume.Text() : volume.Element.GetRawText();
                builder.AddDemand(new DraftDemand(from, to, builder.NotNegative(text, "demands", volume.Line), volume.Line));
            }
        }
    }
}
