using System.Diagnostics;
using Lumehop.Checking;
using Lumehop.Physics.Coherent;
using Lumehop.Planning;
using Lumehop.Planning.Instances;

namespace Lumehop.Tests.Core;

public sealed class MarginCalibrationTests
{
    private static readonly Network Line = Build.Network(("A", "B", 80), ("B", "C", 1500));
    private static readonly Demand[] Demands = [Flex.Demand("near", "A", "B"), Flex.Demand("far", "B", "C")];

    private readonly List<(Caution Caution, double Effort, string Start)> _passes = [];

    [Fact]
    public void A_faulted_plan_goes_on_without_only_its_faulted_connections()
    {
        Problem problem = new(Line, Demands, Flex.Settings, Flex.Equipment);
        Connection near = Flex.Connection("near", Flex.Lightpath("A B", n: 40));
        Plan faulted = new(problem, [near, Flex.Connection("far", Flex.Lightpath("B C", "fast"))], []);

        CheckResult result = Run(problem, firstPlan: faulted);

        Assert.True(result.IsValid);
        Assert.Equal([(0.01, 1, ""), (0.1, 0.05, "near")], _passes.Select(pass => (pass.Caution.GuardDb, pass.Effort, pass.Start)));
        Assert.Equal("slow", result.Plan.Connections.Single(connection => connection.Id == "far").Lightpaths[0].Mode);
    }

    [Fact]
    public void Less_noise_is_tried_from_the_plan_so_far_on_a_share_of_the_effort()
    {
        Problem problem = new(Line, Demands, Flex.Settings with { Load = ChannelLoad.Actual }, Flex.Equipment);

        Assert.True(Run(problem, firstPlan: null).IsValid);

        Assert.Equal(
            [(1, 1, ""), (0.7, 0.15, "far near"), (0.4, 0.15, "far near")],
            _passes.Select(pass => (pass.Caution.NliShare, pass.Effort, pass.Start)));
    }

    private CheckResult Run(Problem problem, Plan? firstPlan)
    {
        Plan Make(PlanOptions options, ImmutableArray<Connection> start)
        {
            string ids = string.Join(' ', start.Select(connection => connection.Id).Order(StringComparer.Ordinal));
            _passes.Add((options.Caution, options.Continuation!.Effort, ids));
            return _passes.Count == 1 && firstPlan is not null
                ? firstPlan
                : JointPlanner.Solve(new Infrastructure(problem, options.Caution), start, options, CancellationToken.None);
        }

        return new MarginCalibration(problem, new PlanOptions(), Make, Stopwatch.GetTimestamp(), CancellationToken.None).Run([]);
    }
}
