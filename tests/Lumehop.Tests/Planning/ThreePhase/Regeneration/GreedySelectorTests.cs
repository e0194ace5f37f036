using Lumehop.Planning;

namespace Lumehop.Tests.Planning.ThreePhase.Regeneration;

public class GreedySelectorTests
{
    private static readonly Network Diamond = Build.Network(("S", "A", 900), ("A", "T", 900), ("S", "B", 950), ("B", "T", 950));

    [Theory]
    [InlineData("vh", "V")]
    [InlineData("ph", "H1 H2")]
    [InlineData("pl", "L1 L3")]
    public void Each_metric_takes_its_own_shortest_path(string algorithm, string sites)
    {
        // By V: one regenerator, four hops, 2,000 km. By H: two, three hops, 2,700 km. By L: two, four hops, 1,800 km.
        Network shape = Build.Network(
            ("S", "V1", 500), ("V1", "V", 500), ("V", "V2", 500), ("V2", "T", 500),
            ("S", "H1", 900), ("H1", "H2", 900), ("H2", "T", 900),
            ("S", "L1", 600), ("L1", "L2", 300), ("L2", "L3", 300), ("L3", "T", 600));
        Network network = new(shape.Nodes.Select(node => node.Name == "L2" ? node with { Type = NodeType.Ila } : node), shape.Links);

        Plan plan = Solve(network, count: 1, Planned.Reach(1000), algorithm);

        Assert.Equal(sites, string.Join(' ', plan.Connections.Single().RegeneratorNodes));
    }

    [Theory]
    [InlineData("vh", 6, 0)]
    [InlineData("avh", 3, 3)]
    public void Only_avh_spreads_the_load(string algorithm, int atA, int atB)
    {
        var bySite = Solve(Diamond, count: 6, Planned.Reach(1000), algorithm).Summary!.RegeneratorsBySite;

        Assert.Equal((atA, atB), (bySite.GetValueOrDefault("A"), bySite.GetValueOrDefault("B")));
    }

    [Theory]
    [InlineData("vh", 2, 2)]
    [InlineData("avh", 1, 3)]
    public void A_small_pool_fills_up_or_takes_its_share(string algorithm, int atA, int atB)
    {
        ProblemSettings settings = Planned.Reach(1000) with { RegeneratorPools = Planned.Pools(("A", 2), ("B", 6)) };

        Plan plan = Solve(Diamond, count: 4, settings, algorithm);

        Assert.Equal((atA, atB), (plan.Summary!.RegeneratorsBySite["A"], plan.Summary.RegeneratorsBySite["B"]));
    }

    private static Plan Solve(Network network, int count, ProblemSettings settings, string algorithm) =>
        Planned.Checked(new Problem(network, Build.Demands(("S", "T", count)), settings), new PlanOptions { Algorithm = algorithm });
}
