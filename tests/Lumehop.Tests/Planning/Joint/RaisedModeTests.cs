using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Report;

namespace Lumehop.Tests.Planning.Joint;

/// <summary>A live 100G carrier lies on a channel that is wide enough for 400G, which costs 1.5 more at each end.</summary>
public class RaisedModeTests
{
    private static readonly Demand Old = Flex.Demand("old", "A", "B");

    public static Plan Live(double km = 100, int m = 6, ProblemSettings? settings = null, Demand? old = null)
    {
        Problem problem = new(Build.Network(("A", "B", km)), [old ?? Old], settings ?? Flex.Settings, Flex.Equipment);
        int n = problem.Band!.ChannelOf(new SlotRange(First: 1, m)).N;
        return new Plan(problem, [Flex.Connection("old", Flex.Lightpath("A B", n: n, m: m))], []);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Three_more_services_ride_the_raised_carrier_for_the_difference_in_price(bool groom)
    {
        Plan plan = Grow(Live(), count: 3, settings => settings with { Groom = groom });

        Lightpath lightpath = Assert.Single(Assert.Single(plan.Connections).Lightpaths);
        Assert.Equal(("fast", Live().Connections[0].Lightpaths[0].Channel), (lightpath.Mode, lightpath.Channel));
        Assert.Equal(3, plan.Summary!.PurchaseCost);
        Assert.Equal(["T upgrade from slow to fast"], BillOfMaterials.Of(plan).Lines.Select(line => line.Part).Distinct());
        Assert.Equal([new RaisedLightpath(plan.Connections[0].Id, ConnectionRole.Working, 1, "slow", "fast")], ModeRaises.Of(plan));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_more_service_takes_a_new_carrier_that_costs_less(bool groom)
    {
        Plan plan = Grow(Live(), count: 1, settings => settings with { Groom = groom });

        Assert.Empty(ModeRaises.Of(plan));
        Assert.Equal(2, plan.Summary!.PurchaseCost);
    }

    [Fact]
    public void In_a_full_band_the_dearer_raise_serves_the_request()
    {
        Plan plan = Grow(Live(settings: Flex.Settings with { Wavelengths = 6 }), count: 1);

        Assert.Empty(plan.Blocked);
        Assert.Equal(3, plan.Summary!.PurchaseCost);
    }

    [Theory]
    [InlineData(2000, 6, null)]
    [InlineData(100, 4, null)]
    [InlineData(100, 6, "slow")]
    public void A_mode_that_is_too_weak_or_wide_or_is_ruled_out_is_not_taken(double km, int m, string? mode)
    {
        Plan live = Live(km, m, old: Old with { Mode = mode });
        Problem problem = Growth.BuildProblem(live, [Old with { Id = "new", Count = 3, Mode = mode }]).Problem;

        Plan plan = Planner.Solve(problem, new() { Iterations = 50 }, TestContext.Current.CancellationToken);

        Assert.Empty(plan.Blocked);
        Assert.Empty(ModeRaises.Of(plan));
    }

    [Theory]
    [InlineData("old new", 100, 100, null)]
    [InlineData("old", 100, 100, ViolationKind.Live)]
    [InlineData("old new", 50, 100, ViolationKind.Live)]
    [InlineData("old new", 100, 2000, ViolationKind.Quality)]
    public void The_checker_allows_only_a_raise_that_is_needed_and_works(string ids, double gbps, double km, ViolationKind? fault)
    {
        Plan live = Live(km, old: Old with { Gbps = gbps });
        Demand[] more = ids == "old" ? [] : [Old with { Id = "new", Gbps = gbps }];
        Problem problem = Growth.BuildProblem(live, more).Problem;
        Lightpath raised = live.Connections[0].Lightpaths[0] with { Mode = "fast" };

        CheckResult result = PlanChecker.Check(new Plan(problem, [Flex.Connection(ids, raised)], []));

        Assert.Equal(fault is { } kind ? [kind] : [], result.Violations.Select(violation => violation.Kind));
    }

    [Fact]
    public void The_summary_names_the_raised_carrier()
    {
        using Workspace folder = new();
        PlanFile.Write(PlanChecker.Check(Live()).Plan, folder.PathOf("live.json"));
        string traffic = folder.Write("new.csv", "from,to,count,gbps\nA,B,3,100\n");

        ToolResult result = Tool.Run("plan", "--existing", folder.PathOf("live.json"), "--traffic", traffic, "--quiet");

        Assert.Contains("Raised        'old', lightpath 1: slow to fast", result.Out, StringComparison.Ordinal);
    }

    private static Plan Grow(Plan live, int count, Func<ProblemSettings, ProblemSettings>? change = null)
    {
        Problem problem = Growth.BuildProblem(live, [Old with { Id = "new", Count = count }], new() { ChangeSettings = change }).Problem;
        return Planner.Solve(problem, new() { Iterations = 200 }, TestContext.Current.CancellationToken);
    }
}
