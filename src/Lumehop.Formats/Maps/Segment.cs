using Lumehop.Model;

namespace Lumehop.Formats.Maps;

/// <summary>The great circle between two vertices of a line, or a point if they are the same.</summary>
internal readonly record struct Segment(SpherePoint Start, SpherePoint End)
{
    /// <summary>The most that the great circle rises above its chord, in Earth radii.</summary>
    public double Sagitta => 1 - ((Start + End).Length / 2);

    public static Segment At(GeoPoint place) => new(SpherePoint.Of(place), SpherePoint.Of(place));

    /// <summary>How near the segment comes to a point, and how far from its start it does so.</summary>
    public (double GapKm, double AlongKm) Approach(SpherePoint point)
    {
        SpherePoint chord = End - Start;
        SpherePoint tangent = chord - (Start * Start.Dot(chord));
        if (tangent.Length < 1e-14)
            return (Start.KmTo(point), 0);
        tangent *= 1 / tangent.Length;
        double whole = Start.KmTo(End) / SpherePoint.EarthRadiusKm;
        double angle = Math.Clamp(Math.Atan2(point.Dot(tangent), point.Dot(Start)), 0, whole);
        SpherePoint nearest = (Start * Math.Cos(angle)) + (tangent * Math.Sin(angle));
        return (nearest.KmTo(point), angle * SpherePoint.EarthRadiusKm);
    }
}
