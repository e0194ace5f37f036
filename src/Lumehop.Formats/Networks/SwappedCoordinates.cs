using Lumehop.Model;

namespace Lumehop.Formats.Networks;

/// <summary>Looks for signs that latitude and longitude have changed places, in a whole table or in single rows.</summary>
internal static class SwappedCoordinates
{
    private const double PolarLatitude = 72;
    private const int FewestLinksToCompare = 3;

    /// <summary>The evidence in words, or null if there is none.</summary>
    public static string? Describe(Network stated)
    {
        GeoPoint?[] given = [.. stated.Nodes.Select(node => node.Position)];
        GeoPoint?[] swapped = [.. given.Select(Swap)];
        if (given.Zip(swapped).All(node => node.First is null || node.Second is not null))
        {
            if (2 * given.Count(place => Math.Abs(place?.Latitude ?? 0) > PolarLatitude) > given.Count(place => place is not null))
                return "most nodes lie near a pole";
            if (LengthFitError(stated, given) is > 0.1 and var error && LengthFitError(stated, swapped) < error / 2)
                return "the stated lengths fit much better the other way round";
        }

        string[] outliers = [.. stated.Nodes.Where((_, node) => IsOutlier(stated, node, given, swapped[node])).Select(node => node.Name)];
        return outliers.Length > 0 ? $"{Listing.Of(outliers)} would lie much nearer the linked nodes the other way round" : null;
    }

    /// <summary>Null if the longitude is out of range for a latitude.</summary>
    private static GeoPoint? Swap(GeoPoint? place) =>
        place is { Longitude: >= -90 and <= 90 } point ? new GeoPoint(point.Longitude, point.Latitude) : null;

    /// <summary>The standard deviation of log(stated length / great circle), which is 0 if one route factor fits all links.</summary>
    private static double? LengthFitError(Network stated, GeoPoint?[] places)
    {
        double[] ratios = [.. stated.Links.Select(link => link.LengthKm / LinkLengths.GreatCircleKm(stated, link, places))
            .OfType<double>().Select(ratio => Math.Log(ratio)).Where(double.IsFinite)];
        if (ratios.Length < FewestLinksToCompare)
            return null;
        double mean = ratios.Average();
        return Math.Sqrt(ratios.Average(ratio => (ratio - mean) * (ratio - mean)));
    }

    private static bool IsOutlier(Network network, int node, GeoPoint?[] given, GeoPoint? swapped)
    {
        GeoPoint[] neighbours = [.. network.Neighbours(node).Select(neighbour => given[neighbour]).OfType<GeoPoint>()];
        return given[node] is { } place && swapped is { } other && neighbours.Length > 0
            && neighbours.Min(place.GreatCircleKm) is > 1000 and var nearestKm && neighbours.Min(other.GreatCircleKm) < nearestKm / 4;
    }
}
