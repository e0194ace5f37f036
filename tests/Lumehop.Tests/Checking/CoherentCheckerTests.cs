using Lumehop.Checking;
using static Lumehop.Tests.Support.Flex;

namespace Lumehop.Tests.Checking;

public class CoherentCheckerTests
{
    private static readonly Network Map =
        Build.Network(("A", "B", 80), ("B", "C", 80), ("A", "D", 80), ("D", "C", 80), ("B", "D", 80), ("C", "Far", 1500));
    private static readonly Demand AtoC = Demand("a", "A", "C");
    private static readonly Demand Twin = Demand("b", "A", "C");
    private static readonly Connection OverB = Connection("a", Lightpath("A B C"));
    private static readonly Connection Shared = Connection("a b", Lightpath("A B C", "fast"));

    [Fact]
    public void A_plan_of_only_nodes_modes_and_channels_is_scored()
    {
        CheckResult result = Check([AtoC], [new Connection("", "", "", [Lightpath("A B", "fast"), Lightpath("B C", n: 1)])]);

        Assert.Empty(result.Violations);
        Lightpath first = result.Plan.Connections[0].Lightpaths[0];
        Assert.Equal(("T", 400.0, new SlotRange(142, 6)), (first.Transceiver, first.Gbps, first.Slots));
        Assert.InRange(first.GsnrDb!.Value, 15, 35);
        Assert.InRange(first.MarginDb!.Value, 0, 20);
        PlanSummary summary = result.Plan.Summary!;
        Assert.Equal((147, 1, 5 + 2 + 10, 0.125), (summary.Wavelengths, summary.Regenerators, summary.PurchaseCost, summary.SpectrumCost));
        Assert.Empty(PlanChecker.Check(result.Plan).Violations);
    }

    [Theory]
    [InlineData(-284, 4, true)]
    [InlineData(-285, 4, false)]
    [InlineData(476, 4, true)]
    [InlineData(477, 4, false)]
    [InlineData(0, 5, true)]
    [InlineData(0, 3, false)]
    [InlineData(0, 0, false)]
    [InlineData(int.MaxValue, int.MaxValue, false)]
    [InlineData(int.MinValue, 4, false)]
    public void A_channel_lies_in_the_band_and_is_wide_enough(int n, int m, bool isValid) =>
        Expect(isValid ? null : ViolationKind.Wavelength, "a", Check([AtoC], [Connection("a", Lightpath("A B C", n: n, m: m))]));

    [Theory]
    [InlineData(-92 - 8, null)]
    [InlineData(-92 - 7, ViolationKind.Fill)]
    [InlineData(-92, ViolationKind.Fill)]
    [InlineData(101, ViolationKind.Wavelength)]
    public void The_reserve_and_the_slots_not_offered_stay_free(int n, ViolationKind? kind) =>
        Expect(kind, "a", Check([AtoC], [Connection("a", Lightpath("A B C", n: n))], Settings with { Wavelengths = 192, MaxFill = 0.5 }));

    [Theory]
    [InlineData(7, null)]
    [InlineData(8, ViolationKind.Fill)]
    public void The_fixed_grid_keeps_its_reserve_too(int wavelength, ViolationKind? kind) => Expect(kind, "a", Check(
        [Demand("a", "A", "B", gbps: null)],
        [Connection("a", new Lightpath(["A", "B"], [], SlotRange.Wavelength(wavelength)))],
        new ProblemSettings { Qot = QotModel.Ideal, Wavelengths = 10, MaxFill = 0.7 }));

    [Theory]
    [InlineData(9, ChannelLoad.Full, null)]
    [InlineData(8, ChannelLoad.Full, ViolationKind.Clash)]
    [InlineData(8, ChannelLoad.Actual, ViolationKind.Clash)]
    public void Channels_clash_by_their_frequencies_and_not_by_the_slots_that_they_touch(int n, ChannelLoad load, ViolationKind? kind) =>
        Expect(kind, "b", Check(
            [AtoC, Twin],
            [Connection("a", Lightpath("A B C", n: 1)), Connection("b", Lightpath("C B A", n: n))],
            Settings with { Load = load }));

    [Fact]
    public void A_mode_must_exist_and_be_permitted()
    {
        Connection fast = Connection("a", Lightpath("A B C", "fast"));

        Expect(ViolationKind.Mode, "a", Check([AtoC], [Connection("a", Lightpath("A B C", "warp"))]));
        Expect(ViolationKind.Mode, "a", Check([AtoC], [Connection("a", Lightpath("A B C") with { Mode = null })]));
        Expect(ViolationKind.Mode, "a", Check([AtoC], [Connection("a", Lightpath("A B C") with { Transceiver = "U" })]));
        Expect(ViolationKind.Mode, "a", Check([AtoC], [Connection("a", Lightpath("A B C") with { Carriers = 0 })]));
        Expect(ViolationKind.Mode, "a", Check([AtoC with { Mode = "slow" }], [fast]));
        Expect(ViolationKind.Mode, "a", Check([AtoC with { SpacingGhz = 62.5 }], [fast]));
        Expect(ViolationKind.Wavelength, "a", Check([AtoC with { SpacingGhz = 62.5 }], [OverB]));
    }

    [Fact]
    public void A_mode_name_of_two_parts_needs_the_part_from_the_lightpath_or_the_demand()
    {
        TransceiverPart part = Flex.Equipment.Coherent.Transceivers[0];
        Equipment two = new() { Coherent = Flex.Equipment.Coherent with { Transceivers = [part, part with { Name = "U", MinThz = 194 }] } };

        Expect(ViolationKind.Mode, "a", Check([AtoC], [OverB], equipment: two));
        Expect(kind: null, "a", Check([AtoC with { Transceiver = "T" }], [OverB], equipment: two));
        Connection onT = Connection("a", Lightpath("A B C") with { Transceiver = "T" });
        Expect(ViolationKind.Mode, "a", Check([AtoC with { Transceiver = "U" }], [onT], equipment: two));
        Assert.False(Check([AtoC with { Transceiver = "U" }], [OverB], equipment: two).IsValid);
    }

    [Fact]
    public void Each_lightpath_holds_all_the_demands_of_its_connection()
    {
        Expect(ViolationKind.Capacity, "a", Check([AtoC, Twin], [Connection("a b", Lightpath("A B", "fast"), Lightpath("B C"))]));
        Expect(ViolationKind.Capacity, "a", Check([AtoC, Twin with { Gbps = 301 }], [Shared]));
        Expect(ViolationKind.Capacity, "a", Check([AtoC], [Connection("a", Lightpath("A B C") with { Gbps = 200 })]));
    }

    [Fact]
    public void The_summary_counts_the_requests_of_a_shared_carrier()
    {
        CheckResult result = Check([AtoC, Demand("b", "C", "A", 300)], [Shared]);

        Assert.Empty(result.Violations);
        Assert.Equal((2, 0, 5.0), (result.Plan.Summary!.Served, result.Plan.Summary.Blocked, result.Plan.Summary.PurchaseCost));
    }

    [Fact]
    public void Only_like_demands_share()
    {
        Demand[] unlike =
        [
            Twin with { Gbps = null }, Twin with { MayShare = false }, Twin with { FixedChannel = new(0, 6) }, Twin with { Mode = "slow" },
            Twin with { TxPowerDbm = 1 }, Twin with { SpacingGhz = 75 }, Twin with { Route = new() { Avoid = [Node("B")] } },
        ];

        Assert.All(unlike, other => Expect(ViolationKind.Sharing, "a", Check([AtoC, other], [Shared])));
        Expect(ViolationKind.Sharing, "a", Check([AtoC, Twin], [Shared], groups: [new(["b"], Disjointness.Link)]));
        Expect(ViolationKind.Ends, "b", Check([AtoC, Demand("b", "A", "B")], [Shared]));
        Expect(ViolationKind.Ends, "b", Check([AtoC, Demand("b", "C", "A")], [Shared], Settings with { Duplex = false }));
        Expect(ViolationKind.Duplicate, "b", Check([AtoC, Twin], [Shared, Connection("b", Lightpath("A D C"))]));
        Expect(ViolationKind.Sharing, "x", Check([AtoC, Twin], [Shared with { Id = "x" }]));
    }

    [Fact]
    public void A_demand_is_split_only_if_it_must_or_may_be()
    {
        Connection split = Connection("a", Lightpath("A B C", carriers: 2));
        Demand twice = AtoC with { Gbps = 200 };

        Expect(ViolationKind.Splitting, "a", Check([twice], [split]));
        Expect(kind: null, "a", Check([twice with { MaySplit = true }], [split]));
        Expect(kind: null, "a", Check([twice with { Mode = "slow" }], [split]));
        Expect(kind: null, "a", Check([twice], [split], Settings with { AllowSplit = true }));
        Expect(ViolationKind.Splitting, "a", Check([AtoC with { Gbps = null }], [split], Settings with { AllowSplit = true }));
        Connection shared = split with { Demands = ["a", "b"] };
        Expect(ViolationKind.Splitting, "a", Check([AtoC, Twin], [shared], Settings with { AllowSplit = true }));
    }

    [Fact]
    public void A_joint_has_a_regenerator_for_each_carrier_of_its_wider_side()
    {
        Demand[] big = [AtoC with { Gbps = 400, MaySplit = true }];
        Connection[] mixed = [Connection("a", Lightpath("A B", "fast"), Lightpath("B C", carriers: 4))];

        PlanSummary summary = Check(big, mixed).Plan.Summary!;

        Assert.Equal((4, 5 + 8 + 10), (summary.Regenerators, summary.PurchaseCost));
        Equipment priced = Flex.Equipment with { Prices = new() { Regenerator = 3 } };
        Assert.Equal(2.5 + 4 + (4 * 3) + 10, Check(big, mixed, equipment: priced).Plan.Summary!.PurchaseCost);
        ProblemSettings smallPool = Settings with { RegeneratorPools = ImmutableSortedDictionary<string, int>.Empty.Add("B", 3) };
        Expect(ViolationKind.Regenerators, "a", Check(big, mixed, smallPool));
    }

    [Fact]
    public void A_fixed_channel_holds_on_every_lightpath() => Expect(ViolationKind.FixedChannel, "a", Check(
        [AtoC with { FixedChannel = new(0, 4) }],
        [Connection("a", Lightpath("A B"), Lightpath("B C", n: 8))]));

    [Theory]
    [InlineData("A B D C", null)]
    [InlineData("C D B A", null)]
    [InlineData("A D B C", ViolationKind.Waypoint)]
    [InlineData("A B C", ViolationKind.Waypoint)]
    public void Waypoints_are_passed_in_order_from_the_source(string nodes, ViolationKind? kind) => Expect(kind, "a", Check(
        [AtoC with { Route = new() { Via = [Node("B"), Node("Far") with { Loose = true }, Node("D")] } }],
        [Connection("a", Lightpath(nodes))]));

    [Fact]
    public void What_is_to_be_avoided_is_avoided_unless_loose()
    {
        Waypoint link = new(WaypointKind.Link, "B-C");

        Expect(ViolationKind.Waypoint, "a", Check([AtoC with { Route = new() { Avoid = [link] } }], [OverB]));
        Expect(ViolationKind.Waypoint, "a", Check([AtoC with { Route = new() { Avoid = [Node("B")] } }], [OverB]));
        Expect(kind: null, "a", Check([AtoC with { Route = new() { Avoid = [link with { Loose = true }], Via = [link] } }], [OverB]));
    }

    [Theory]
    [InlineData("A D C", Disjointness.Node, null)]
    [InlineData("C B D A", Disjointness.Link, ViolationKind.Disjointness)]
    [InlineData("B D", Disjointness.Link, null)]
    [InlineData("B D", Disjointness.Node, ViolationKind.Disjointness)]
    [InlineData("D C Far", Disjointness.Node, ViolationKind.Disjointness)]
    public void A_group_is_disjoint(string nodes, Disjointness disjointness, ViolationKind? kind)
    {
        Connection other = Connection("b", Lightpath(nodes, n: 40));

        Expect(kind, "b", Check([AtoC, Demand("b", other.From, other.To)], [OverB, other], groups: [new(["a", "b"], disjointness)]));
    }

    [Fact]
    public void Quality_is_worked_out_and_what_is_stated_is_compared()
    {
        Lightpath scored = Check([AtoC], [OverB]).Plan.Connections[0].Lightpaths[0];

        Expect(ViolationKind.Quality, "a", Check([Demand("a", "C", "Far")], [Connection("a", Lightpath("C Far", "fast"))]));
        Expect(ViolationKind.StatedQuality, "a", Check([AtoC], [Connection("a", scored with { GsnrDb = scored.GsnrDb + 0.02 })]));
        Expect(ViolationKind.StatedQuality, "a", Check([AtoC], [Connection("a", scored with { MarginDb = scored.MarginDb - 0.02 })]));
    }

    [Theory]
    [InlineData(6, true)]
    [InlineData(7, false)]
    public void A_certificate_counts_the_slots_that_a_group_needs_when_it_shares(int slots, bool isProved)
    {
        Problem problem = new(Build.Network(("A", "C", 80)), [AtoC with { Count = 4 }], Settings, Flex.Equipment);
        PlanBounds bounds = new() { Wavelengths = slots, Certificate = new([1, 1]) };
        Plan plan = new(problem, [Connection("a/1 a/2 a/3 a/4", Lightpath("A C", "fast"))], []) { Bounds = bounds };

        Assert.Equal(isProved ? [] : [ViolationKind.Bounds], PlanChecker.Check(plan).Violations.Select(violation => violation.Kind));
    }

    [Fact]
    public void A_problem_refuses_names_that_it_does_not_have()
    {
        RouteRules viaWarp = new() { Via = [Node("warp")] };
        Demand[] wrong = [AtoC with { Mode = "warp" }, AtoC with { Transceiver = "warp" }, AtoC with { Route = viaWarp }];
        static string Refusal(Demand demand) => Assert.Throws<ModelException>(() => Check([demand], [])).Message;

        Assert.All(wrong, demand => Assert.Contains("'warp'", Refusal(demand), StringComparison.Ordinal));
        Assert.Throws<ModelException>(() => Check([AtoC], [], groups: [new(["a", "warp"], Disjointness.Link)]));
    }

    [Fact]
    public void A_rate_under_another_model_is_refused_with_its_cure()
    {
        Problem problem = new(Map, [AtoC], new ProblemSettings { Qot = QotModel.Ideal });

        CancellationToken cancellation = TestContext.Current.CancellationToken;
        ModelException refusal = Assert.Throws<ModelException>(() => Planner.Solve(problem, cancellation: cancellation));

        Assert.Contains("--qot coherent", refusal.Message, StringComparison.Ordinal);
    }

    private static Waypoint Node(string name) => new(WaypointKind.Node, name);

    private static CheckResult Check(
        Demand[] demands,
        Connection[] connections,
        ProblemSettings? settings = null,
        Equipment? equipment = null,
        DisjointGroup[]? groups = null)
    {
        Problem problem = new(Map, demands, settings ?? Settings, equipment ?? Flex.Equipment, groups);
        return PlanChecker.Check(new Plan(problem, [.. connections], []));
    }

    private static void Expect(ViolationKind? kind, string id, CheckResult result)
    {
        if (kind is null)
        {
            Assert.Empty(result.Violations);
            return;
        }

        Violation violation = Assert.Single(result.Violations);
        Assert.Equal((kind.Value, id), (violation.Kind, violation.ConnectionId));
        Assert.Contains($"'{id}'", violation.Message, StringComparison.Ordinal);
    }
}
