using Lumehop.Checking;
using Lumehop.Physics;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Graphs;

namespace Lumehop.Tests.Planning.Bounds;

public class OperatorBoundsTests
{
    [Fact]
    public void A_pair_is_ruled_out_exactly_when_one_failure_parts_its_ends()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Network network = Build.RandomNetwork(seed, nodes: 9, extraLinks: seed % 7, longestKm: 100);
            Biconnectivity cuts = new(new Problem(network, []));
            int[] nodes = [.. Enumerable.Range(0, 9)];
            foreach ((int from, int to) in nodes.SelectMany(from => nodes.Where(to => to != from).Select(to => (from, to))))
            {
                bool bridge = Enumerable.Range(0, network.Links.Length).Any(link => Parts(network, from, to, fibre => fibre.Link == link));
                bool cutNode = nodes.Except([from, to]).Any(node => Parts(network, from, to, fibre => fibre.To == node));
                Assert.Equal(bridge, cuts.RuleOut(from, to, Protection.Link));
                Assert.Equal(bridge || cutNode, cuts.RuleOut(from, to, Protection.Node));
            }
        }
    }

    [Theory]
    [InlineData(Unprotectable.Block, ProtectionStyle.Transceivers, "d2", 4.2)]
    [InlineData(Unprotectable.Block, ProtectionStyle.OpticalSwitch, "d2", 2.8)]
    [InlineData(Unprotectable.BestEffort, ProtectionStyle.Transceivers, "", 8.3)]
    public void Both_paths_count_and_a_bridge_leaves_a_request_out(
        Unprotectable unprotectable, ProtectionStyle style, string leftOut, double cost)
    {
        Network network = Build.Network(("A", "B", 1), ("B", "C", 1), ("C", "D", 1), ("D", "A", 1), ("C", "E", 1));
        ProblemSettings settings = Square.Settings with { Unprotectable = unprotectable, ProtectionStyle = style };

        PlanBounds bounds = Of(new Problem(network, Build.Demands(("A", "C", 1), ("C", "E", 1)), settings));

        Assert.Equal((leftOut, cost), (string.Concat(bounds.LeftOut), bounds.Cost));
    }

    [Fact]
    public void A_growth_that_uses_a_spare_meets_every_bound()
    {
        Connection old = Square.Working("A B|B C", 5, "d1");
        ProblemSettings settings = Square.Settings with { Protection = Protection.None, SpareRegenerators = Planned.Pools(("B", 1)) };
        Network line = Build.Network(("A", "B", 900), ("B", "C", 900));
        Problem problem = new(line, Build.Demands(("A", "C", 1), ("A", "C", 1)), settings) { Live = [old] };
        PlanBounds bounds = Of(problem);

        CheckResult result = PlanChecker.Check(new Plan(problem, [old, Square.Working("A B|B C", 1, "d2")], []) { Bounds = bounds });

        Assert.Empty(result.Violations);
        Assert.Equal((5, 2, 1, 2.1, 2.1), (bounds.Wavelengths, bounds.Regenerators, bounds.Sites, bounds.Cost, result.Plan.Summary!.Cost));
    }

    [Fact]
    public void A_request_that_may_ride_on_a_live_carrier_costs_nothing()
    {
        Problem problem = new(Square.Network(), [Flex.Demand("old", "A", "B"), Flex.Demand("d", "B", "A")], Flex.Settings, Flex.Equipment)
        {
            Live = [Flex.Connection("old", Flex.Lightpath("A B", "fast"))],
        };

        Assert.Equal((0, 0), (Of(problem).Cost, Of(problem).LeftOut.Length));
    }

    private static PlanBounds Of(Problem problem) =>
        LowerBounds.Compute(problem, QualityModel.For(problem), TestContext.Current.CancellationToken).Figures;

    private static bool Parts(Network network, int from, int to, Func<Fibre, bool> isDown)
    {
        HashSet<int> seen = [from];
        for (int round = 0; round < network.Nodes.Length; round++)
            seen.UnionWith([.. network.Fibres.Where(fibre => seen.Contains(fibre.From) && !isDown(fibre)).Select(fibre => fibre.To)]);
        return !seen.Contains(to);
    }
}
