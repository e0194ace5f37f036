namespace Lumehop.Tests.Core;

public sealed class PlannerTests
{
    private static readonly Problem TwoHops = new(Build.Network(("A", "B", 2000), ("B", "C", 2000)), Build.Demands(("A", "C", 2)));

    [Fact]
    public void A_solved_plan_comes_scored()
    {
        Plan plan = Planner.Solve(TwoHops, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal((2, 2), (plan.Summary!.Served, plan.Summary.RegeneratorsBySite["B"]));
        Assert.All(plan.Connections.SelectMany(connection => connection.Lightpaths), lightpath => Assert.True(lightpath.QDb >= 15.5));
    }

    [Fact]
    public void A_plan_that_the_checker_rejects_is_never_returned() =>
        Assert.Throws<InvalidOperationException>(() => Planner.Checked(new Plan(TwoHops, Connections: [], Blocked: [])));
}
