using Lumehop.Checking;
using static Lumehop.Tests.Support.Groomed;

namespace Lumehop.Tests.Checking;

public class GroomedCheckTests
{
    private static readonly Demand AtoC = Flex.Demand("a", "A", "C", 10);
    private static readonly Demand BtoC = Flex.Demand("b", "B", "C", 40);

    [Fact]
    public void A_hub_is_a_site_and_pays_for_what_changes_carrier()
    {
        CheckResult result = PlanChecker.Check(OverHub(AtoC with { Priority = 3 }));

        Assert.Empty(result.Violations);
        PlanSummary summary = result.Plan.Summary!;
        Assert.Equal((2, 0, 1, 6 + 10 + 0.1), (summary.Served, summary.Regenerators, summary.Sites, summary.PurchaseCost));
        Assert.Equal([10.0, 40.0], result.Plan.Services.Select(service => service.Gbps!.Value));
        Assert.Empty(PlanChecker.Check(result.Plan).Violations);
    }

    [Fact]
    public void A_hub_that_also_regenerates_is_one_site()
    {
        Connection[] carriers = [Star[0], Star[2], Carrier("bc", "B H|H C", n: 8)];
        Network network = Network(hub => hub with { SitePrice = 7 });
        CheckResult result = PlanChecker.Check(Plan([AtoC, BtoC], carriers, [Working(AtoC, "ah ch"), Working(BtoC, "bc")], network));

        Assert.Empty(result.Violations);
        PlanSummary summary = result.Plan.Summary!;
        Assert.Equal((1, 1, 8 + 7 + 0.02), (summary.Regenerators, summary.Sites, summary.PurchaseCost));
    }

    [Theory]
    [InlineData(60, null)]
    [InlineData(61, ViolationKind.Capacity)]
    public void A_carrier_holds_the_sum_of_its_services(double gbps, ViolationKind? kind) =>
        Expect(kind, OverHub(AtoC with { Gbps = gbps }));

    [Theory]
    [InlineData("")]
    [InlineData("ah")]
    [InlineData("ch ah")]
    [InlineData("ah bh")]
    [InlineData("ah other")]
    [InlineData("ah bh bh ch")]
    public void A_broken_chain_serves_nothing(string over)
    {
        Plan plan = Plan([AtoC], Star, [Working(AtoC, over)]);

        Expect(ViolationKind.Route, plan);
        Assert.Equal(0, PlanChecker.Check(plan).Plan.Summary!.Served);
    }

    [Fact]
    public void A_one_way_carrier_cannot_be_ridden_backwards()
    {
        Plan plan = Plan([AtoC], Star, [Working(AtoC, "ah ch")]);

        Expect(ViolationKind.Route, plan with { Problem = plan.Problem.With(Settings with { Duplex = false }) });
    }

    [Theory]
    [InlineData(false, null, ViolationKind.Hub)]
    [InlineData(true, 0.0, ViolationKind.Hub)]
    [InlineData(true, 49.0, ViolationKind.Hub)]
    [InlineData(true, 50.0, null)]
    public void A_hub_stands_where_it_may_and_within_its_capacity(bool canGroom, double? gbps, ViolationKind? kind) =>
        Expect(kind, OverHub(AtoC, Network(hub => hub with { CanGroom = canGroom, HubGbps = gbps })));

    [Theory]
    [InlineData(Protection.Link, "A D C", null)]
    [InlineData(Protection.Node, "A D C", null)]
    [InlineData(Protection.Srlg, "A D C", ViolationKind.SharedRisk)]
    [InlineData(Protection.Srlg, "A E H F C", null)]
    [InlineData(Protection.Node, "A E H F C", ViolationKind.SharedRisk)]
    [InlineData(Protection.Link, "A E H C", ViolationKind.SharedRisk)]
    [InlineData(Protection.None, "A D C", ViolationKind.Protection)]
    public void A_backup_is_disjoint_in_the_fibre(Protection protection, string route, ViolationKind? kind)
    {
        Service[] services = [Working(AtoC, "ah ch"), Backup(AtoC, "spare"), Working(BtoC, "bh ch")];

        Expect(kind, Plan([AtoC with { Protection = protection }, BtoC], [.. Star, Carrier("spare", route, n: 8)], services));
    }

    [Fact]
    public void What_a_demand_asks_for_holds_from_end_to_end()
    {
        static Demand Passing(params Waypoint[] via) => AtoC with { Route = new RouteRules { Via = [.. via] } };
        Waypoint hub = new(WaypointKind.Node, "H"), last = new(WaypointKind.Link, Network().Links[2].Id);

        Expect(null, OverHub(Passing(hub, last) with { MaxLatencyMs = 0.7, Mode = "slow" }));
        Expect(ViolationKind.Waypoint, OverHub(Passing(last, hub)));
        Expect(ViolationKind.Waypoint, OverHub(AtoC with { Route = new RouteRules { Avoid = [last] } }));
        Expect(ViolationKind.Latency, OverHub(AtoC with { MaxLatencyMs = 0.6 }));
        Expect(ViolationKind.Protection, OverHub(AtoC with { Protection = Protection.Link }));
        Expect(ViolationKind.Sharing, OverHub(AtoC with { MayShare = false }));
        Expect(ViolationKind.Sharing, OverHub(AtoC with { TxPowerDbm = 1 }));
        Expect(ViolationKind.Sharing, OverHub(AtoC with { SpacingGhz = 50 }));
        Expect(ViolationKind.FixedChannel, Plan([AtoC with { FixedChannel = new(8, 4) }], Star, [Working(AtoC, "ah ch")]));
        Expect(ViolationKind.Wavelength, Plan([AtoC with { SpacingGhz = 75 }], Star, [Working(AtoC, "ah ch")]));
        Expect(ViolationKind.Hub, Plan([AtoC with { Gbps = null }], Star, [Working(AtoC, "ah ch")]));
    }

    [Fact]
    public void Every_service_on_a_carrier_binds_its_mode()
    {
        Connection[] carriers = [Star[0], Flex.Connection("bh", Flex.Lightpath("B H", "fast")), Star[2]];

        Expect(ViolationKind.Mode, Plan([AtoC, BtoC with { Mode = "fast" }], carriers, [.. OverHub(AtoC).Services]));
    }

    [Theory]
    [InlineData(1, ViolationKind.ClientPorts)]
    [InlineData(2, null)]
    public void A_carrier_has_a_port_for_each_of_its_services(int ports, ViolationKind? kind)
    {
        Problem problem = new(Network(), [AtoC, BtoC with { Gbps = 10 }], Settings, Cards.With(Cards.Card("mux", 1, ("10GE", ports))));

        Expect(kind, OverHub(AtoC) with { Problem = problem });
    }

    [Fact]
    public void A_shared_carrier_is_not_split()
    {
        Connection split = Flex.Connection("ch", Flex.Lightpath("C H", carriers: 2));

        Expect(ViolationKind.Splitting, OverHub(AtoC) with { Connections = [Star[0], Star[1], split] });
    }

    [Fact]
    public void A_disjoint_group_is_judged_across_carriers()
    {
        Problem problem = new(Network(), [AtoC, BtoC], Settings, Flex.Equipment, [new DisjointGroup(["a", "b"], Disjointness.Link)]);

        Expect(ViolationKind.Disjointness, OverHub(AtoC) with { Problem = problem });
    }

    [Fact]
    public void Services_carriers_and_bounds_are_listed_rightly()
    {
        Plan plan = OverHub(AtoC);
        (Service first, Service second) = (plan.Services[0], plan.Services[1]);
        WavelengthCertificate certificate = new(new int[plan.Problem.Network.Fibres.Length]);

        Expect(ViolationKind.Missing, plan with { Services = [first] });
        Expect(ViolationKind.Duplicate, plan with { Services = [first, second, first] });
        Expect(ViolationKind.Ends, plan with { Services = [first with { To = "H", Over = ["ah"] }, second] });
        Expect(ViolationKind.Capacity, plan with { Services = [first with { Gbps = 1 }, second] });
        Expect(ViolationKind.Duplicate, plan with { Connections = [.. Star, Carrier("ah", "A D")] });
        Expect(ViolationKind.Protection, plan with { Connections = [Star[0] with { Role = ConnectionRole.Protection }, .. Star[1..]] });
        Expect(ViolationKind.Bounds, plan with { Bounds = new PlanBounds { Cost = 17 } });
        Expect(ViolationKind.Bounds, plan with { Bounds = new PlanBounds { Certificate = certificate } });
        Expect(null, plan with { Bounds = new PlanBounds { Cost = 16 } });
    }

    private static Plan OverHub(Demand first, Network? network = null) =>
        Plan([first, BtoC], Star, [Working(first, "ah ch"), Working(BtoC, "bh ch")], network);

    private static void Expect(ViolationKind? kind, Plan plan)
    {
        ViolationKind[] expected = kind is { } only ? [only] : [];
        Assert.Equal(expected, PlanChecker.Check(plan).Violations.Select(violation => violation.Kind).Distinct());
    }
}
