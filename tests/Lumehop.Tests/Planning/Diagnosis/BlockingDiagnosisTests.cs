namespace Lumehop.Tests.Planning.Diagnosis;

public class BlockingDiagnosisTests
{
    private static readonly Network Line = Build.Network(("A", "B", 800), ("B", "C", 800));

    [Fact]
    public void A_node_with_no_link_is_named()
    {
        Network network = new([.. Line.Nodes, new Node("F")], Line.Links);

        AssertBlocked(network, "F", 1, Planned.Reach(1000), BlockingCause.NoRoute, "F has no link");
    }

    [Fact]
    public void Separate_parts_have_no_route() =>
        AssertBlocked(Build.Network(("A", "B", 1), ("C", "D", 1)), "D", 1, Planned.Reach(1000), BlockingCause.NoRoute, "separate parts");

    [Fact]
    public void A_duplex_connection_cannot_take_a_one_way_link()
    {
        Network oneWay = new(Line.Nodes, Line.Links.Select(link => link with { OneWay = true }));

        AssertBlocked(oneWay, "B", 1, Planned.Reach(1000) with { Duplex = true }, BlockingCause.NoRoute, "one-way");
    }

    [Fact]
    public void A_link_beyond_any_lightpath_is_named()
    {
        Network network = Build.Network(("A", "B", 800), ("B", "C", 1001), ("C", "D", 5));

        AssertBlocked(network, "D", 1, Planned.Reach(1000), BlockingCause.Quality, "Link 'B-C'");
    }

    [Fact]
    public void An_amplifier_hut_never_regenerates()
    {
        Network huts = new(Line.Nodes.Select(node => node.Name == "B" ? node with { Type = NodeType.Ila } : node), Line.Links);

        AssertBlocked(huts, "C", 1, Planned.Reach(1000), BlockingCause.Quality, "amplifier huts");
    }

    [Fact]
    public void A_pool_that_is_used_up_is_named() =>
        AssertBlocked(Line, "C", 3, WithPools(("B", 2)), BlockingCause.Regenerators, "2 at B");

    [Fact]
    public void A_node_that_needs_a_pool_is_named() =>
        AssertBlocked(Line, "C", 1, WithPools(), BlockingCause.Regenerators, "as far as B");

    [Theory]
    [InlineData(QotModel.Ook)]
    [InlineData(QotModel.Ideal)]
    public void Full_fibres_are_blamed_on_wavelengths(QotModel model) =>
        AssertBlocked(Line, "B", 3, new ProblemSettings { Qot = model, Wavelengths = 2 }, BlockingCause.Wavelengths, "more wavelengths");

    [Fact]
    public void Interference_is_blamed_only_for_as_many_as_the_free_channels_would_hold()
    {
        Network network = Build.Network(("A", "B", 2000));
        double aloneDb = Planned.Checked(new Problem(network, Build.Demands(("A", "B", 1)))).Connections[0].Lightpaths[0].QDb!.Value;
        OokSignal signal = new() { MinimumQDb = aloneDb - 0.001, TransparencyMarginDb = 0 };
        Equipment strict = new() { Ook = new OokEquipment { Signal = signal } };

        Plan plan = Planned.Checked(new Problem(network, Build.Demands(("A", "B", 5)), new ProblemSettings { Wavelengths = 2 }, strict));

        PlanSummary summary = plan.Summary!;
        Assert.Equal((1, 1, 3), (summary.Served, summary.BlockedBy[BlockingCause.Quality], summary.BlockedBy[BlockingCause.Wavelengths]));
    }

    private static ProblemSettings WithPools(params (string Node, int Size)[] pools) =>
        Planned.Reach(1000) with { RegeneratorPools = Planned.Pools(pools) };

    private static void AssertBlocked(Network network, string to, int count, ProblemSettings settings, BlockingCause cause, string words)
    {
        BlockedConnection blocked = Assert.Single(Planned.Checked(new Problem(network, Build.Demands(("A", to, count)), settings)).Blocked);

        Assert.Equal(cause, blocked.Cause);
        Assert.Contains(words, blocked.Cure, StringComparison.Ordinal);
    }
}
