using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>Puts each node that has no coordinates at the centre of its neighbours.</summary>
internal static class NodePlacer
{
    private const int SmoothingPasses = 100;

    /// <summary>A place for every node, but for those in a part of the network with no coordinates at all.</summary>
    public static GeoPoint?[] PlaceAll(Network network)
    {
        GeoPoint?[] places = [.. network.Nodes.Select(node => node.Position)];
        Queue<int> placed = new(Enumerable.Range(0, places.Length).Where(node => places[node] is not null));
        List<int> estimated = [];
        while (placed.TryDequeue(out int node))
        {
            foreach (int neighbour in network.Neighbours(node).Where(neighbour => places[neighbour] is null))
            {
                places[neighbour] = places[node];
                estimated.Add(neighbour);
                placed.Enqueue(neighbour);
            }
        }

        for (int pass = 0; pass < SmoothingPasses; pass++)
        {
            foreach (int node in estimated)
                places[node] = Centre(network.Neighbours(node).Select(neighbour => places[neighbour]).OfType<GeoPoint>());
        }

        return places;
    }

    /// <summary>The mean of the points' unit vectors, which is correct across longitude 180.</summary>
    public static GeoPoint Centre(IEnumerable<GeoPoint> points)
    {
        (double x, double y, double z) = (0, 0, 0);
        foreach (GeoPoint point in points)
        {
            double cosLatitude = double.CosPi(point.Latitude / 180);
            x += cosLatitude * double.CosPi(point.Longitude / 180);
            y += cosLatitude * double.SinPi(point.Longitude / 180);
            z += double.SinPi(point.Latitude / 180);
        }

        return new GeoPoint(180 * double.Atan2Pi(z, double.Hypot(x, y)), 180 * double.Atan2Pi(y, x));
    }
}
