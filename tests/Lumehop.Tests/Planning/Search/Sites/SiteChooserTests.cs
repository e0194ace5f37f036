using Lumehop.Planning.Search;
using Lumehop.Planning.Search.Sites;
using Lumehop.Planning.Solutions;

namespace Lumehop.Tests.Planning.Search.Sites;

public sealed class SiteChooserTests
{
    private const int NoLimit = 100;

    [Theory, MemberData(nameof(SiteCase.Seeds), MemberType = typeof(SiteCase))]
    public void The_first_proposal_is_the_best_set_for_an_empty_network(int seed)
    {
        SiteCase test = new(seed);
        test.Parts.Fill();
        int[][] sufficient = [.. test.Subsets.Where(sites => test.Exact(sites).Stranded == 0)];
        Prices prices = test.Parts.Instance.Problem.Equipment.Prices;
        double CostOf(int[] sites) => (sites.Length * prices.Site) + (test.Exact(sites).Regenerators * prices.RegeneratorOrPair);

        int[] fewest = Propose(test.Parts, Objective.Sites, NoLimit, attempt: 0);
        int[] cheapest = Propose(test.Parts, Objective.Cost, NoLimit, attempt: 0);

        Assert.Equal((0, sufficient.Min(sites => sites.Length)), (test.Exact(fewest).Stranded, fewest.Length));
        Assert.Equal((0, sufficient.Min(CostOf)), (test.Exact(cheapest).Stranded, CostOf(cheapest)));
    }

    [Fact]
    public void Later_proposals_vary_and_keep_to_the_limit_and_to_nodes_with_a_pool()
    {
        SiteCase test = new(seed: 5);
        test.Parts.Fill();

        int[][] proposals = [.. Enumerable.Range(1, 30).Select(attempt => Propose(test.Parts, Objective.Sites, mostSites: 2, attempt))];

        Assert.All(proposals, sites => Assert.InRange(sites.Length, 0, 2));
        Assert.All(proposals, sites => Assert.Empty(sites.Except(test.Allowed)));
        Assert.InRange(proposals.DistinctBy(sites => string.Join(' ', sites)).Count(), 2, int.MaxValue);
    }

    [Fact]
    public void A_site_with_spare_regenerators_stays_open_and_no_other_is_added()
    {
        Network ring = Build.Network(("A", "X", 800), ("X", "B", 800), ("A", "Y", 900), ("Y", "B", 900));
        ProblemSettings settings = Planned.Reach(1000) with { SpareRegenerators = Planned.Pools(("Y", 1)) };
        SearchParts parts = new(new Problem(ring, Build.Demands(("A", "B", 3)), settings), seed: 1);

        Assert.Equal([ring.NodeIndex("Y")], Propose(parts, Objective.Cost, NoLimit, attempt: 0));
    }

    private static int[] Propose(SearchParts parts, Objective objective, int mostSites, int attempt)
    {
        Lazy<ISiteModel> model = new(() => SiteCase.ModelOf(parts, objective));
        SiteChooser chooser = new(parts.Instance, new Ranking([objective]), model, fewestKnown: null);
        MoveBudget budget = new(moves: 1000, TestContext.Current.CancellationToken);
        bool[] open = chooser.Propose(parts.Solution.Usage, objective, mostSites, attempt, parts.Random, budget);
        return [.. Enumerable.Range(0, open.Length).Where(node => open[node])];
    }
}
