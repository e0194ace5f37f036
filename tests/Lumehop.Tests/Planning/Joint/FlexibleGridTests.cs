using Lumehop.Planning;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Planning.Joint;

public class FlexibleGridTests
{
    private static readonly ProblemSettings Coherent = new() { Qot = QotModel.Coherent, Duplex = true };
    private static readonly Network Chain = Build.Network(("A", "B", 900), ("B", "C", 900));
    private static readonly Network ShortLink = Build.Network(("A", "B", 50));
    private static readonly Network ShortThenLong = Build.Network(("A", "B", 50), ("B", "C", 2500));
    private static readonly double[] MixedRates = [10, 100, 200, 400, 1000];

    // The cheap mode reaches one link of the chain, and the dear one both.
    private static Equipment TwoModes(double dearPrice) => new()
    {
        Prices = new Prices { Site = 0 },
        Coherent = new CoherentEquipment
        {
            Transceivers =
            [
                new TransceiverPart
                {
                    Name = "part",
                    Modes = [Mode("cheap", price: 1) with { CdPenalties = [new(20_000, 0)] }, Mode("dear", dearPrice)],
                },
            ],
        },
    };

    [Theory]
    [InlineData(1.9, "dear")]
    [InlineData(2.1, "cheap cheap")]
    public void Cost_decides_between_a_mode_that_reaches_and_a_regenerator(double dearPrice, string modes)
    {
        Plan plan = Solve(new Problem(Chain, [Rated("d", "A", "C", 100)], Coherent, TwoModes(dearPrice)));

        Assert.Equal(modes, string.Join(' ', plan.Connections.Single().Lightpaths.Select(lightpath => lightpath.Mode)));
    }

    [Fact]
    public void A_demand_faster_than_any_mode_takes_adjacent_carriers_and_a_regenerator_for_each()
    {
        Plan plan = Solve(new Problem(Chain, [Rated("d", "A", "C", 250)], Coherent, TwoModes(dearPrice: 9)));

        Assert.All(plan.Connections.Single().Lightpaths, lightpath => Assert.Equal((3, 12), (lightpath.Carriers, lightpath.Slots.Width)));
        Assert.Equal(3, plan.Summary!.Regenerators);
    }

    [Fact]
    public void Small_demands_share_carriers_whichever_way_round_they_are_asked_for()
    {
        Demand[] demands = [Rated("a", "A", "B", 60), Rated("b", "B", "A", 60), Rated("c", "A", "B", 40), Rated("d", "B", "A", 40)];

        Plan plan = Solve(new Problem(Chain, demands, Coherent, TwoModes(dearPrice: 9)));

        Assert.Equal([2, 2], plan.Connections.Select(connection => connection.Demands.Length));
        Assert.Equal(4, plan.Summary!.Served);
    }

    [Fact]
    public void Leave_to_split_does_not_pass_to_a_demand_that_one_carrier_holds()
    {
        // The first three make the planner price a carrier of 400 Gb/s for a demand that must be split.
        Demand[] firstThree = [Rated("huge", "A", "B", 500), Rated("x", "A", "B", 200), Rated("y", "A", "B", 200)];

        Plan plan = Solve(new Problem(ShortThenLong, [.. firstThree, Rated("far", "A", "C", 400)], Coherent, Flex.Equipment));

        Assert.Equal(("far", BlockingCause.Quality), (plan.Blocked.Single().Id, plan.Blocked.Single().Cause));
    }

    [Fact]
    public void A_shared_carrier_of_the_same_rate_does_not_keep_a_demand_from_splitting()
    {
        Demand[] demands = [Rated("x", "A", "B", 200), Rated("y", "A", "B", 200), Rated("far", "A", "C", 400)];

        Plan plan = Solve(new Problem(ShortThenLong, demands, Coherent with { AllowSplit = true }, Flex.Equipment));

        Assert.Empty(plan.Blocked);
        Assert.Equal(4, plan.Connections.Single(connection => connection.Id == "far").Lightpaths[^1].Carriers);
    }

    [Theory]
    [InlineData(4, 2)]
    [InlineData(6, 8)]
    [InlineData(10, 10)]
    public void Where_a_shared_carrier_does_not_fit_some_of_its_demands_take_a_narrower_one(int slots, int served)
    {
        // Eight demands fill a fast carrier of 6 slots, and two a slow one of 4.
        Demand many = Rated("d", "A", "B", 50) with { Count = 16 };

        Plan plan = Solve(new Problem(ShortLink, [many], Coherent with { Wavelengths = slots }, Flex.Equipment));

        Assert.Equal(served, plan.Summary!.Served);
    }

    [Fact]
    public void A_blocked_demand_takes_the_spare_room_of_a_carrier_that_is_served()
    {
        Demand[] demands = [Rated("a", "A", "B", 60), Rated("b", "A", "B", 30), Rated("c", "A", "B", 20)];
        Problem problem = new(ShortLink, demands, Coherent with { Wavelengths = 4 }, Flex.Equipment);
        Infrastructure infrastructure = RemedyTrial.InfrastructureOf(problem);
        ChannelFormat slow = infrastructure.ModeSets.Alone(demands[0])[0].Formats.Single(format => format.Width == 4);
        PlanBuilder builder = new(problem, wavelengths: 4);
        builder.Chains[0] = [new RoutedLightpath(new Route(problem.Network, [0]), new SlotRange(1, 4)) { Format = slow }];

        SpareCapacityFill.OnNewCarriers(builder, TestContext.Current.CancellationToken);

        Assert.Equal([KeyValuePair.Create(2, 0)], builder.CarriedBy);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-33)]
    public void A_fixed_channel_is_kept_and_a_second_demand_for_it_is_blocked(int n)
    {
        Demand Fixed(string id) => Rated(id, "A", "B", 100) with { FixedChannel = new FlexChannel(n, 4) };

        Plan plan = Solve(new Problem(Chain, [Fixed("a"), Fixed("b")], Coherent));

        Assert.Equal(new FlexChannel(n, 4), plan.Connections.Single().Lightpaths.Single().Channel);
        Assert.Equal(BlockingCause.Wavelengths, plan.Blocked.Single().Cause);
    }

    [Fact]
    public void The_top_of_the_band_stays_free_under_a_maximum_fill()
    {
        ProblemSettings halfFull = Coherent with { Wavelengths = 40, MaxFill = 0.5 };

        Plan plan = Solve(new Problem(Chain, [Rated("d", "A", "B", 100) with { Count = 9 }], halfFull, TwoModes(dearPrice: 9)));

        Assert.Equal((5, 20), (plan.Summary!.Served, plan.Summary.Wavelengths));
    }

    [Theory]
    [InlineData("joint", null, ChannelLoad.Full, 0.02)]
    [InlineData("joint", null, ChannelLoad.Actual, 0.15)]
    [InlineData("ph", "first-fit", ChannelLoad.Full, 0.3)]
    [InlineData("vh-ilpsum", "search", ChannelLoad.Full, 0.35)]
    public void Random_mixed_traffic_gets_a_checked_plan_near_its_bound_on_cost(string algorithm, string? rwa, ChannelLoad load, double gap)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            bool overloaded = seed == 3;
            Network network = Build.RandomNetwork(seed, nodes: 7, extraLinks: 3, longestKm: 1100);
            ProblemSettings settings = Coherent with
            {
                Load = load,
                AllowSplit = seed == 1,
                Duplex = seed != 2,
                Wavelengths = overloaded ? 48 : null,
                RegeneratorPools = overloaded ? Planned.RandomPools(seed, network, 4) : null,
            };
            Problem problem = new(network, RandomRated(seed, network, count: 25, MixedRates), settings);

            Plan plan = Solve(problem, algorithm, rwa is null ? null : Assigners.Create(rwa));

            Assert.Equal(overloaded, plan.Summary!.Blocked > 0);
            if (overloaded)
                continue;

            // The checker refuses a bound above the cost. Only this test refuses a weak bound or a wasteful plan.
            Assert.Empty(plan.Bounds!.LeftOut);
            Assert.InRange(plan.Summary.Cost, plan.Bounds.Cost!.Value - 1e-6, (1 + gap) * plan.Bounds.Cost.Value);
        }
    }

    [Fact]
    public void Room_in_a_tight_band_is_seldom_bought_with_regenerators()
    {
        Network network = Build.RandomNetwork(seed: 1, nodes: 20, extraLinks: 25, longestKm: 60);
        ProblemSettings settings = Coherent with { Protection = Protection.Link, Unprotectable = Unprotectable.BestEffort };
        Problem roomy = new(network, RandomRated(seed: 1, network, count: 150, rates: [100, 400]), settings, Flex.Equipment);
        PlanOptions fewestSlots = new() { Minimize = [Objective.Wavelengths], Iterations = 1500 };
        Plan packed = Planner.Solve(roomy, fewestSlots, TestContext.Current.CancellationToken);

        Plan plan = Solve(roomy.With(roomy.Settings with { Wavelengths = packed.Summary!.Wavelengths * 11 / 10 }));

        // No route is too long for one lightpath. Moves that take regenerators for free end with about 20.
        Assert.Empty(plan.Blocked);
        Assert.InRange(plan.Summary!.Regenerators, 0, 10);
    }

    [Fact]
    public void The_lp_refuses_the_flexible_grid()
    {
        Problem problem = new(Chain, [Rated("d", "A", "B", 100)], Coherent);

        ModelException error = Assert.Throws<ModelException>(() => Solve(problem, "ph", Assigners.Create("lp")));

        Assert.Contains("only the fixed grid", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(new[] { 100.0, 100, 100, 100 }, 1)]
    [InlineData(new[] { 300.0, 300, 100, 100 }, 2)]
    [InlineData(new[] { 100.0, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 900 }, 5)]
    public void Packing_fills_carriers_and_leaves_alone_what_none_holds(double[] rates, int carriers)
    {
        CarrierPacking packing = new([(new(100, null), 2), (new(400, null), 3), (new(800, null), double.PositiveInfinity)]);
        List<int[]> packed = packing.Pack(rates, TestContext.Current.CancellationToken);

        Assert.Equal(carriers, packed.Count);
        Assert.Equal(Enumerable.Range(0, rates.Length), packed.SelectMany(carrier => carrier).Order());
    }

    private static Demand Rated(string id, string from, string to, double gbps) => new(id, from, to) { Gbps = gbps };

    private static IEnumerable<Demand> RandomRated(int seed, Network network, int count, double[] rates) =>
        Build.RandomDemands(seed, network, count).Select((demand, index) => demand with { Gbps = rates[index % rates.Length] });

    private static TransceiverMode Mode(string name, double price) =>
        new() { Name = name, Gbps = 100, BaudGbd = 32, SpacingGhz = 50, RequiredOsnrDb = 5, Price = price };

    private static Plan Solve(Problem problem, string algorithm = "joint", IWavelengthAssigner? assigner = null)
    {
        PlanOptions options = new() { Algorithm = algorithm, Assigner = assigner, Iterations = 1500 };
        return Planner.Solve(problem, options, TestContext.Current.CancellationToken);
    }
}
