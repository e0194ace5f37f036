using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>A GeoJSON feature, a KML placemark, or a node or span of OFDS, as its file states it.</summary>
internal sealed class MapFeature(int line)
{
    private static readonly string[] NameKeys =
        ["name", "sitename", "nodename", "cablename", "routename", "label", "title", "site", "nom", "nombre", "nome", "city"];

    private readonly OrderedDictionary<string, (string Name, string Text)> _properties = [];

    public int Line => line;

    public List<GeoPoint> Points { get; } = [];

    public List<GeoPoint[]> Lines { get; } = [];

    /// <summary>Whether it has a shape that is neither a site nor a cable, such as a polygon.</summary>
    public bool HasOtherShape { get; set; }

    /// <summary>The KML folder that holds it.</summary>
    public string? Folder { get; init; }

    public IEnumerable<(string Name, string Text)> Properties => _properties.Values;

    public string? Name => Find(NameKeys) is { } name && NameText.Tidy(name) is { Length: > 0 } tidy ? tidy : null;

    public string? Id => Find("id", "nodeid", "siteid");

    public string Label => Name ?? Id ?? FormattableString.Invariant($"unnamed at line {line}");

    /// <summary>Of two properties with one name the first counts. An empty one is left out.</summary>
    public void Add(string name, string text)
    {
        if (!string.IsNullOrWhiteSpace(text))
            _properties.TryAdd(NameText.Key(name), (name, text.Trim()));
    }

    /// <param name="keys">As <see cref="NameText.Key"/> spells them. An earlier one wins.</param>
    public string? Find(params ReadOnlySpan<string> keys)
    {
        foreach (string key in keys)
        {
            if (_properties.TryGetValue(key, out (string Name, string Text) property))
                return property.Text;
        }

        return null;
    }
}
