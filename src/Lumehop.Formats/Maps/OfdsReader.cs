using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>Reads the Open Fibre Data Standard: a package of networks, or one network, each with nodes and spans.</summary>
internal sealed class OfdsReader(FibreMap map, GeoJsonShapes shapes)
{
    private const string EmbedSpans = "Files that a package links to are not opened, so put the spans in the package.";

    /// <summary>An id is unique only within its network.</summary>
    private readonly Dictionary<string, DraftNode> _siteById = [];

    public static bool Owns(JsonFields file) => file.Optional("networks") is { Kind: JsonValueKind.Array }
        || (file.Optional("spans") is { Kind: JsonValueKind.Array } && file.Optional("edges") is null && !HasEdgesAsLinks(file));

    /// <summary>Whether a GeoJSON feature is a span, which holds the nodes at its ends.</summary>
    public static bool IsSpan(JsonFields properties, MapFeature feature) =>
        properties.Optional("start")?.Kind == JsonValueKind.Object || properties.Optional("end")?.Kind == JsonValueKind.Object
        || (feature.Lines.Count > 0 && properties.Optional("network")?.Kind == JsonValueKind.Object);

    public static NetworkDraft Read(JsonItem root, FibreMap map)
    {
        ImmutableArray<JsonItem> networks = root.Fields().Optional("networks")?.List(item => item) ?? [root];
        foreach (JsonItem item in networks)
        {
            JsonFields network = item.Fields();
            new OfdsReader(map, new GeoJsonShapes(network.Optional("crs"))).ReadNetwork(network);
            string name = GeoJsonShapes.Scalar(network.Optional("name") ?? network.Optional("id")) ?? "unnamed";
            if (networks.Length > 1)
                map.Notes.Add("These networks are read as one, and meet only at nodes of the same name and place", name, item.Line);
            if (network.Optional("spans") is null)
                map.Notes.Add("These networks hold no spans", name, item.Line, EmbedSpans);
        }

        if (map.Sites.Count == 0 && map.Cables.Count == 0)
            throw root.Error("The OFDS package holds no nodes and no spans of fibre.", EmbedSpans);
        return map.ToDraft();
    }

    public void AddSpan(MapFeature feature, JsonFields span)
    {
        if (feature.Find("transmissionmedium") is { } media && !media.Contains("fib", StringComparison.OrdinalIgnoreCase))
        {
            map.Notes.Add("Spans whose 'transmissionMedium' is not fibre are left out", feature.Label, feature.Line);
            return;
        }

        Cable cable = map.AddCable(feature);
        if ((End(span.Optional("start")), End(span.Optional("end"))) is ({ } from, { } to))
            cable.Ends = (from, to);
        if (feature.Find("status") is { } status and not "operational")
        {
            const string Cure = "Remove those that cannot be used.";
            map.Notes.Add($"Spans with the status '{Excerpt.Of(status)}' are planned like any other", cable.Label, cable.Line, Cure);
        }

        if (feature.Find("fibretype") is { } type and not "G.652" && cable.Plant.FibreType is null)
        {
            const string Cure = "Give them a property 'fibre' with the name of a fibre of the equipment.";
            map.Notes.Add($"Spans of '{Excerpt.Of(type)}' are planned with the default fibre", cable.Label, cable.Line, Cure);
        }
    }

    /// <summary>In OFDS, 'links' lists web addresses. In node-link JSON it lists the edges.</summary>
    private static bool HasEdgesAsLinks(JsonFields file) =>
        file.Optional("links") is { Kind: JsonValueKind.Array } links
        && links.List(link => link.Kind == JsonValueKind.Object && link.Fields().Optional("href") is null).Contains(true);

    private void ReadNetwork(JsonFields network)
    {
        foreach (JsonItem node in network.Optional("nodes")?.List(item => item) ?? [])
        {
            DraftNode site = AddNode(node);
            if (GeoJsonShapes.Scalar(node.Fields().Optional("id")) is { } id && !_siteById.TryAdd(id, site) && _siteById[id] != site)
                map.Builder.Error(node.Line, $"An earlier node has the id '{Excerpt.Of(id)}' too.", "Give each node an id of its own.");
        }

        foreach (JsonItem item in network.Optional("spans")?.List(item => item) ?? [])
        {
            JsonFields span = item.Fields();
            AddSpan(shapes.Feature(item.Line, span, span.Optional("route")), span);
        }
    }

    private DraftNode AddNode(JsonItem item)
    {
        JsonFields node = item.Fields();
        MapFeature feature = shapes.Feature(item.Line, node, node.Optional("location"));
        return map.AddSite(feature, feature.Points is [var place, ..] ? place : (GeoPoint?)null);
    }

    private DraftNode? End(JsonItem? end) => end is { Kind: JsonValueKind.Object } node
        ? AddNode(node)
        : _siteById.GetValueOrDefault(GeoJsonShapes.Scalar(end) ?? "");
}
