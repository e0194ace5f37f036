using Lumehop.Physics;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Bounds.Covers;
using Lumehop.Planning.Graphs;

namespace Lumehop.Tests.Planning.Bounds;

public sealed class SiteCoverTests
{
    private const int Nodes = 10;

    /// <summary>Those of the reach model, with and without pools and duplex. Few requests need no connected set of sites.</summary>
    public static MatrixTheoryData<int, int> Cases => new([2, 5, 8, 11, 14, 17, 20, 23, 29, 32, 35], [2, 40]);

    [Theory, MemberData(nameof(Cases))]
    public void From_nothing_the_search_finds_the_cheapest_sites_that_give_each_request_a_chain(int seed, int demands)
    {
        Problem drawn = SmallProblems.Random(seed);
        bool[,] joined = SmallProblems.Joined(drawn);
        int[] allowed = [.. Enumerable.Range(0, Nodes).Where(node => drawn.RegeneratorLimit(node) > 0)];
        int Regenerators(Request request, int[] sites) => SmallProblems.FewestRegenerators(joined, request, sites);
        Request[] far = [.. drawn.Requests.Where(request => Regenerators(request, allowed) is > 0 and not SmallProblems.NoChain)];
        Assert.NotEmpty(far);
        Problem problem = new(drawn.Network, far.Take(demands).Select(request => request.Demand).Distinct(), drawn.Settings);
        bool AreEnough(int[] sites) => problem.Requests.All(request => Regenerators(request, sites) != SmallProblems.NoChain);
        SeededRandom random = new(seed);
        long[] prices = [.. Enumerable.Range(0, Nodes).Select(_ => (long)random.Next(20))];
        long PriceOf(int[] sites) => sites.Sum(site => prices[site]);
        int[] Subset(int bits) => [.. allowed.Where((_, index) => ((bits >> index) & 1) == 1)];
        long least = Enumerable.Range(0, 1 << allowed.Length).Select(Subset).Where(AreEnough).Min(PriceOf);
        CancellationToken stop = TestContext.Current.CancellationToken;
        Separators separators = LowerBounds.Compute(problem, QualityModel.For(problem), stop).Separators!;

        int[] found = SiteCover.Cheapest(separators, prices, known: null, floor: 0, random, stop)!;

        Assert.Empty(found.Except(allowed));
        Assert.Equal((true, least), (AreEnough(found), PriceOf(found)));
    }

    [Fact]
    public void A_cut_site_is_one_whose_closing_parts_the_others()
    {
        SeededRandom random = new(seed: 1);
        for (int trial = 0; trial < 100; trial++)
        {
            ulong[][] neighbours = [.. Enumerable.Range(0, Nodes).Select(node => NodeSet.Of(Nodes, [node]))];
            for (int edge = 0; edge < 14; edge++)
            {
                (int from, int to) = (random.Next(Nodes), random.Next(Nodes));
                NodeSet.Add(neighbours[from], to);
                NodeSet.Add(neighbours[to], from);
            }

            int[] sites = [.. Enumerable.Range(0, Nodes).Where(_ => random.Next(4) > 0)];
            bool Parts(int site) => Components(neighbours, [.. sites.Except([site])]) > Components(neighbours, sites);

            bool[] isCut = new CutSites(neighbours).Among(NodeSet.Of(Nodes, sites)).ToArray();

            Assert.Equal(Enumerable.Range(0, Nodes).Select(Parts), isCut);
        }
    }

    private static int Components(ulong[][] neighbours, int[] sites)
    {
        int[] labels = [.. Enumerable.Range(0, Nodes)];
        for (int round = 0; round < Nodes; round++)
        {
            foreach (int site in sites)
                labels[site] = sites.Where(other => NodeSet.Has(neighbours[site], other)).Min(other => labels[other]);
        }

        return sites.DistinctBy(site => labels[site]).Count();
    }
}
