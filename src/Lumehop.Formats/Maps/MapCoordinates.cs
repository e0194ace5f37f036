using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>Turns the coordinates of a map into places.</summary>
internal static class MapCoordinates
{
    public const string Reproject =
        "Save the map in WGS 84 (EPSG:4326), longitude first, as with 'ogr2ogr -t_srs EPSG:4326 out.geojson in.geojson'.";

    /// <summary>A map that is centred on the Pacific has longitudes up to 360.</summary>
    /// <exception cref="InputException">They are not degrees.</exception>
    public static GeoPoint FromDegrees(double longitude, double latitude, string file, int line)
    {
        if (Math.Abs(longitude) <= 360 && Math.Abs(latitude) <= 90)
            return new GeoPoint(latitude, Math.Abs(longitude) > 180 ? longitude - Math.CopySign(360, longitude) : longitude);
        string cause = FormattableString.Invariant($"({longitude}, {latitude}) is not a longitude and a latitude in degrees.");
        throw new InputException(file, line, cause, Reproject);
    }

    /// <summary>The inverse of EPSG:3857.</summary>
    public static (double Longitude, double Latitude) FromWebMercator(double x, double y)
    {
        const double RadiusMetres = 6_378_137;
        return (double.RadiansToDegrees(x / RadiusMetres), double.RadiansToDegrees(Math.Atan(Math.Sinh(y / RadiusMetres))));
    }
}
