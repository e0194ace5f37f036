using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Report;

namespace Lumehop.Tests.Core.Expansion;

public sealed class BoughtPlantTests
{
    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;
    private static readonly Candidate Pair = new("A", "B", CandidateKind.Fibre, 7);
    private static readonly ProblemSettings OneChannel = new() { Qot = QotModel.Ideal, Wavelengths = 1, Duplex = true };

    public static TheoryData<bool, Protection> Plants => new MatrixTheoryData<bool, Protection>(
        [false, true], [Protection.Link, Protection.Node, Protection.Srlg]);

    [Theory]
    [MemberData(nameof(Plants))]
    public void A_second_pair_is_no_protection_for_the_first(bool hasHut, Protection protection)
    {
        Demand[] demands = [new("d", "A", "B") { Protection = protection }];
        Problem stub = new Problem(Cable(hasHut, hasDetour: false), demands, OneChannel).Buy([Pair]);
        Problem ring = new Problem(Cable(hasHut, hasDetour: true), demands, OneChannel).Buy([Pair]);

        Assert.Single(Planner.Solve(stub, cancellation: Token).Blocked);
        Assert.Contains("C", Planner.Solve(ring, cancellation: Token).Connections[1].Lightpaths[0].Nodes);
    }

    [Fact]
    public void The_checker_rejects_a_backup_on_the_second_pair()
    {
        Demand demand = new("d", "A", "B") { Protection = Protection.Link };
        Problem problem = new(Cable(hasHut: false, hasDetour: false), [demand], OneChannel);
        Connection On(string link) => new("d", "A", "B", [new Lightpath(["A", "B"], [link], new SlotRange(1, 1))]);

        Plan plan = new(problem.Buy([Pair]), [On("A-B"), On("A-B pair 2") with { Role = ConnectionRole.Protection }], []);

        Assert.Equal(ViolationKind.SharedRisk, Assert.Single(PlanChecker.Check(plan).Violations).Kind);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_cut_takes_both_pairs(bool hasHut)
    {
        Plan plan = TwoOnOneCable(hasHut);

        Failure[] cuts = [.. FailureAnalysis.Of(plan).Where(failure => failure.Risk.Kind == RiskKind.Link)];

        Assert.Equal(hasHut ? 2 : 1, cuts.Length);
        Assert.All(cuts, cut => Assert.Equal(2, cut.Lost.Length));
    }

    [Fact]
    public void A_route_that_avoids_a_link_avoids_its_second_pair()
    {
        Demand demand = new("d", "A", "B") { Route = new RouteRules { Avoid = [new(WaypointKind.Link, "A-B")] } };
        Problem problem = new Problem(Cable(hasHut: false, hasDetour: true), [demand], OneChannel).Buy([Pair]);

        Assert.Equal(["A", "C", "B"], Planner.Solve(problem, cancellation: Token).Connections[0].Lightpaths[0].Nodes);
    }

    [Fact]
    public void The_checker_rejects_a_purchase_that_is_not_built()
    {
        Plan plan = TwoOnOneCable(hasHut: true) with { Summary = null, Bounds = null };
        Plant built = new(plan.Problem.Network, plan.Problem.Equipment);

        CheckResult unbuilt = PlanChecker.Check(plan with { Problem = plan.Problem.On(built, [], bought: [Pair, Pair], built: []) });

        Assert.Equal(ViolationKind.Candidate, Assert.Single(unbuilt.Violations).Kind);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_was_bought_is_handed_on_through_the_file_and_is_neither_sold_nor_paid_for_again(bool givesTheOldMap)
    {
        using Workspace folder = new();
        PlanFile.Write(TwoOnOneCable(hasHut: true), folder.PathOf("one.json"));
        Plan first = PlanFile.Read(folder.PathOf("one.json"));
        GrowthOptions options = new() { Candidates = [Pair], Network = givesTheOldMap ? Cable(hasHut: true, hasDetour: false) : null };

        Plan second = Planner.Solve(Growth.BuildProblem(first, [new("more", "A", "B")], options).Problem, cancellation: Token);
        options = options with { Candidates = [Pair, Pair with { Price = 9 }] };
        Plan third = Planner.Solve(Growth.BuildProblem(second, [new("more", "A", "B")], options).Problem, cancellation: Token);

        Assert.Equal([Pair], first.Problem.Bought);
        Assert.Equal((1, 0), (second.Blocked.Length, second.Summary!.PurchaseCost));
        Assert.Equal((0, 11), (third.Blocked.Length, third.Summary!.PurchaseCost));
    }

    [Theory]
    [InlineData("A,B,fibre,3,", null)]
    [InlineData("A,C,fibre,3,", "candidates.csv:2: No section joins 'A' and 'C'. For a new route, give its length")]
    [InlineData("A,B,L-band,3,", "candidates.csv:2: The L band needs the coherent model.")]
    [InlineData("A,B,duct,3,", "'duct' in column 'kind' is no kind of candidate.")]
    [InlineData("A,B,fibre,-3,", "'-3' in column 'price' is negative.")]
    public void The_table_is_read_and_a_bad_row_is_named(string row, string? error)
    {
        using Workspace folder = new();
        string table = folder.Write("candidates.csv", $"from,to,kind,price,km\n{row}\n");

        ToolResult result = Tool.Run(folder.Plan("--candidates", table, "--iterations", "50"));

        Assert.Equal(error is null, result.ExitCode == 0);
        Assert.Contains(error ?? "none of the 1 on offer", error is null ? result.Out : result.Error, StringComparison.Ordinal);
    }

    private static Plan TwoOnOneCable(bool hasHut) => Planner.Solve(
        new Problem(Cable(hasHut, hasDetour: false), Build.Demands(("A", "B", 2)), OneChannel) { Candidates = [Pair] },
        cancellation: Token);

    private static Network Cable(bool hasHut, bool hasDetour)
    {
        Link[] cable = hasHut ? [new("A-h", "A", "h", 50), new("B-h", "B", "h", 50)] : [new("A-B", "A", "B", 100)];
        Link[] detour = hasDetour ? [new("A-C", "A", "C", 400), new("C-B", "C", "B", 400)] : [];
        Node[] huts = hasHut ? [new("h") { Type = NodeType.Ila }] : [];
        return new([new("A"), new("B"), new("C"), .. huts], [.. cable, .. detour]);
    }
}
