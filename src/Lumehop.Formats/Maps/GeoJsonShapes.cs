using System.Text.Json;
using System.Text.RegularExpressions;
using Lumehop.Formats.Json;
using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>Reads GeoJSON geometries and properties, which OFDS uses too.</summary>
internal sealed partial class GeoJsonShapes
{
    private readonly bool _isWebMercator;

    /// <param name="crs">The member of GeoJSON 2008 and of OFDS that names the coordinate reference system.</param>
    public GeoJsonShapes(JsonItem? crs)
    {
        if (crs is not { } stated)
            return;
        string name = NameOf(stated);
        _isWebMercator = WebMercator.IsMatch(name);
        if (!_isWebMercator && !Degrees.IsMatch(name))
            throw stated.Error($"The map is in the coordinate system '{Excerpt.Of(name)}', which is not read.", MapCoordinates.Reproject);
    }

    /// <summary>EPSG numbers its systems of degrees from 4000. Their datums differ too little to change a length.</summary>
    [GeneratedRegex(@"CRS:?84|WGS ?84\z|(?<![0-9])(?:4[0-9]{3}|6318|6668|7844)\z", RegexOptions.IgnoreCase, matchTimeoutMilliseconds: -1)]
    private static partial Regex Degrees { get; }

    [GeneratedRegex(@"(?<![0-9])(?:3857|900913|102100)\z", RegexOptions.None, matchTimeoutMilliseconds: -1)]
    private static partial Regex WebMercator { get; }

    /// <summary>The text of a single value. Null for an object, a list or nothing.</summary>
    public static string? Scalar(JsonItem? item) => item?.Kind switch
    {
        JsonValueKind.String => item.Value.Text(),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => item.Value.Element.GetRawText(),
        _ => null,
    };

    public MapFeature Feature(int line, JsonFields? properties, JsonItem? geometry)
    {
        MapFeature feature = new(line);
        foreach ((string name, JsonItem value) in properties?.All ?? [])
        {
            string? list = value.Kind == JsonValueKind.Array ? string.Join('|', value.List(item => Scalar(item)).OfType<string>()) : null;
            feature.Add(name, Scalar(value) ?? list ?? "");
        }

        if (geometry is { } shape)
            AddGeometry(feature, shape);
        return feature;
    }

    private static string NameOf(JsonItem crs)
    {
        if (Scalar(crs) is { } text)
            return text;
        JsonFields fields = (crs.Fields().Optional("properties") ?? crs).Fields();
        return Scalar(fields.Optional("name") ?? fields.Optional("code") ?? fields.Optional("uri") ?? fields.Optional("href")) ?? "CRS84";
    }

    private void AddGeometry(MapFeature feature, JsonItem geometry)
    {
        JsonFields fields = geometry.Fields();
        JsonItem type = fields.Required("type");
        if (type.Text() == "GeometryCollection")
        {
            foreach (JsonItem member in fields.Required("geometries").List(item => item))
                AddGeometry(feature, member);
            return;
        }

        JsonItem coordinates = fields.Required("coordinates");
        if (coordinates.Kind == JsonValueKind.Array && coordinates.Element.GetArrayLength() == 0)
            return;
        switch (type.Text())
        {
            case "Point":
                feature.Points.Add(Position(coordinates));
                break;
            case "MultiPoint":
                feature.Points.AddRange(coordinates.List(Position));
                break;
            case "LineString":
                feature.Lines.Add([.. coordinates.List(Position)]);
                break;
            case "MultiLineString":
                feature.Lines.AddRange(coordinates.List(line => line.List(Position).ToArray()));
                break;
            case "Polygon" or "MultiPolygon":
                feature.HasOtherShape = true;
                break;
            default:
                throw type.Error($"'{Excerpt.Of(type.Text())}' is not a type of geometry.", "Give a Point or a LineString.");
        }
    }

    private GeoPoint Position(JsonItem item)
    {
        if (item.Kind != JsonValueKind.Array || item.Element.GetArrayLength() < 2)
            throw item.Error("A position does not have two numbers.", "Give [longitude, latitude].");
        double x = (item with { Element = item.Element[0] }).Number();
        double y = (item with { Element = item.Element[1] }).Number();
        if (_isWebMercator)
            (x, y) = MapCoordinates.FromWebMercator(x, y);
        return MapCoordinates.FromDegrees(x, y, item.Source.Path, item.Line);
    }
}
