namespace Lumehop.Model;

/// <summary>A place on Earth, in degrees.</summary>
public readonly record struct GeoPoint
{
    private const double EarthRadiusKm = 6371.0;

    public GeoPoint(double latitude, double longitude)
    {
        Latitude = Require.Between(latitude, -90, 90, nameof(Latitude));
        Longitude = Require.Between(longitude, -180, 180, nameof(Longitude));
    }

    public double Latitude { get; }

    public double Longitude { get; }

    /// <summary>The distance the short way round, by the haversine formula.</summary>
    public double GreatCircleKm(GeoPoint other)
    {
        double north = double.SinPi((other.Latitude - Latitude) / 360);
        double east = double.SinPi((other.Longitude - Longitude) / 360);
        double haversine = (north * north) + (double.CosPi(Latitude / 180) * double.CosPi(other.Latitude / 180) * east * east);
        return 2 * EarthRadiusKm * Math.Asin(Math.Min(1, Math.Sqrt(haversine)));
    }
}
