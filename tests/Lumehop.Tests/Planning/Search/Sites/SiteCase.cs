using Lumehop.Planning.Routing;
using Lumehop.Planning.Search.Sites;
using Lumehop.Planning.Solutions;
using Lumehop.Tests.Planning.Bounds;

namespace Lumehop.Tests.Planning.Search.Sites;

/// <summary>A seeded problem whose every request needs a regenerator and can be served, and what each set of sites gives in it.</summary>
internal sealed class SiteCase
{
    private readonly bool[,] _joined;

    public SiteCase(int seed)
    {
        Problem drawn = SmallProblems.Random(seed);
        _joined = SmallProblems.Joined(drawn);
        Allowed = [.. Enumerable.Range(0, drawn.Network.Nodes.Length).Where(node => drawn.RegeneratorLimit(node) > 0)];
        IEnumerable<Demand> far = drawn.Requests
            .Where(request => SmallProblems.FewestRegenerators(_joined, request, Allowed) is > 0 and not SmallProblems.NoChain)
            .Select(request => request.Demand);

        // With free spectrum, a chain costs one regenerator's price for each of its lightpaths.
        Equipment equipment = new() { Prices = new Prices { ChannelOnLink = 0 } };
        Parts = new SearchParts(new Problem(drawn.Network, far, drawn.Settings with { Wavelengths = 500 }, equipment), seed);
    }

    /// <summary>Those of the reach model, with and without pools and duplex.</summary>
    public static TheoryData<int> Seeds => [2, 5, 8, 11, 14, 17];

    public SearchParts Parts { get; }

    public int[] Allowed { get; }

    public IEnumerable<int[]> Subsets =>
        Enumerable.Range(0, 1 << Allowed.Length).Select(bits => Allowed.Where((_, index) => ((bits >> index) & 1) == 1).ToArray());

    public static ISiteModel ModelOf(SearchParts parts, Objective first)
    {
        ReachGraph reach = ReachGraph.Optimistic(parts.Instance.Problem, parts.Instance.PhysicalLayer.Quality, CancellationToken.None);
        return SiteModels.For(parts.Instance, new Ranking([first]), parts.Pool, reach, parts.Slots, CancellationToken.None);
    }

    /// <summary>The requests left without a chain, and the fewest regenerators of the others.</summary>
    public (int Stranded, int Regenerators) Exact(int[] sites)
    {
        int[] counts = [.. Parts.Instance.Problem.Requests.Select(request => SmallProblems.FewestRegenerators(_joined, request, sites))];
        return (counts.Count(count => count == SmallProblems.NoChain), counts.Where(count => count != SmallProblems.NoChain).Sum());
    }
}
