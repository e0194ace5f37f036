using Lumehop.Checking;
using Lumehop.Planning;
using Lumehop.Tests.Support;

namespace Lumehop.Tests.Planning.Joint;

public class RouteRuleTests
{
    // The shortest route from S to T, over A and B, cuts off every other.
    private static readonly Network Trap = Build.Network(
        ("S", "A", 100), ("A", "B", 100), ("B", "T", 100),
        ("S", "C", 400), ("C", "B", 400), ("A", "D", 400), ("D", "T", 400), ("T", "E", 100));

    [Theory]
    [InlineData("C", null, "S C B T")]
    [InlineData("C D", null, "S C B A D T")]
    [InlineData("", "B", "S A D T")]
    [InlineData("D-T", null, "S A D T")]
    [InlineData("", "S-A", "S C B T")]
    public void A_route_passes_and_avoids_what_it_must(string via, string? avoid, string route)
    {
        string[] passed = via.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        RouteRules rules = new() { Via = [.. passed.Select(Point)], Avoid = avoid is null ? [] : [Point(avoid)] };

        Plan plan = Solve([new Demand("d", "S", "T") { Route = rules }]);

        Assert.Equal(route, NodesOf(plan.Connections.Single()));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void A_rule_that_cannot_be_kept_blocks_the_demand_unless_it_is_loose(bool loose, int blocked)
    {
        Plan plan = Solve([new Demand("d", "S", "E") { Route = new RouteRules { Avoid = [Point("T") with { Loose = loose }] } }]);

        Assert.Equal(Enumerable.Repeat(BlockingCause.NoRoute, blocked), plan.Blocked.Select(entry => entry.Cause));
    }

    [Fact]
    public void A_permitted_route_that_is_too_long_for_the_signal_is_blocked_for_quality()
    {
        Demand demand = new("d", "S", "T") { Route = new RouteRules { Via = [Point("C")] } };

        Plan plan = Planner.Solve(new Problem(Trap, [demand], Planned.Reach(350)), cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(BlockingCause.Quality, plan.Blocked.Single().Cause);
    }

    [Theory]
    [InlineData(Disjointness.Link)]
    [InlineData(Disjointness.Node)]
    public void Disjoint_demands_get_out_of_a_trap(Disjointness disjointness)
    {
        Plan plan = Solve([new Demand("a", "S", "T"), new Demand("b", "S", "T")], new DisjointGroup(["a", "b"], disjointness));

        Assert.Equal(["S A D T", "S C B T"], plan.Connections.Select(NodesOf).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Of_two_disjoint_demands_over_one_bridge_one_is_blocked_and_the_other_named()
    {
        Plan plan = Solve([new Demand("a", "S", "E"), new Demand("b", "E", "A")], new DisjointGroup(["a", "b"], Disjointness.Link));

        Assert.Equal(BlockingCause.NoDisjointRoute, plan.Blocked.Single().Cause);
        Assert.Contains($"'{plan.Connections.Single().Id}'", plan.Blocked[0].Cure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Disjointness.Node, "S A B T", "Connection 'wish' leaves out its loose hop, node 'C'.")]
    [InlineData(Disjointness.Link, "S C B T", null)]
    public void A_loose_hop_gives_way_to_disjointness_with_a_warning(Disjointness disjointness, string route, string? warning)
    {
        Network network = Build.Network(
            ("S", "A", 100), ("A", "B", 100), ("B", "T", 100), ("S", "C", 400), ("C", "B", 400), ("C", "E", 100));
        Demand[] demands = [new("other", "C", "E"), WithLooseHop("wish", "C")];
        DisjointGroup group = new(["wish", "other"], disjointness);

        Plan plan = Solve(new Problem(network, demands, Planned.Reach(5000), disjointGroups: [group]));

        Assert.Empty(plan.Blocked);
        Assert.Equal(route, NodesOf(plan.Connections.Single(connection => connection.Id == "wish")));
        Assert.Equal(warning, PlanChecker.Check(plan).Warnings.SingleOrDefault()?.Message);
    }

    [Fact]
    public void A_loose_hop_that_is_full_blocks_nothing()
    {
        ProblemSettings oneChannel = Planned.Reach(5000, wavelengths: 1) with { Duplex = true };

        Plan plan = Solve(new Problem(Trap, [WithLooseHop("d", "C") with { Count = 2 }], oneChannel));

        Assert.Equal(["S A D T", "S C B T"], plan.Connections.Select(NodesOf).Order(StringComparer.Ordinal));
    }

    private static string NodesOf(Connection connection) => string.Join(' ', connection.Lightpaths.Single().Nodes);

    private static Demand WithLooseHop(string id, string via) =>
        new(id, "S", "T") { Route = new RouteRules { Via = [Point(via) with { Loose = true }] } };

    private static Waypoint Point(string name) =>
        new(name.Contains('-', StringComparison.Ordinal) ? WaypointKind.Link : WaypointKind.Node, name);

    private static Plan Solve(Demand[] demands, params DisjointGroup[] groups) =>
        Solve(new Problem(Trap, demands, Planned.Reach(5000), disjointGroups: groups));

    private static Plan Solve(Problem problem) =>
        Planner.Solve(problem, new PlanOptions { Iterations = 2000, Minimize = [Objective.Cost] }, TestContext.Current.CancellationToken);
}
