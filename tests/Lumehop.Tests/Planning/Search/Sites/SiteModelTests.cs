using Lumehop.Planning.Search.Sites;

namespace Lumehop.Tests.Planning.Search.Sites;

public sealed class SiteModelTests
{
    [Theory, MemberData(nameof(SiteCase.Seeds), MemberType = typeof(SiteCase))]
    public void The_reach_and_price_models_are_exact_and_the_walk_model_never_hopes_for_more(int seed)
    {
        SiteCase test = new(seed);
        ReachSiteModel byReach = Assert.IsType<ReachSiteModel>(SiteCase.ModelOf(test.Parts, Objective.Sites));
        PriceSiteModel byPrice = Assert.IsType<PriceSiteModel>(SiteCase.ModelOf(test.Parts, Objective.Cost));
        IEnumerable<int> commodities = Enumerable.Range(0, test.Parts.Instance.Commodities.Length);
        WalkSiteModel byWalks = new(test.Parts.Instance, test.Parts.Pool, commodities, byPrice: false);
        int jobs = test.Parts.Instance.JobCount;
        Assert.InRange(jobs, 3, int.MaxValue);

        foreach (int[] sites in test.Subsets)
        {
            (int stranded, int regenerators) = test.Exact(sites);

            Assert.Equal(stranded, byReach.Rate(sites).Stranded);
            Assert.Equal(stranded, byPrice.Rate(sites).Stranded);
            Assert.InRange(byWalks.Rate(sites).Stranded, stranded, jobs);
            if (stranded > 0)
                continue;
            Assert.Equal(regenerators, byReach.Rate(sites).Regenerators);
            Assert.Equal(regenerators + jobs, byPrice.Rate(sites).Regenerators, tolerance: 1e-3);
            Assert.True(byWalks.Rate(sites) is var rated && (rated.Stranded > 0 || rated.Regenerators >= regenerators));
        }

        Assert.Equal((0, test.Exact(test.Allowed).Regenerators), byWalks.Rate(test.Allowed));
    }

    [Theory]
    [InlineData("X", 3)]
    [InlineData("Y", 3)]
    [InlineData("X Y", 0)]
    public void A_protected_job_needs_a_site_on_each_of_its_paths(string sites, int stranded)
    {
        Network ring = Build.Network(("A", "X", 900), ("X", "B", 900), ("A", "Y", 900), ("Y", "B", 900));
        Problem problem = new(ring, Build.Demands(("A", "B", 3)), Planned.Reach(1000) with { Protection = Protection.Link });
        WalkSiteModel model = Assert.IsType<WalkSiteModel>(SiteCase.ModelOf(new SearchParts(problem, seed: 1), Objective.Sites));

        Assert.Equal((stranded, 6), model.Rate([.. sites.Split(' ').Select(ring.NodeIndex)]));
    }
}
