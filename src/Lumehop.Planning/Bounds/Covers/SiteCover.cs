using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.Covers;

/// <summary>The best sites in the reach graph: those that give each request a chain, whatever the spectrum and the pools.</summary>
internal static class SiteCover
{
    /// <summary>The fewest sites found. Those with installed regenerators are free.</summary>
    /// <param name="byPrice">Whether to go on to the cheapest set of that size.</param>
    public static int[]? Fewest(Instance instance, LowerBounds bounds, bool byPrice, long seed, CancellationToken cancellation)
    {
        if (bounds.Separators is not { } separators)
            return bounds.FewestSites;
        long[] ByNode(Func<int, long> price) => [.. instance.Live.IsOpen.Select((isOpen, node) => isOpen ? 0 : price(node))];
        SeededRandom random = new(seed);
        long fewestNew = (bounds.Figures.Sites ?? 0) - instance.Live.OpenSites;
        int[]? fewest = Cheapest(separators, ByNode(_ => 1), bounds.FewestSites, fewestNew, random, cancellation);

        long[] prices = [.. NodeSet.Members(separators.Allowed).Select(instance.Prices.SiteAt)];
        if (fewest is null || !byPrice || prices.Distinct().Count() < 2)
            return fewest;

        // Each site is charged more than any set costs, so that no saving buys one more.
        long charge = 1 + (prices.Max() * fewest.Length);
        return Cheapest(separators, ByNode(node => charge + instance.Prices.SiteAt(node)), fewest, floor: 0, random, cancellation);
    }

    /// <inheritdoc cref="SiteSwapSearch.Run"/>
    public static int[]? Cheapest(
        Separators separators, long[] prices, int[]? known, long floor, SeededRandom random, CancellationToken cancellation)
    {
        int[]? joined = new SiteSwapSearch(separators, prices, random) { StaysConnected = true }.Run(known, floor, cancellation);
        return new SiteSwapSearch(separators, prices, random).Run(joined, floor, cancellation);
    }
}
