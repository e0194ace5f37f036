using System.Text;
using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Search;

public sealed class GroomedGrowthTests
{
    private static readonly ProblemSettings Groomed = Flex.Settings with { Groom = true };
    private static readonly Equipment CheapHubs = Flex.Equipment with { Prices = new Prices { Site = 0.5 } };
    private static readonly PlanOptions Short = new() { Iterations = 1000 };
    private static readonly GrowthOptions WithGrooming = new() { ChangeSettings = settings => settings with { Groom = true } };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void A_new_service_rides_live_carriers_and_buys_only_its_change_at_the_hub(int iterations)
    {
        Plan live = Star();
        Problem problem = Growth.BuildProblem(live, [Flex.Demand("near", "H", "A", 10), Flex.Demand("far", "A", "B", 10)]).Problem;

        Plan grown = Solve(problem, new PlanOptions { Iterations = iterations });

        Assert.Equal(live.Connections.Select(carrier => carrier.Id), grown.Connections.Select(carrier => carrier.Id));
        Assert.Equal(PurchaseKind.HubSwitching, Assert.Single(Purchases.Of(grown)).Kind);
        Assert.Equal(10 * 0.002, grown.Summary!.Cost, 6);
        Assert.Null(grown.Bounds!.Cost);
    }

    [Fact]
    public void A_full_live_carrier_makes_it_open_a_new_one()
    {
        Plan live = Star();
        double room = Model.Grooming.CapacityOf(live.Connections[0]) - 40;

        Assert.Equal(4, Grow(live, Flex.Demand("fits", "H", "A", room)).Connections.Length);
        Assert.Equal(5, Grow(live, Flex.Demand("over", "H", "A", room + 10)).Connections.Length);
    }

    [Fact]
    public void Live_services_count_against_a_hub()
    {
        Plan grown = Grow(Star(hubGbps: 70), Flex.Demand("x", "A", "B", 10), Flex.Demand("y", "C", "D", 10));

        Assert.Equal(7, grown.Services.Count(service => service.Over.Length == 2));
        Assert.Equal(5, grown.Connections.Length);
    }

    [Fact]
    public void Live_services_hold_their_ports_and_only_new_ones_buy_optics()
    {
        TransceiverPart card = Flex.Equipment.Coherent.Transceivers[0] with { ClientPorts = [new() { Type = "10G", Count = 5 }] };
        CommonPart optic = new() { Name = "optic", Kind = CommonPartKind.ClientOptic, For = "10G", Price = 0.01 };
        Plan live = Star(equipment: CheapHubs with { Coherent = CheapHubs.Coherent with { Transceivers = [card], CommonParts = [optic] } });

        Plan once = Grow(live, Flex.Demand("x", "H", "A", 10));
        Plan twice = Grow(once, Flex.Demand("y", "H", "A", 10));

        Assert.Equal(2 * 0.01, once.Summary!.Cost, 6);
        Assert.Equal(5, twice.Connections.Length);
    }

    [Fact]
    public void The_checker_rejects_a_live_service_or_carrier_that_has_changed()
    {
        Plan grown = Grow(Star(), Flex.Demand("own", "A", "B", 10) with { MayShare = false });
        Service live = grown.Services.Single(service => service.Id == "AB");
        Service moved = live with { Over = grown.Services.Single(service => service.Id == "own").Over };
        void ExpectFault(Plan plan, string id) =>
            Assert.Contains(PlanChecker.Check(plan).Violations, found => (found.Kind, found.ConnectionId) == (ViolationKind.Live, id));

        ExpectFault(grown with { Services = grown.Services.Replace(live, moved) }, "AB");
        ExpectFault(grown with { Services = grown.Services.Remove(live) }, "AB");
        ExpectFault(grown with { Services = grown.Services.Add(moved with { Role = ConnectionRole.Protection }) }, "AB");
        ExpectFault(grown with { Connections = grown.Connections.RemoveAt(0) }, grown.Connections[0].Id);
    }

    [Fact]
    public void Growth_cannot_turn_grooming_off()
    {
        GrowthOptions options = new() { ChangeSettings = settings => settings with { Groom = false } };

        Assert.Contains("must be groomed too", Assert.Throws<InputException>(() => Growth.BuildProblem(Star(), [], options)).Message);
    }

    [Fact]
    public void What_grooming_cannot_honour_of_a_live_network_is_refused()
    {
        Plan live = Star();
        Problem grown = Growth.BuildProblem(live, [Flex.Demand("new", "A", "B", 10)]).Problem;
        Problem apart = new(grown.Network, grown.Demands, grown.Settings, grown.Equipment, [new(["AB", "new"], Disjointness.Link)])
        {
            Live = grown.Live,
            LiveServices = grown.LiveServices,
        };
        Network ring = Build.RandomNetwork(seed: 1, nodes: 5, extraLinks: 5, longestKm: 100);
        ProblemSettings switches = Flex.Settings with { Protection = Protection.Link, ProtectionStyle = ProtectionStyle.OpticalSwitch };
        Demand[] demands = [.. Build.RandomDemands(seed: 1, ring, count: 3).Select(demand => demand with { Gbps = 10 })];
        Plan switched = Solve(new Problem(ring, demands, switches, CheapHubs), Short);
        GrowthOptions withoutSwitches = new() { ChangeSettings = _ => Groomed };

        Assert.Contains("live and new demands", Assert.Throws<ModelException>(() => Solve(apart, Short)).Message);
        Assert.Contains("behind optical", Assert.Throws<InputException>(() => Growth.BuildProblem(switched, [], withoutSwitches)).Message);
    }

    // The planner returns only what the checker has passed, so this also tries latency and disjointness over live carriers.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_mix_with_protection_grows_twice_through_its_file(int seed)
    {
        Network network = Build.RandomNetwork(seed, nodes: 8, extraLinks: 9, longestKm: seed % 3 == 0 ? 1500 : 300);
        Demand WithTerms(Demand demand, int index) => (index % 5) switch
        {
            0 or 1 => demand with { Gbps = 10, Protection = seed % 2 == 0 ? Protection.Link : Protection.Node },
            2 => demand with { Gbps = 40, MaxLatencyMs = seed % 3 == 0 ? 15 : 3 },
            _ => demand with { Gbps = 20 },
        };
        Demand[] Traffic(int year) =>
        [
            .. Build.RandomDemands(seed + (100 * year), network, 15).Select(WithTerms).Select(one => one with { Id = $"{year}-{one.Id}" }),
        ];
        ProblemSettings settings = Groomed with { Groom = seed > 3, Duplex = seed % 4 != 0 };
        Plan plan = Solve(new Problem(network, Traffic(0), settings, CheapHubs), Short);

        foreach (int year in (int[])[1, 2])
        {
            Plan grown = Solve(Growth.BuildProblem(plan, Traffic(year), WithGrooming).Problem, Short);
            using MemoryStream file = new(Encoding.UTF8.GetBytes(PlanFile.ToJson(grown)));
            CheckResult stored = PlanChecker.Check(PlanFile.Read(file, "grown.json"));

            Assert.Empty(stored.Violations);
            Assert.Equal(plan.Connections.Length, stored.Plan.Problem.Live.Length);
            Assert.Equal(plan.Summary!.Served, stored.Plan.Problem.LiveServices.Count(path => path.Role == ConnectionRole.Working));
            Assert.Contains(grown.Services, path => !grown.Problem.IsLive(path.Id) && path.Over.Any(grown.Problem.IsLiveConnection));
            plan = stored.Plan;
        }
    }

    private static Plan Solve(Problem problem, PlanOptions options) =>
        Planner.Solve(problem, options, TestContext.Current.CancellationToken);

    private static Plan Grow(Plan live, params Demand[] demands) => Solve(Growth.BuildProblem(live, demands).Problem, Short);

    /// <summary>Four carriers to the only hub, each with four services of 10 Gb/s.</summary>
    private static Plan Star(double? hubGbps = null, Equipment? equipment = null)
    {
        string[] names = ["H", "A", "B", "C", "D"];
        Network network = new(
            [new Node("H") { HubGbps = hubGbps }, .. names[1..].Select(name => new Node(name) { CanGroom = false })],
            names[1..].Select(name => new Link(name, "H", name, 30)));
        var demands = names.SelectMany((from, index) => names[(index + 1)..].Select(to => Flex.Demand(from + to, from, to, 10)));
        return Solve(new Problem(network, demands, Groomed, equipment ?? CheapHubs), new PlanOptions { Iterations = 4000 });
    }
}
