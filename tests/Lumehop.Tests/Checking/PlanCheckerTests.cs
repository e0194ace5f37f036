using Lumehop.Checking;

namespace Lumehop.Tests.Checking;

public class PlanCheckerTests
{
    private static readonly ProblemSettings Ideal = new() { Qot = QotModel.Ideal, Wavelengths = 4 };

    // A line A-B-C-D with a hut H from B to D, a one-way link from D to A, and two links from D to E.
    private static readonly Network Map = new(
        [new("A"), new("B"), new("C"), new("D"), new("E"), new("H") { Type = NodeType.Ila }],
        [
            new("AB", "A", "B", 1500), new("BC", "B", "C", 1500), new("CD", "C", "D", 1500),
            new("BH", "B", "H", 50), new("HD", "H", "D", 50),
            new("DA", "D", "A", 100) { OneWay = true }, new("DE1", "D", "E", 10), new("DE2", "D", "E", 20),
        ]);

    [Fact]
    public void A_valid_plan_is_scored()
    {
        Problem problem = new(Map, Build.Demands(("A", "D", 2), ("A", "E", 1), ("B", "E", 1)));
        Plan plan = new(
            problem,
            [Serve("d1/1", Path("AB", 1), Path("BCD", 7)), Serve("d1/2", Path("AB", 4), Path("BC", 1), Path("CD", 4))],
            [new("d2", "A", "E", BlockingCause.Quality, ""), new("d3", "B", "E", BlockingCause.Wavelengths, "")]);

        CheckResult result = PlanChecker.Check(plan);

        Assert.Empty(result.Violations);
        PlanSummary summary = result.Plan.Summary!;
        Assert.Equal((4, 2, 2), (summary.Requested, summary.Served, summary.Blocked));
        Assert.Equal((7, 3, 2), (summary.Wavelengths, summary.Regenerators, summary.Sites));
        Assert.Equal((4 + 6 + 20, 0.3), (summary.PurchaseCost, summary.SpectrumCost));
        Assert.Equal((0.25, 0.25), (summary.PhysicalLayerBlocking, summary.NetworkLayerBlocking));
        Assert.Equal([("B", 2), ("C", 1)], summary.RegeneratorsBySite.Select(site => (site.Key, site.Value)));
        Assert.Equal(["BC", "CD"], result.Plan.Connections[0].Lightpaths[1].Links.ToArray());
        Assert.Equal(16.136, result.Plan.Connections[0].Lightpaths[1].QDb);
        Assert.Empty(PlanChecker.Check(result.Plan).Violations);
    }

    [Theory]
    [InlineData("AC", "", "no link leads from 'A' to 'C'")]
    [InlineData("AD", "", "no link leads from 'A' to 'D'")]
    [InlineData("AD", "DA", "does not lead from 'A' to 'D'")]
    [InlineData("AB", "BC", "does not lead from 'A' to 'B'")]
    [InlineData("BA", "BC", "does not lead from 'B' to 'A'")]
    [InlineData("AB", "XY", "link 'XY' is not in the network")]
    [InlineData("ABC", "AB", "need 2 links")]
    [InlineData("AZB", "", "node 'Z' is not in the network")]
    [InlineData("ABCBHD", "", "visits 'B' twice")]
    [InlineData("DE", "", "several links")]
    public void A_route_that_cannot_be_followed_is_named(string nodes, string links, string words)
    {
        Lightpath lightpath = Path(nodes, 1) with { Links = [.. links.Split(',', StringSplitOptions.RemoveEmptyEntries)] };

        AssertOnly(ViolationKind.Route, "d1", words, PlanOf(Ideal, [lightpath]));
    }

    [Fact]
    public void Lightpaths_must_meet() => AssertOnly(ViolationKind.Route, "d1", "gap", PlanOf(Ideal, [Path("AB", 1), Path("CD", 1)]));

    [Fact]
    public void A_connection_may_come_back_the_way_it_went() =>
        Assert.Empty(PlanChecker.Check(PlanOf(Ideal, [Path("ABC", 1), Path("CB", 1)])).Violations);

    [Theory]
    [InlineData("BC", "starts at 'B'")]
    [InlineData("AB", "ends at 'B'")]
    public void A_route_must_join_the_ends_of_its_connection(string nodes, string words)
    {
        Plan plan = PlanOf(Ideal, [Path("ABC", 1)]) with { Connections = [new("d1", "A", "C", [Path(nodes, 1)])] };

        AssertOnly(ViolationKind.Ends, "d1", words, plan);
    }

    [Fact]
    public void Only_a_duplex_connection_may_be_listed_backwards()
    {
        ImmutableArray<Connection> backwards = [Serve("d1", Path("BA", 1))];
        AssertOnly(ViolationKind.Ends, "d1", "asked for from 'A' to 'B'", PlanOf(Ideal, [Path("AB", 1)]) with { Connections = backwards });
        Assert.Empty(PlanChecker.Check(PlanOf(Ideal with { Duplex = true }, [Path("AB", 1)]) with { Connections = backwards }).Violations);
    }

    [Fact]
    public void Each_request_is_listed_exactly_once()
    {
        Plan plan = PlanOf(Ideal, [Path("AB", 1)]);
        AssertOnly(ViolationKind.Missing, "d1", "neither served nor", plan with { Connections = [] });
        AssertOnly(ViolationKind.Duplicate, "d1", "more than once", With(plan, Serve("d1", Path("AB", 2))));
        Plan alsoBlocked = plan with { Blocked = [new("d1", "A", "B", BlockingCause.NoRoute, "")] };
        AssertOnly(ViolationKind.Duplicate, "d1", "more than once", alsoBlocked);
        AssertOnly(ViolationKind.UnknownConnection, "x", "not among", With(plan, Serve("x", Path("AB", 2))));
        Assert.Equal(1, PlanChecker.Check(plan with { Connections = [] }).Plan.Summary!.BlockingRatio);
    }

    [Fact]
    public void A_connection_without_an_id_takes_a_request_that_no_other_names()
    {
        Connection unnamed = new("", "", "", [Path("AB", 1)]);
        Plan plan = PlanOf(Ideal, [Path("AB", 1)], [Path("AB", 2)]) with { Connections = [unnamed, Serve("d1", Path("AB", 2))] };

        CheckResult result = PlanChecker.Check(plan);

        Assert.Empty(result.Violations);
        Assert.Equal(("d2", "A", "B"), (result.Plan.Connections[0].Id, result.Plan.Connections[0].From, result.Plan.Connections[0].To));
        AssertOnly(ViolationKind.UnknownConnection, "(no id, A to B)", "not among", With(plan, Serve("", Path("AB", 3))));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 1)]
    [InlineData(int.MinValue, 1)]
    [InlineData(1, 0)]
    [InlineData(1, int.MaxValue)]
    public void A_lightpath_must_be_on_the_grid(int first, int width)
    {
        Lightpath offGrid = Path("AB", 1) with { Slots = new SlotRange(first, width) };

        AssertOnly(ViolationKind.Wavelength, "d1", "lightpath 1", PlanOf(Ideal, [offGrid]));
    }

    [Fact]
    public void A_clash_names_both_connections_once() =>
        AssertOnly(ViolationKind.Clash, "d2", "also used by connection 'd1'", PlanOf(Ideal, [Path("ABC", 4)], [Path("ABCD", 4)]));

    [Fact]
    public void A_connection_can_clash_with_itself()
    {
        Plan plan = PlanOf(Ideal, [Path("ABC", 1), Path("CB", 1), Path("BCD", 1)]);

        AssertOnly(ViolationKind.Clash, "d1", "connection 'd1', lightpath 1", plan);
    }

    [Fact]
    public void Opposite_directions_clash_only_when_duplex()
    {
        Assert.Empty(PlanChecker.Check(PlanOf(Ideal, [Path("AB", 1)], [Path("BA", 1)])).Violations);
        AssertOnly(ViolationKind.Clash, "d2", "link 'AB'", PlanOf(Ideal with { Duplex = true }, [Path("AB", 1)], [Path("BA", 1)]));
    }

    [Fact]
    public void Parallel_links_each_have_their_own_spectrum()
    {
        Plan plan = PlanOf(Ideal, [Path("DE", 1) with { Links = ["DE1"] }], [Path("DE", 1) with { Links = ["DE2"] }]);

        Assert.Empty(PlanChecker.Check(plan).Violations);
    }

    [Fact]
    public void A_duplex_circuit_cannot_take_a_one_way_link() =>
        AssertOnly(ViolationKind.Route, "d1", "one-way", PlanOf(Ideal with { Duplex = true }, [Path("DA", 1)]));

    [Fact]
    public void A_lightpath_that_works_alone_can_fail_with_its_neighbours_lit()
    {
        Assert.Empty(PlanChecker.Check(PlanOf(new(), [Path("ABC", 2)])).Violations);
        Plan withNeighbours = PlanOf(new(), [Path("ABC", 2)], [Path("AB", 1), Path("BC", 1)], [Path("AB", 3), Path("BC", 3)]);
        AssertOnly(ViolationKind.Quality, "d1", "under the minimum", withNeighbours);
    }

    [Fact]
    public void A_duplex_lightpath_is_judged_by_its_worse_direction()
    {
        // Only the way back starts at B, and so has B's loss to make up.
        OokEquipment ook = new();
        Equipment equipment = new() { Ook = ook with { Nodes = ook.Nodes.Add("B", new OokNode { LossDb = 45 }) } };
        Problem ProblemFor(bool duplex) => new(Map, Build.Demands(("A", "B", 1)), new() { Duplex = duplex }, equipment);
        Plan PlanFor(bool duplex) => new(ProblemFor(duplex), [Serve("d1", Path("AB", 1))], []);

        Assert.Empty(PlanChecker.Check(PlanFor(duplex: false)).Violations);
        AssertOnly(ViolationKind.Quality, "d1", "under the minimum", PlanFor(duplex: true));
        Assert.True(PlanChecker.Check(PlanFor(duplex: true)).Plan.Connections[0].Lightpaths[0].QDb < 15.5);
    }

    [Fact]
    public void Exactly_the_reach_is_allowed()
    {
        Assert.Empty(PlanChecker.Check(PlanOf(new() { Qot = QotModel.Reach, ReachKm = 3000 }, [Path("ABC", 1)])).Violations);
        AssertOnly(ViolationKind.Quality, "d1", "3000 km long", PlanOf(new() { Qot = QotModel.Reach, ReachKm = 2999.9 }, [Path("ABC", 1)]));
    }

    [Fact]
    public void Regenerators_must_come_from_a_pool_and_never_from_a_hut()
    {
        ProblemSettings pools = Ideal with { RegeneratorPools = ImmutableSortedDictionary<string, int>.Empty.Add("B", 1) };
        Plan twoAtB = PlanOf(pools, [Path("AB", 1), Path("BC", 1)], [Path("AB", 2), Path("BC", 2)]);
        AssertOnly(ViolationKind.Regenerators, "d2", "pool holds 1", twoAtB);
        AssertOnly(ViolationKind.Regenerators, "d1", "pool holds 0", PlanOf(pools, [Path("BC", 1), Path("CD", 1)]));
        AssertOnly(ViolationKind.Regenerators, "d1", "amplifier hut", PlanOf(Ideal, [Path("BH", 1), Path("HD", 1)]));
    }

    [Fact]
    public void A_stated_Q_must_be_right_within_a_hundredth_of_a_dB()
    {
        Assert.Empty(PlanChecker.Check(PlanOf(new(), [Path("ABC", 1) with { QDb = 16.14 }])).Violations);
        AssertOnly(ViolationKind.StatedQuality, "d1", "16.136", PlanOf(new(), [Path("ABC", 1) with { QDb = 16.15 }]));
        AssertOnly(ViolationKind.StatedQuality, "d1", "16.136", PlanOf(new(), [Path("ABC", 1) with { QDb = double.NaN }]));
    }

    [Fact]
    public void A_stated_summary_must_be_right()
    {
        Plan plan = PlanChecker.Check(PlanOf(Ideal, [Path("AB", 1), Path("BC", 3)])).Plan;
        PlanSummary right = plan.Summary!;
        Plan tooFew = plan with { Summary = right with { Wavelengths = 2 } };
        AssertOnly(ViolationKind.Summary, null, "2 for 'wavelengths', but the plan has 3", tooFew);
        Plan noSites = plan with { Summary = right with { RegeneratorsBySite = right.RegeneratorsBySite.Clear() } };
        AssertOnly(ViolationKind.Summary, null, "regeneratorsBySite.B", noSites);
    }

    [Fact]
    public void A_plan_of_blanks_gives_violations_and_no_exception()
    {
        Plan plan = PlanOf(new(), [Path("AB", 1)]);
        Connection[] broken =
        [
            new("d1", "A", "B", default),
            new("d1", "A", "B", [new Lightpath(default, default, default)]),
            new("", "", "", [Path("", 1), Path("A", 1), Path("?B", 1)]),
        ];

        CheckResult CheckAlone(Connection connection) => PlanChecker.Check(plan with { Connections = [connection], Blocked = default });
        Assert.All(broken.Select(CheckAlone), result => Assert.Contains(result.Violations, found => found.Kind == ViolationKind.Route));
    }

    private static Plan With(Plan plan, Connection added) => plan with { Connections = plan.Connections.Add(added) };

    /// <summary>Each letter is a node.</summary>
    private static Lightpath Path(string nodes, int wavelength) =>
        new([.. nodes.Select(node => node.ToString())], [], SlotRange.Wavelength(wavelength));

    private static Connection Serve(string id, params Lightpath[] chain) => new(id, chain[0].Nodes[0], chain[^1].Nodes[^1], [.. chain]);

    /// <summary>A plan of the given chains, for a problem that asks for exactly their ends.</summary>
    private static Plan PlanOf(ProblemSettings settings, params Lightpath[][] chains)
    {
        Demand[] demands = Build.Demands([.. chains.Select(chain => (chain[0].Nodes[0], chain[^1].Nodes[^1], 1))]);
        return new Plan(new Problem(Map, demands, settings), [.. demands.Zip(chains, (demand, chain) => Serve(demand.Id, chain))], []);
    }

    private static void AssertOnly(ViolationKind kind, string? id, string words, Plan plan)
    {
        CheckResult result = PlanChecker.Check(plan);
        Violation violation = Assert.Single(result.Violations);
        Assert.False(result.IsValid);
        Assert.Equal((kind, id), (violation.Kind, violation.ConnectionId));
        Assert.Contains(words, violation.Message, StringComparison.Ordinal);
        Assert.Contains(id is null ? "summary" : $"'{id}'", violation.Message, StringComparison.Ordinal);
    }
}
