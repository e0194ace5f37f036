using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>A vector from the centre of the Earth, in Earth radii. It needs no special case at a pole or the date line.</summary>
internal readonly record struct SpherePoint(double X, double Y, double Z)
{
    public const double EarthRadiusKm = 6371;

    public double Length => Math.Sqrt(Dot(this));

    public double this[int axis] => axis switch { 0 => X, 1 => Y, _ => Z };

    public static SpherePoint operator +(SpherePoint a, SpherePoint b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static SpherePoint operator -(SpherePoint a, SpherePoint b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static SpherePoint operator *(SpherePoint a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static SpherePoint Of(GeoPoint place)
    {
        (double north, double across) = double.SinCosPi(place.Latitude / 180);
        (double sine, double cosine) = double.SinCosPi(place.Longitude / 180);
        return new SpherePoint(across * cosine, across * sine, north);
    }

    public static SpherePoint Min(SpherePoint a, SpherePoint b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    public static SpherePoint Max(SpherePoint a, SpherePoint b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    public double Dot(SpherePoint other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public double KmTo(SpherePoint other) => 2 * EarthRadiusKm * Math.Asin(Math.Min(1, (other - this).Length / 2));
}
