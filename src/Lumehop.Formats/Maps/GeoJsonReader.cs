using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Formats.Networks;

namespace Lumehop.Formats.Maps;

/// <summary>Reads GeoJSON (RFC 7946): any map of points and lines, the GeoJSON form of OFDS, and Lumehop's own export.</summary>
internal sealed class GeoJsonReader(FibreMap map, GeoJsonShapes shapes)
{
    public static bool Owns(JsonFields file) =>
        file.Optional("nodes") is null && GeoJsonShapes.Scalar(file.Optional("type")) is "FeatureCollection" or "Feature";

    public static NetworkDraft Read(JsonItem root, FibreMap map)
    {
        JsonFields file = root.Fields();
        GeoJsonReader reader = new(map, new GeoJsonShapes(file.Optional("crs")));
        bool isSingle = file.Required("type").Text() == "Feature";
        foreach (JsonItem feature in isSingle ? [root] : file.Required("features").List(item => item))
            reader.ReadFeature(feature);
        return map.ToDraft();
    }

    private void ReadFeature(JsonItem item)
    {
        JsonFields fields = item.Fields();

        // PHP writes an empty object as an empty list.
        JsonFields? properties = fields.Optional("properties") is { Kind: JsonValueKind.Object } stated ? stated.Fields() : null;
        MapFeature feature = shapes.Feature(item.Line, properties, fields.Optional("geometry"));
        feature.Add("id", GeoJsonShapes.Scalar(fields.Optional("id")) ?? "");

        // In Lumehop's export, a connection runs over links that are features of their own.
        if (feature.Find("kind") == "connection" && properties?.Optional("regeneratedAt") is not null)
            return;
        if (feature.Find("kind") == "node" && feature is { Points: [], Lines: [], HasOtherShape: false })
            map.AddSite(feature, position: null);
        else if (properties is not null && OfdsReader.IsSpan(properties, feature))
            new OfdsReader(map, shapes).AddSpan(feature, properties);
        else
            map.Add(feature);
    }
}
