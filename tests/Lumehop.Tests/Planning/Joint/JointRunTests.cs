using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

/// <summary>How a run of the joint search repeats, reports and ends.</summary>
public sealed class JointRunTests
{
    // No run ends by making this many moves.
    private const long Endless = 1L << 50;

    private static readonly PlanOptions Joint = new() { Algorithm = "joint" };

    [Theory]
    [InlineData(QotModel.Ideal, Objective.Wavelengths, null, Protection.None)]
    [InlineData(QotModel.Reach, Objective.Sites, 14, Protection.None)]
    [InlineData(QotModel.Reach, Objective.Cost, 6, Protection.None)]
    [InlineData(QotModel.Ook, Objective.Regenerators, 14, Protection.None)]
    [InlineData(QotModel.Ook, Objective.Wavelengths, null, Protection.None)]
    [InlineData(QotModel.Coherent, Objective.Cost, 64, Protection.None)]
    [InlineData(QotModel.Coherent, Objective.Wavelengths, null, Protection.None)]
    [InlineData(QotModel.Coherent, Objective.Cost, 160, Protection.Link)]
    [InlineData(QotModel.Reach, Objective.Sites, 30, Protection.Node)]
    [InlineData(QotModel.Ook, Objective.Wavelengths, null, Protection.Link)]
    public void The_plan_file_does_not_depend_on_the_threads(QotModel model, Objective objective, int? wavelengths, Protection protection)
    {
        Network network = Build.RandomNetwork(seed: 5, nodes: 14, extraLinks: 9, longestKm: 1400);
        IEnumerable<Demand> demands = Build.RandomDemands(seed: 5, network, 120);
        if (model == QotModel.Coherent)
            demands = demands.Select((demand, index) => demand with { Gbps = 50 << (index % 3) });
        ProblemSettings settings = Planned.Reach(2000, wavelengths) with { Qot = model, Protection = protection };
        Problem problem = new(network, demands, settings);
        PlanOptions options = Joint with { Minimize = [objective], Iterations = protection == Protection.None ? 3000 : 1000 };
        Plan With(int threads) => Solve(problem, options with { Threads = threads });

        Plan alone = With(threads: 1);

        Assert.Equal(protection != Protection.None, alone.Connections.Any(connection => connection.Role == ConnectionRole.Protection));
        Assert.Equal(PlanFile.ToJson(alone), PlanFile.ToJson(With(threads: 2)));
        Assert.Equal(PlanFile.ToJson(alone), PlanFile.ToJson(With(threads: 5)));
    }

    [Theory]
    [InlineData(Objective.Wavelengths)]
    [InlineData(Objective.Regenerators)]
    [InlineData(Objective.Sites)]
    [InlineData(Objective.Cost)]
    public void The_search_stops_at_the_bounds(Objective objective)
    {
        Network network = Build.Network(("A", "B", 800), ("B", "C", 800));
        Problem line = new(network, Build.Demands(("A", "C", 3), ("B", "C", 1)), Planned.Reach(1000));

        // The limit only turns a search that would never end into a failure.
        Plan plan = Solve(line, Joint with { Minimize = [objective], Iterations = Endless, TimeLimit = TimeSpan.FromMinutes(1) });

        Assert.DoesNotContain(plan.Provenance!.Notes, note => note.Contains("time limit", StringComparison.Ordinal));
        Assert.Equal((4, 3, 1), (plan.Summary!.Wavelengths, plan.Summary.Regenerators, plan.Summary.Sites));
        Assert.Equal((4, 3, 1), (plan.Bounds!.Wavelengths, plan.Bounds.Regenerators, plan.Bounds.Sites));
    }

    [Fact]
    public void A_short_search_serves_Geant_and_reports_each_better_plan()
    {
        Listener listener = new();

        Plan plan = Solve(Examples.Geant(), Joint with { Iterations = 2000, Progress = listener });

        PlanSummary summary = plan.Summary!;
        Assert.Equal((0, 96, 306), (summary.Blocked, plan.Problem.Settings.Wavelengths, plan.Bounds!.Regenerators));
        Assert.InRange(summary.Regenerators, 306, 375);
        Assert.Equal([Objective.Regenerators, Objective.Sites, Objective.Wavelengths], plan.Provenance!.Minimize.ToArray());
        (int, int, int, int)[] ranks = [.. listener.Bests.Select(Rank)];
        Assert.Equal(ranks.OrderDescending(), ranks);
        Assert.Equal(Rank(summary), ranks[^1]);
        Assert.Equal(summary.Cost, listener.Bests.Last().Cost, tolerance: 1e-4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_cancelled_search_returns_the_best_plan_that_it_reported(int reports)
    {
        using CancellationTokenSource interrupt = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        int heard = 0;
        Listener listener = new(progress =>
        {
            if (progress.Best is not null && ++heard == reports)
                interrupt.Cancel();
        });

        Plan plan = Planner.Solve(CrowdedGeant(), Joint with { Iterations = Endless, Progress = listener }, interrupt.Token);

        Assert.Equal(listener.Bests.Min(Rank), Rank(Planned.Valid(plan).Summary!));
        Assert.Contains(plan.Provenance!.Notes, note => note.Contains("interrupted", StringComparison.Ordinal));
    }

    [Fact]
    public void A_time_limit_ends_an_endless_search_with_the_best_plan_that_it_reported()
    {
        Listener listener = new();

        Plan plan = Solve(CrowdedGeant(), Joint with { Iterations = Endless, TimeLimit = TimeSpan.Zero, Progress = listener });

        Assert.Equal(listener.Bests.Min(Rank), Rank(Planned.Valid(plan).Summary!));
        Assert.Equal(plan.Summary!.Cost, listener.Bests.Last().Cost, tolerance: 1e-4);
        Assert.Contains(plan.Provenance!.Notes, note => note.Contains("time limit", StringComparison.Ordinal));
    }

    private static Problem CrowdedGeant() => Examples.Geant(new ProblemSettings { Wavelengths = 60 });

    private static Plan Solve(Problem problem, PlanOptions options) =>
        Planner.Solve(problem, options, TestContext.Current.CancellationToken);

    private static (int, int, int, int) Rank(PlanFigures best) => (best.Blocked, best.Regenerators, best.Sites, best.Wavelengths);

    private static (int, int, int, int) Rank(PlanSummary summary) =>
        (summary.Blocked, summary.Regenerators, summary.Sites, summary.Wavelengths);
}
