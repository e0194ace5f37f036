using Lumehop.Model;

namespace Lumehop.Report.Maps;

/// <summary>An equirectangular projection, true at the network's middle latitude. Its seam is in the widest gap between nodes.</summary>
/// <param name="West">The longitude of the network's western edge.</param>
/// <param name="Narrowing">The length of a degree of longitude, in degrees of latitude.</param>
internal sealed record Projection(double West, double Narrowing)
{
    /// <summary>Null if fewer than half of the nodes have coordinates, or if all have the same: too little to draw a map from.</summary>
    public static Projection? For(Network network)
    {
        GeoPoint[] places = [.. network.Nodes.Select(node => node.Position).OfType<GeoPoint>()];
        if (places.Length == 0 || places.Length * 2 < network.Nodes.Length)
            return null;
        if (network.Nodes.Length > 1 && places.All(place => place == places[0]))
            return null;
        double[] longitudes = [.. places.Select(place => place.Longitude).Order()];
        double GapBefore(int index) => longitudes[index] - (index == 0 ? longitudes[^1] - 360 : longitudes[index - 1]);
        int afterWidestGap = Enumerable.Range(0, longitudes.Length).MaxBy(GapBefore);
        double middle = (places.Min(place => place.Latitude) + places.Max(place => place.Latitude)) / 2;
        return new Projection(longitudes[afterWidestGap], Math.Max(0.1, double.CosPi(middle / 180)));
    }

    public (double X, double Y) Place(GeoPoint place)
    {
        double longitude = place.Longitude < West ? place.Longitude + 360 : place.Longitude;
        return Flatten((longitude, place.Latitude));
    }

    /// <summary>Takes the longitude as it is, even beyond the date line.</summary>
    public (double X, double Y) Flatten((double Longitude, double Latitude) point) => (point.Longitude * Narrowing, -point.Latitude);
}
