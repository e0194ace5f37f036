using Lumehop.Planning;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Planning.Joint;

public class OperatorTests
{
    private static readonly Network Square = Build.Network(("A", "B", 600), ("B", "C", 600), ("A", "D", 650), ("D", "C", 650));

    public static TheoryData<QotModel, ProtectionStyle> Settings => new(
        from model in Enum.GetValues<QotModel>()
        from style in Enum.GetValues<ProtectionStyle>()
        select (model, style));

    [Theory]
    [MemberData(nameof(Settings))]
    public void Random_constrained_traffic_is_planned_and_then_grown_with_nothing_moved(QotModel model, ProtectionStyle style)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            Network network = Constrained(Build.RandomNetwork(seed, nodes: 8, extraLinks: 7, longestKm: 1000));
            Demand[] plain = Build.RandomDemands(seed, network, 16);
            Demand[] demands = [.. plain.Select((demand, index) => Constrained(demand, index, model, network))];
            ProblemSettings settings = new()
            {
                Qot = model,
                ReachKm = 1500,
                Duplex = seed % 2 == 0,
                Wavelengths = seed == 3 ? (model == QotModel.Coherent ? 30 : 5) : null,
                Protection = Protection.Link,
                ProtectionStyle = style,
                Unprotectable = seed == 1 ? Unprotectable.BestEffort : Unprotectable.Block,
            };
            Objective first = Enum.GetValues<Objective>()[seed];
            Plan before = Solve(new Problem(network, demands[..8], settings), first);
            HashSet<string> blocked = [.. before.Blocked.Select(entry => entry.Id)];
            IEnumerable<Demand> kept = demands.Where(demand => !blocked.Contains(demand.Id));

            Plan after = Solve(new Problem(network, kept, settings) { Live = before.Connections }, first);

            Assert.Subset(Planned.Layout(after).ToHashSet(), Planned.Layout(before).ToHashSet());
            Assert.True(after.Summary!.Served > before.Summary!.Served, $"seed {seed}");
        }
    }

    [Fact]
    public void The_higher_priority_is_served_even_at_the_cost_of_two_others()
    {
        Demand[] demands = [new("ab", "A", "B"), new("bc", "B", "C"), new("ac", "A", "C") { Priority = 1 }];

        Plan plan = Solve(new Problem(Build.Network(("A", "B", 1), ("B", "C", 1)), demands, Planned.Reach(10, wavelengths: 1)));

        Assert.Equal("ac", plan.Connections.Single().Id);
    }

    [Fact]
    public void A_latency_limit_keeps_to_the_short_route_although_its_lowest_channels_are_barred()
    {
        IEnumerable<Link> links = Square.Links.Select(link => link.Id == "A-B" ? link with { Barred = [new SlotRange(1, 3)] } : link);
        Demand urgent = new("d", "A", "C") { MaxLatencyMs = 6 };
        Problem problem = new(new Network(Square.Nodes, links), [urgent], Planned.Reach(2000, wavelengths: null));

        Plan plan = Solve(problem, Objective.Wavelengths);

        Assert.Equal(("B", 4), (plan.Connections.Single().Lightpaths[0].Nodes[1], plan.Summary!.Wavelengths));
    }

    [Theory]
    [InlineData(Objective.Regenerators)]
    [InlineData(Objective.Cost)]
    public void A_spare_regenerator_is_used_before_one_is_bought(Objective objective)
    {
        ProblemSettings settings = Planned.Reach(1000) with { SpareRegenerators = Planned.Pools(("D", 1)) };

        Plan plan = Solve(new Problem(Square, [new Demand("d", "A", "C")], settings), objective);

        Assert.Equal(["D"], plan.Connections.Single().RegeneratorNodes);
        Assert.Equal(2, plan.Summary!.PurchaseCost);
    }

    [Fact]
    public void A_new_demand_rides_in_the_spare_room_of_a_live_carrier()
    {
        ProblemSettings settings = new() { Qot = QotModel.Coherent, Duplex = true };
        Demand[] demands = [new("old", "A", "B") { Gbps = 10 }, new("new", "B", "A") { Gbps = 40 }];
        Plan before = Solve(new Problem(Square, demands[..1], settings));

        Plan after = Solve(new Problem(Square, demands, settings) { Live = before.Connections });

        Assert.Equal(["old", "new"], after.Connections.Single().Demands);
        Assert.Equal(0, after.Summary!.PurchaseCost);
    }

    [Fact]
    public void The_papers_algorithms_refuse_protection_by_name()
    {
        Problem problem = new(Square, [new Demand("d", "A", "C") { Protection = Protection.Node }], Planned.Reach(2000));
        PlanOptions options = new() { Algorithm = "ph" };

        ModelException error = Assert.Throws<ModelException>(() => Planner.Solve(problem, options, TestContext.Current.CancellationToken));

        Assert.Contains("protection", error.Message, StringComparison.Ordinal);
    }

    private static Network Constrained(Network network) => new(
        network.Nodes.Select((node, index) => node with { CanRegenerate = index != 2 }),
        network.Links.Select((link, index) => link with
        {
            Srlgs = index % 4 == 0 ? [$"duct{index % 8}"] : [],
            Barred = index % 5 == 1 ? [new SlotRange(2, 2)] : [],
        }));

    private static Demand Constrained(Demand demand, int index, QotModel model, Network network)
    {
        Waypoint LinkAt(int link) => new(WaypointKind.Link, network.Links[link].Id);
        return demand with
        {
            Gbps = model == QotModel.Coherent ? 100 << (index % 3) : null,
            Protection = (index % 4) switch { 0 => null, 1 => Protection.None, 2 => Protection.Node, _ => Protection.Srlg },
            Priority = index % 2,
            MaxLatencyMs = index % 5 == 4 ? 12 : null,
            Route = index % 7 == 6 ? new RouteRules { Via = [LinkAt(9)], Avoid = [LinkAt(10)] } : RouteRules.None,
        };
    }

    private static Plan Solve(Problem problem, params Objective[] order) =>
        Planner.Solve(problem, new PlanOptions { Iterations = 800, Minimize = [.. order] }, TestContext.Current.CancellationToken);
}
