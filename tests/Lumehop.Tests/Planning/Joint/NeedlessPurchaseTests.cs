using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

public class NeedlessPurchaseTests
{
    [Fact]
    public void The_fastest_mode_of_equal_price_and_width_leaves_room_for_growth()
    {
        using Workspace folder = new();
        string first = folder.PathOf("first.json");
        static string Input(string name) => Repository.File($"tests/Lumehop.Tests/Faults/slow-mode/{name}.csv");
        Tool.Run("plan", "--network", Input("links"), "--traffic", Input("first"), "--out", first);

        Tool.Run("plan", "--existing", first, "--traffic", Input("next"), "--out", folder.PathOf("next.json"));

        Plan grown = Lumehop.Formats.PlanFile.Read(folder.PathOf("next.json"));
        Assert.Equal(400, Assert.Single(Assert.Single(grown.Connections).Lightpaths).Gbps);
        Assert.Equal((4, 0), (grown.Summary!.Served, grown.Summary.PurchaseCost));
    }

    [Fact]
    public void A_faster_mode_that_does_not_reach_is_not_taken()
    {
        Plan plan = Solve(Line(600), [Flex.Demand("a", "A", "B", 300)]);

        Lightpath lightpath = Assert.Single(Assert.Single(plan.Connections).Lightpaths);
        Assert.Equal(("pluggable", 300), (lightpath.Transceiver, lightpath.Gbps));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void At_equal_cost_the_spectrum_is_packed_low(int seed)
    {
        Network network = Build.RandomNetwork(seed, nodes: 10, extraLinks: 6, longestKm: 250);
        Demand[] demands = [.. Build.RandomDemands(seed, network, 60).Select(demand => demand with { Gbps = 400, Count = 1 })];

        Plan plan = Solve(network, demands);

        // No packing of these routes gets under their fullest link.
        int fullest = plan.Connections.SelectMany(connection => connection.Lightpaths)
            .SelectMany(lightpath => lightpath.Links, (lightpath, link) => (link, lightpath.Slots.Width))
            .GroupBy(use => use.link)
            .Max(link => link.Sum(use => use.Width));
        Assert.InRange(plan.Summary!.Wavelengths, fullest, 1.2 * fullest);
    }

    [Fact]
    public void A_plan_says_where_splitting_would_save_much()
    {
        Demand[] demands = [Flex.Demand("far", "A", "E", 800), Flex.Demand("near", "A", "B", 800)];

        Plan whole = Solve(Line(145, 145, 145, 145), demands);
        Plan split = Solve(Line(145, 145, 145, 145), [demands[0] with { MaySplit = true }, demands[1]]);

        string note = Assert.Single(whole.Provenance!.Notes, note => note.Contains("--split", StringComparison.Ordinal));
        Assert.Contains("'far'", note, StringComparison.Ordinal);
        Assert.DoesNotContain("'near'", note, StringComparison.Ordinal);
        Assert.True(split.Summary!.Cost < 0.75 * whole.Summary!.Cost);
        Assert.Empty(split.Provenance!.Notes);
    }

    private static Network Line(params double[] kms)
    {
        static string Name(int node) => ((char)('A' + node)).ToString();
        IEnumerable<Link> links = kms.Select((km, at) => new Link(Name(at) + Name(at + 1), Name(at), Name(at + 1), km));
        return new Network(Enumerable.Range(0, kms.Length + 1).Select(node => new Node(Name(node))), links);
    }

    private static Plan Solve(Network network, Demand[] demands) =>
        Planner.Solve(new Problem(network, demands, Flex.Settings), new PlanOptions(), TestContext.Current.CancellationToken);
}
