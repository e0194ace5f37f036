using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

public sealed class ProtectionKindTests
{
    // Beside A-X-Z, the route over Y is in its duct and the second one through X shares that node. Only A-V-W-Z is clear of both.
    private const string Links =
        "from,to,km,srlg\nA,X,10,duct\nX,Z,10,\nA,Y,15,duct\nY,Z,15,end\nA,X,20,end\nX,Z,20,\nA,V,60,\nV,W,60,\nW,Z,60,\n";

    private static readonly PlanOptions Quick = new() { Iterations = 100 };

    private static readonly Network Triangle = Build.Network(("A", "B", 300), ("A", "C", 50), ("C", "B", 50));

    [Theory]
    [InlineData("1+1", null, Protection.NodeSrlg)]
    [InlineData("Yes", "none", Protection.NodeSrlg)]
    [InlineData("protected", "link", Protection.Link)]
    [InlineData("1 + 1", "srlg", Protection.Srlg)]
    [InlineData("node+srlg", "link", Protection.NodeSrlg)]
    [InlineData("", "node+srlg", Protection.NodeSrlg)]
    public void A_cell_that_names_no_kind_takes_the_plans_or_else_the_safest(string cell, string? flag, Protection expected)
    {
        Plan plan = PlanWith(cell, flag);

        Assert.Equal(expected, plan.Problem.ProtectionOf(plan.Problem.Demands[0]));
        Assert.Equal(expected == Protection.NodeSrlg, plan.Connections[1].Lightpaths[0].Nodes.Contains("W"));
    }

    [Fact]
    public void One_for_one_is_not_read_as_one_plus_one()
    {
        using Workspace folder = new();
        folder.Write("traffic.csv", "from,to,count,protection\nA,C,1,1:1\n");

        Assert.Equal(2, Tool.Run(folder.Plan()).ExitCode);
    }

    [Fact]
    public void A_shared_transit_node_gets_a_warning_and_fails_node_and_srlg_protection()
    {
        Plan plan = PlanWith("", "srlg");
        Problem stricter = plan.Problem.With(plan.Problem.Settings with { Protection = Protection.NodeSrlg });

        Assert.Contains("shares node 'X'", Assert.Single(PlanChecker.Check(plan).Warnings).Message, StringComparison.Ordinal);
        Assert.Equal(ViolationKind.SharedRisk, Assert.Single(PlanChecker.Check(new Plan(stricter, plan.Connections, [])).Violations).Kind);
    }

    [Theory]
    [InlineData(ProtectionStyle.Transceivers)]
    [InlineData(ProtectionStyle.OpticalSwitch)]
    public void The_shorter_path_works_although_it_has_more_hops(ProtectionStyle style)
    {
        ProblemSettings settings = Flex.Settings with { Protection = Protection.Link, ProtectionStyle = style };

        Plan plan = Solve(new Problem(Triangle, [Flex.Demand("d", "A", "B")], settings), Quick);

        Assert.Equal(["ACB", "AB"], Routes(plan));
    }

    [Fact]
    public void A_waypoint_fixes_the_roles_and_a_warm_start_without_it_does_not()
    {
        ProblemSettings settings = Flex.Settings with { Protection = Protection.Link };
        Demand free = Flex.Demand("d", "A", "B");
        Demand bound = free with { Route = new RouteRules { Via = [new Waypoint(WaypointKind.Link, "A-B")] } };
        Problem freed = new(Triangle, [free], settings);

        Plan first = Solve(new Problem(Triangle, [bound], settings), Quick);
        Plan second = Solve(freed, Quick with { WarmStart = first });

        Assert.Equal(["AB", "ACB"], Routes(first));
        Assert.Empty(PlanChecker.Check(first).Warnings);
        Violation warning = Assert.Single(PlanChecker.Check(new Plan(freed, first.Connections, [])).Warnings);
        Assert.Contains("its backup is shorter", warning.Message, StringComparison.Ordinal);
        Assert.Equal(["ACB", "AB"], Routes(second));
    }

    [Theory]
    [InlineData(Unprotectable.Block)]
    [InlineData(Unprotectable.BestEffort)]
    public void A_live_pair_that_shares_a_node_gains_no_request_that_could_be_safe(Unprotectable unprotectable)
    {
        Plan live = PlanWith("", "link");
        ProblemSettings settings = live.Problem.Settings with { Protection = Protection.NodeSrlg, Unprotectable = unprotectable };
        Demand[] demands = [.. live.Problem.Demands, Flex.Demand("new", "A", "Z", 10)];

        Plan grown = Solve(new Problem(live.Problem.Network, demands, settings) { Live = live.Connections }, Quick);

        Assert.Empty(grown.Connections.Single(path => path is { Id: "new", Role: ConnectionRole.Protection }).SharedRisks);
    }

    private static IEnumerable<string> Routes(Plan plan) => plan.Connections.Select(path => string.Concat(path.Lightpaths.Single().Nodes));

    private static Plan Solve(Problem problem, PlanOptions options) =>
        Planner.Solve(problem, options, TestContext.Current.CancellationToken);

    private static Plan PlanWith(string cell, string? flag)
    {
        using Workspace folder = new();
        folder.Write("links.csv", Links);
        folder.Write("traffic.csv", $"id,from,to,gbps,protection\nd,A,Z,10,{cell}\n");
        string[] protect = flag is null ? [] : ["--protect", flag];
        ToolResult result = Tool.Run(folder.Plan([.. protect, "--iterations", "100", "--out", folder.PathOf("plan.json")]));
        Assert.Equal(0, result.ExitCode);
        return PlanFile.Read(folder.PathOf("plan.json"));
    }
}
