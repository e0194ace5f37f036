using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint;

public sealed class TinyProblemTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void The_path_LP_is_skipped_only_if_the_first_plan_meets_the_simple_bound(int carriers, bool needsLp)
    {
        // The second carrier has room only on the detour, which the simple bound does not see.
        Network network = Build.Network(("A", "B", 80), ("A", "C", 80), ("C", "B", 80));
        Demand demand = Flex.Demand("d", "A", "B", 400) with { Count = carriers };
        Problem problem = new(network, [demand], Flex.Settings with { Wavelengths = 6 }, Flex.Equipment);
        List<string> stages = [];
        PlanOptions options = new() { Threads = 1, Progress = new Listener(report => stages.Add(report.Activity)) };

        Plan plan = Planner.Solve(problem, options, TestContext.Current.CancellationToken);

        Assert.Equal(needsLp, stages.Contains("Solving the path LP"));
        Assert.Equal(plan.Summary!.Cost, plan.Bounds!.Cost!.Value, tolerance: 1e-6);
    }
}
