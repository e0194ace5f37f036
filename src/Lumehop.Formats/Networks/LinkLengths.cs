using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Formats.Networks;

/// <summary>How links that state no length get one.</summary>
internal sealed record LengthRules
{
    /// <summary>Fibre km for each great-circle km. Null takes the usual one for the format.</summary>
    public double? RouteFactor { get; init; }

    /// <summary>The length of each link with no stated length and an end with no coordinates. Null estimates it.</summary>
    public double? LinkKm { get; init; }

    /// <summary>Whether a link left with no length is an error.</summary>
    public bool AreNeeded { get; init; }

    // Fibre follows roads and railways. Research files are left at the great circle, as the papers that use them do.
    public double RouteFactorFor(NetworkFormat format) => RouteFactor ?? (format == NetworkFormat.Table ? 1.4 : 1);
}

/// <summary>Works out the lengths that a file does not state.</summary>
internal static class LinkLengths
{
    // A node with one neighbour is placed right on it, which says nothing about the link between them.
    private const double LeastEstimateKm = 1;

    public static double? GreatCircleKm(Network network, Link link, GeoPoint?[] places) =>
        places[network.NodeIndex(link.From)] is { } from && places[network.NodeIndex(link.To)] is { } to ? from.GreatCircleKm(to) : null;

    public static Network Complete(Network stated, NetworkDraft draft, LengthRules rules, Diagnostics diagnostics)
    {
        if (stated.Links.All(link => link.LengthKm is not null))
            return stated;
        double factor = rules.RouteFactorFor(draft.Format);
        GeoPoint?[] places = [.. stated.Nodes.Select(node => node.Position)];
        double?[] km = [.. stated.Links.Select(link => link.LengthKm ?? factor * GreatCircleKm(stated, link, places) ?? rules.LinkKm)];
        if (draft.Format == NetworkFormat.Table)
            WarnOfGreatCircles(stated, places, factor, draft.File, diagnostics);
        if (km.Contains(null) && stated.Nodes.Any(node => node.Position is not null))
            Estimate(stated, km, factor, draft.File, diagnostics);
        return stated.WithMissingLengths(link => km[link] is { } known ? Math.Round(known, 6) : null);
    }

    private static void WarnOfGreatCircles(Network stated, GeoPoint?[] places, double factor, string file, Diagnostics diagnostics)
    {
        bool IsDerived(Link link) => link.LengthKm is null && GreatCircleKm(stated, link, places) is not null;

        string[] derived = [.. stated.Links.Where(IsDerived).Select(link => link.Id)];
        if (derived.Length == 0)
            return;
        string cause = Invariant($"Links with no length get the great circle times {factor}: {Listing.Of(derived)}.");
        diagnostics.Warn(file, line: null, cause, "State their km, or set --route-factor.");
    }

    private static void Estimate(Network stated, double?[] km, double factor, string file, Diagnostics diagnostics)
    {
        GeoPoint?[] places = NodePlacer.PlaceAll(stated);
        double[] known = [.. km.OfType<double>().Where(length => length > 0).Order()];
        double? median = known.Length > 0 ? known[known.Length / 2] : null;
        List<Link> estimated = [];
        foreach ((int index, Link link) in stated.Links.Index().Where(entry => km[entry.Index] is null))
        {
            km[index] = factor * GreatCircleKm(stated, link, places) is >= LeastEstimateKm and var between ? between : median;
            if (km[index] is not null)
                estimated.Add(link);
        }

        if (estimated.Count == 0)
            return;
        IEnumerable<string> unplaced = estimated
            .SelectMany(link => new[] { link.From, link.To })
            .Distinct()
            .Where(name => stated.Nodes[stated.NodeIndex(name)].Position is null);
        diagnostics.Warn(
            file,
            line: null,
            $"Nodes with no coordinates are placed from their neighbours: {Listing.Of(unplaced)}. So these lengths are estimates, " +
            $"or the median length where that gives none: {Listing.Of(estimated.Select(link => link.Id))}.",
            "Give the coordinates or the lengths, or set --link-km.");
    }
}
