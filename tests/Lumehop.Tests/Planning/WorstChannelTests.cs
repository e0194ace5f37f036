using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning;

public sealed class WorstChannelTests
{
    private static readonly Network Line = Build.Network(("A", "B", 400), ("B", "C", 400));

    [Theory]
    [InlineData("joint", ChannelLoad.Full, false)]
    [InlineData("joint", ChannelLoad.Full, true)]
    [InlineData("joint", ChannelLoad.Actual, false)]
    [InlineData("ph", ChannelLoad.Full, false)]
    public void A_mode_that_works_only_on_the_better_channels_is_regenerated(string algorithm, ChannelLoad load, bool isFixed)
    {
        Problem own = Marginal(load, isFixed), worst = own.With(own.Settings with { WorstChannel = true });

        Plan plan = Solve(worst, algorithm);

        Assert.Equal(0, Solve(own, "joint").Summary!.Regenerators);
        Assert.Equal((0, 1), (plan.Summary!.Blocked, plan.Summary.Regenerators));
        Assert.InRange(plan.Bounds?.Regenerators ?? 0, 0, 1);
    }

    [Fact]
    public void The_bound_counts_the_worst_channel_and_no_more()
    {
        Problem own = Marginal(ChannelLoad.Full, isFixed: false);
        Problem worst = own.With(own.Settings with { WorstChannel = true });
        Problem lenient = Marginal(ChannelLoad.Full, isFixed: false, isJudgedOnWorst: true);

        Assert.Equal(0, Solve(own, "joint").Bounds!.Regenerators);
        Assert.Equal(1, Solve(worst, "joint").Bounds!.Regenerators);
        Plan justWorks = Solve(lenient, "joint");
        Assert.Equal((0, 0), (justWorks.Summary!.Regenerators, justWorks.Bounds!.Regenerators));
    }

    [Fact]
    public void The_checker_judges_it_from_the_plan_file()
    {
        using Workspace files = new();
        Problem own = Marginal(ChannelLoad.Full, isFixed: false);
        Plan transparent = Solve(own, "joint");
        Problem worst = own.With(own.Settings with { WorstChannel = true, Wavelengths = transparent.Problem.Settings.Wavelengths });
        PlanFile.Write(new Plan(worst, transparent.Connections, []), files.PathOf("plan.json"));

        CheckResult result = PlanChecker.Check(PlanFile.Read(files.PathOf("plan.json")));

        Violation fault = Assert.Single(result.Violations, violation => violation.Kind == ViolationKind.Quality);
        Assert.Contains("on the worst channel of its band, at 19", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Growth_inherits_it_and_other_models_refuse_it()
    {
        using Workspace files = new();
        string[] network = ["--network", files.Write("links.csv", "from,to,km\nA,B,300\n")];
        string[] traffic = ["--traffic", files.Write("traffic.csv", "from,to,gbps\nA,B,100\n")];
        string[] more = ["--traffic", files.Write("more.csv", "id,from,to,gbps\nlater,A,B,400\n")];
        (string first, string next) = (files.PathOf("first.json"), files.PathOf("next.json"));

        Assert.Equal(0, Tool.Run(["plan", .. network, .. traffic, "--qot", "coherent", "--worst-channel", "--out", first]).ExitCode);
        Assert.Equal(0, Tool.Run(["plan", "--existing", first, .. more, "--out", next]).ExitCode);

        Assert.True(PlanFile.Read(next).Problem.Settings.WorstChannel);
        Assert.Equal(2, Tool.Run(["plan", .. network, .. traffic, "--qot", "ideal", "--worst-channel", "--out", next]).ExitCode);
    }

    private static Plan Solve(Problem problem, string algorithm) => Planned.Valid(
        Planner.Solve(problem, new PlanOptions { Algorithm = algorithm, Iterations = 200 }, TestContext.Current.CancellationToken));

    /// <summary>A problem whose one mode has 0.03 dB to spare on the worst channel, or on the lowest, which has few neighbours.</summary>
    private static Problem Marginal(ChannelLoad load, bool isFixed, bool isJudgedOnWorst = false)
    {
        Demand demand = Flex.Demand("d", "A", "C") with { FixedChannel = isFixed ? new FlexChannel(-280, 4) : null };
        CoherentEquipment equipment = Flex.Equipment.Coherent with { BandMinThz = 191.325, BandMaxThz = 196.125 };
        TransceiverPart part = equipment.Transceivers[0];
        ProblemSettings settings = Flex.Settings with { WorstChannel = isJudgedOnWorst };
        Problem probe = new(Line, [demand], settings, new Equipment { Coherent = equipment });
        Plan lowest = Planned.Valid(new Plan(probe, [Flex.Connection("d", Flex.Lightpath("A B C", n: -280))], []));
        double spareDb = lowest.Connections[0].Lightpaths[0].MarginDb!.Value;
        TransceiverMode mode = part.Modes[0] with { RequiredOsnrDb = part.Modes[0].RequiredOsnrDb + spareDb - 0.03 };
        CoherentEquipment coherent = equipment with { Transceivers = [part with { Modes = [mode] }] };
        return new Problem(Line, [demand], settings with { Load = load }, new Equipment { Coherent = coherent });
    }
}
