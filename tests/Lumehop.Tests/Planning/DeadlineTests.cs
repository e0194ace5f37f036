using System.Diagnostics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning;
using Lumehop.Planning.Instances;

namespace Lumehop.Tests.Planning;

public sealed class DeadlineTests
{
    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Theory]
    [InlineData("joint", QotModel.Ook)]
    [InlineData("joint", QotModel.Coherent)]
    [InlineData("ph-ilpmax", QotModel.Ook)]
    [InlineData("ph-ilpmax", QotModel.Coherent)]
    public void A_run_that_is_interrupted_at_any_report_gives_a_valid_plan(string algorithm, QotModel qot)
    {
        Problem problem = Crowded(qot);
        for (int last = 1; last <= 4; last++)
        {
            using CancellationTokenSource interrupt = new();
            int heard = 0;
            Listener listener = new(_ =>
            {
                if (++heard == last)
                    interrupt.Cancel();
            });
            PlanOptions options = new() { Algorithm = algorithm, Iterations = 50, Progress = listener };

            Plan plan = Planned.Valid(Planner.Solve(problem, options, interrupt.Token));

            Assert.Equal(problem.Requests.Length, plan.Summary!.Served + plan.Blocked.Length);
        }
    }

    [Theory]
    [InlineData("joint")]
    [InlineData("ph")]
    public void An_interrupted_run_works_out_no_noise_tables(string algorithm)
    {
        Problem problem = Crowded(QotModel.Coherent);

        Plan plan = Planner.Solve(problem, new PlanOptions { Algorithm = algorithm }, Cancelled);

        Assert.Equal(problem.Requests.Length, plan.Blocked.Length);

        // The one result is the loose test of reach, which needs no table.
        Assert.Equal(1, new CoherentModel(problem).Cache.Computations);
    }

    [Fact]
    public void An_interruption_before_the_first_plan_keeps_a_warm_start()
    {
        Network network = Build.Network(("A", "B", 100), ("B", "C", 100));
        Problem earlier = new(network, Build.Demands(("A", "C", 2)));
        Plan start = Planner.Solve(earlier, cancellation: TestContext.Current.CancellationToken);
        Problem later = new(network, Build.Demands(("A", "C", 2), ("A", "B", 1)));

        Plan plan = Planner.Solve(later, new PlanOptions { WarmStart = start }, Cancelled);

        Assert.Equal(Planned.Layout(start), Planned.Layout(plan));
        Assert.Equal("d2", Assert.Single(plan.Blocked).Id);
    }

    [Fact]
    public void A_later_run_gets_no_grace_of_its_own()
    {
        TimeShare longAgo = new(Stopwatch.GetTimestamp() - (60 * Stopwatch.Frequency), RunsLeft: 2);
        PlanOptions options = new() { TimeLimit = TimeSpan.FromSeconds(10), Share = longAgo };

        using Deadline deadline = TimeShare.Begin(Crowded(QotModel.Ook), options, CancellationToken.None).Deadline;

        Assert.True(deadline.Abort.IsCancellationRequested);
    }

    [Fact]
    public void No_run_under_the_actual_load_starts_after_the_time_limit()
    {
        Problem full = Crowded(QotModel.Coherent);
        int checks = 0;
        Listener listener = new(progress => checks += progress.Activity == "Checking the plan" ? 1 : 0);
        PlanOptions options = new() { TimeLimit = TimeSpan.Zero, Progress = listener };

        Planner.Solve(full.With(full.Settings with { Load = ChannelLoad.Actual }), options, TestContext.Current.CancellationToken);

        Assert.Equal(1, checks);
    }

    [Fact]
    public void Sorting_by_few_keys_is_a_stable_sort()
    {
        int[] items = [.. Enumerable.Range(0, 200)];
        new SeededRandom(1).Shuffle(items.AsSpan());

        Assert.Equal(items.OrderBy(item => item % 7), items.OrderByFewKeys(item => item % 7, CancellationToken.None));
        Assert.Empty(items.OrderByFewKeys(item => item % 7, Cancelled));
    }

    [Fact]
    public void The_wavelengths_that_a_refusal_offers_do_fit()
    {
        Problem problem = new(Build.Network(("A", "B", 100), ("B", "C", 100)), Build.Demands(("A", "C", 1)));
        void Require(int wavelengths) => new MemoryNeed(problem, wavelengths) { Available = 3_000_000 }.Require(workingPlans: 5);

        ModelException error = Assert.Throws<ModelException>(() => Require(20_000));

        Assert.StartsWith("Planning would take about 6 MB of memory, and 3 MB is available.", error.Message, StringComparison.Ordinal);
        Assert.Contains("Offer at most 9,367 wavelengths", error.Message, StringComparison.Ordinal);
        Require(9367);
        Assert.Throws<ModelException>(() => Require(9368));
    }

    private static Problem Crowded(QotModel qot)
    {
        Network network = Build.RandomNetwork(seed: 1, nodes: 8, extraLinks: 4, longestKm: 600);
        double? gbps = qot == QotModel.Coherent ? 100 : null;
        IEnumerable<Demand> demands = Build.RandomDemands(seed: 1, network, count: 30).Select(demand => demand with { Gbps = gbps });
        return new Problem(network, demands, new ProblemSettings { Qot = qot, Wavelengths = gbps is null ? 3 : 12 });
    }
}
