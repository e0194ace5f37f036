using System.Text.Json.Serialization;
using Lumehop.Model;
using Lumehop.Report.Maps;

namespace Lumehop.Report.Page;

/// <summary>A network as the script's map draws it. It serialises as MapData of script/data.ts, under any naming policy.</summary>
internal sealed class MapData
{
    private readonly Network _network;
    private readonly MapLayout _layout;
    private readonly MapSections _sections;

    public MapData(Network network, MapSections sections) => (_network, _layout, _sections) = (network, MapLayout.Of(network), sections);

    [JsonPropertyName("width")]
    public double Width => _layout.Width;

    [JsonPropertyName("height")]
    public double Height => _layout.Height;

    [JsonPropertyName("land")]
    public string Land => _layout.Land;

    [JsonPropertyName("isToScale")]
    public bool IsToScale => _layout.IsGeographic;

    /// <summary>How many nodes of a geographic map have no coordinates, and are drawn among their neighbours.</summary>
    [JsonPropertyName("guessed")]
    public int Guessed => IsToScale ? _network.Nodes.Count(node => node.Position is null) : 0;

    [JsonPropertyName("geo")]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public object? Geo => _layout.Geo is { } geo
        ? new { lon0 = geo.Lon0, lonPerX = geo.LonPerX, lat0 = geo.Lat0, latPerY = geo.LatPerY }
        : null;

    [JsonPropertyName("nodes")]
    public IEnumerable<object> Nodes =>
        _network.Nodes.Zip(_layout.Nodes, (node, at) => new { name = node.Name, x = at.X, y = at.Y, isHut = node.Type == NodeType.Ila });

    [JsonPropertyName("sections")]
    public IEnumerable<object> Sections => _sections.All.Select(section => new
    {
        name = section.Name,
        from = section.Nodes[0],
        to = section.Nodes[^1],
        km = Math.Round(section.Spans.Sum(span => _network.Links[span].LengthKm ?? 0), 3),
        path = string.Concat(section.Spans.Select(span => _layout.LinkPaths[span])),
        spans = section.Spans.Select(span => _network.Links[span].Id),
        nodes = section.Nodes,
        isOneWay = section.IsOneWay,
    });

    public static MapData Of(Network network) => new(network, new MapSections(network));
}
