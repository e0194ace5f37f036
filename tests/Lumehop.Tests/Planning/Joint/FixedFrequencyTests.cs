using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

public sealed class FixedFrequencyTests : IDisposable
{
    private static readonly Network Network = Build.Network(("A", "B", 100), ("A", "C", 100), ("C", "B", 100));
    private static readonly Demand Fixed = Flex.Demand("f", "A", "B") with { FrequencyThz = 193.2 };

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(16, 0, true)]
    [InlineData(0, 16, false)]
    public void The_checker_binds_the_working_path_alone(int working, int backup, bool isValid)
    {
        Problem problem = ProblemOf(Flex.Settings, Fixed with { Protection = Protection.Link });
        Connection second = Flex.Connection("f", Flex.Lightpath("A C B", n: backup)) with { Role = ConnectionRole.Protection };

        CheckResult result = PlanChecker.Check(new Plan(problem, [Flex.Connection("f", Flex.Lightpath("A B", n: working)), second], []));

        Assert.Equal(isValid ? [] : [ViolationKind.FixedChannel], result.Violations.Select(violation => violation.Kind));
    }

    [Fact]
    public void Three_on_one_frequency_take_both_routes_and_one_is_blocked()
    {
        Plan plan = Solve(ProblemOf(Flex.Settings, Fixed with { Count = 3 }));

        Assert.Equal([16, 16], plan.Connections.SelectMany(path => path.Lightpaths).Select(lightpath => lightpath.Channel!.Value.N));
        Assert.Contains("fixed frequency of 193.2 THz", Assert.Single(plan.Blocked).Cure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, ChannelLoad.Full)]
    [InlineData(true, ChannelLoad.Full)]
    [InlineData(false, ChannelLoad.Actual)]
    public void Backups_leave_the_frequency_to_the_working_paths(bool groom, ChannelLoad load)
    {
        Demand twice = Fixed with { Count = 2, Protection = Protection.Link };

        Plan plan = Solve(ProblemOf(Flex.Settings with { Groom = groom, Load = load }, twice));

        Assert.Empty(plan.Blocked);
        Assert.All(plan.Paths(), path => Assert.Equal(path.Role == ConnectionRole.Working, path.Lightpaths[0].Channel!.Value.N == 16));
    }

    [Fact]
    public void A_warm_start_keeps_the_channel_of_a_backup()
    {
        Problem problem = ProblemOf(Flex.Settings, Fixed with { Count = 2, Protection = Protection.Link });
        Plan first = Solve(problem);

        Plan again = Planner.Solve(problem, new() { WarmStart = first, Iterations = 0 }, TestContext.Current.CancellationToken);

        Assert.Equal(first.Summary!.Cost, again.Summary!.Cost);
    }

    [Fact]
    public void A_frequency_outside_the_band_is_named_with_the_nearest_inside()
    {
        BlockedConnection blocked = Assert.Single(Solve(ProblemOf(Flex.Settings, Fixed with { FrequencyThz = 190 })).Blocked);

        Assert.Equal(BlockingCause.OutOfBand, blocked.Cause);
        Assert.Contains("the nearest within range is 191.325 THz", blocked.Cure, StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_honour_a_frequency_refuses_it()
    {
        PlanOptions paper = new() { Algorithm = "ph" };

        Assert.Throws<ModelException>(() => Planner.Solve(ProblemOf(Flex.Settings, Fixed), paper, TestContext.Current.CancellationToken));
        Assert.Throws<ModelException>(() => ProblemOf(new ProblemSettings(), Fixed));
        Assert.Throws<ModelException>(() => Fixed with { FrequencyThz = 193.201 });
    }

    [Fact]
    public void A_table_fixes_mode_and_frequency_and_the_plan_file_keeps_them()
    {
        string links = _files.Write("short.csv", "from,to,km\nA,B,80\n");
        string traffic = _files.Write("fixed.csv", "from,to,count,mode,frequency\nA,B,1,400G-64GBd,193.106\nA,B,1,,194000 GHz\n");

        ToolResult result = Tool.Run("plan", "--network", links, "--traffic", traffic, "--quiet", "--out", _files.PathOf("plan.json"));

        Assert.Equal(0, result.ExitCode);
        Plan plan = PlanFile.Read(_files.PathOf("plan.json"));
        Assert.Equal([193.10625, 194], plan.Problem.Demands.Select(demand => demand.FrequencyThz));
        Assert.Equal([1, 144], plan.Connections.Select(path => path.Lightpaths[0].Channel!.Value.N));
        Assert.Equal("400G-64GBd", plan.Connections[0].Lightpaths[0].Mode);
    }

    [Theory]
    [InlineData("frequency", "193.103", "coherent", "The nearest centre is 193.1")]
    [InlineData("frequency", "1550", "coherent", "is not a frequency")]
    [InlineData("mode", "fastest", "coherent", "which no transceiver has")]
    [InlineData("mode", "400G-64GBd", "ook", "only under the coherent model")]
    public void A_cell_that_cannot_be_kept_is_an_error(string column, string cell, string model, string words)
    {
        string traffic = _files.Write("fixed.csv", $"from,to,count,{column}\nA,B,1,{cell}\n");

        ToolResult result = Tool.Run("plan", "--network", _files.Links, "--traffic", traffic, "--qot", model);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }

    private static Problem ProblemOf(ProblemSettings settings, Demand demand) => new(Network, [demand], settings, Flex.Equipment);

    private static Plan Solve(Problem problem) => Planner.Solve(problem, new() { Iterations = 200 }, TestContext.Current.CancellationToken);
}
