using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

public sealed class ProtectedPlanTests
{
    private static readonly Network TwoRings = Build.Network(
        ("A", "B", 50), ("B", "X", 50), ("X", "A", 50),
        ("X", "C", 50), ("C", "Z", 50), ("Z", "X", 50));

    public static TheoryData<QotModel> Models { get; } = new(Enum.GetValues<QotModel>());

    [Theory]
    [MemberData(nameof(Models))]
    public void Two_rings_that_share_a_node_have_a_link_disjoint_pair_and_no_node_disjoint_one(QotModel model)
    {
        string[][] links = Paths(Solve(TwoRings, Protection.Link, model), path => path.Links);
        BlockedConnection blocked = Assert.Single(Solve(TwoRings, Protection.Node, model).Blocked);

        Assert.Empty(links[0].Intersect(links[1]));
        Assert.Equal(BlockingCause.NoDisjointRoute, blocked.Cause);
        Assert.Contains("node 'X'", blocked.Cure, StringComparison.Ordinal);
        Assert.Equal(new Risk(RiskKind.Node, "X"), Assert.Single(blocked.Remedy!.Risks));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_shortest_route_does_not_trap_the_backup(QotModel model)
    {
        Network trap = Build.Network(
            ("A", "B", 10), ("B", "C", 10), ("C", "Z", 10),
            ("A", "P", 40), ("P", "C", 40), ("B", "Q", 40), ("Q", "Z", 40));

        string[][] nodes = Paths(Solve(trap, Protection.Link, model), path => path.Nodes);

        Assert.Equal(["ABQZ", "APCZ"], nodes.Select(path => string.Concat(path)).Order(StringComparer.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Two_links_in_one_duct_are_not_a_pair(QotModel model)
    {
        Network plain = Build.Network(("A", "Z", 10), ("A", "Z", 10), ("A", "B", 90), ("B", "Z", 90));
        Link[] links = [.. plain.Links.Select((link, index) => index < 2 ? link with { Srlgs = ["duct"] } : link)];

        string[][] nodes = Paths(Solve(new Network(plain.Nodes, links), Protection.Srlg, model), path => path.Nodes);
        BlockedConnection blocked = Assert.Single(Solve(new Network(plain.Nodes, links[..2]), Protection.Srlg, model).Blocked);

        Assert.Equal(["ABZ", "AZ"], nodes.Select(path => string.Concat(path)).Order(StringComparer.Ordinal));
        Assert.Contains("SRLG 'duct'", blocked.Cure, StringComparison.Ordinal);
    }

    [Fact]
    public void Seattle_to_Miami_gets_a_node_disjoint_pair()
    {
        ProblemInputs inputs = new() { NetworkFile = SharedData.File("gnpy/examples/CORONET_CONUS_Topology.json") };
        Problem conus = ProblemLoader.Load(inputs, _ => []).Problem;
        string Named(string city) => conus.Network.Nodes.Single(node => node.Name.Contains(city, StringComparison.Ordinal)).Name;
        Demand demand = new("d", Named("Seattle"), Named("Miami")) { Gbps = 100, Protection = Protection.Node };

        string[][] nodes = Paths(Solve(new Problem(conus.Network, [demand], conus.Settings, conus.Equipment)), path => path.Nodes);

        Assert.Equal([demand.From, demand.To], nodes[0].Intersect(nodes[1]));
    }

    /// <summary>The nodes or links of the working path, and those of the backup.</summary>
    private static string[][] Paths(Plan plan, Func<Lightpath, IEnumerable<string>> parts)
    {
        Assert.Equal([ConnectionRole.Working, ConnectionRole.Protection], plan.Connections.Select(connection => connection.Role));
        return [.. plan.Connections.Select(connection => connection.Lightpaths.SelectMany(parts).Distinct().ToArray())];
    }

    private static Plan Solve(Network network, Protection protection, QotModel model) => Solve(new Problem(
        network,
        [new Demand("d", "A", "Z") { Gbps = model == QotModel.Coherent ? 100 : null }],
        new ProblemSettings { Qot = model, ReachKm = model == QotModel.Reach ? 1000 : null, Duplex = true, Protection = protection }));

    private static Plan Solve(Problem problem) =>
        Planner.Solve(problem, new PlanOptions { Iterations = 200 }, TestContext.Current.CancellationToken);
}
