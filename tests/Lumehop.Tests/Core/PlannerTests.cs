using Lumehop.Checking;
using Lumehop.Planning;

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
    public void An_option_that_the_algorithm_would_ignore_is_refused_by_name()
    {
        static string Refusal(PlanOptions options) =>
            Assert.Throws<ModelException>(() => Planner.Solve(TwoHops, options, TestContext.Current.CancellationToken)).Message;

        PlanOptions withOrder = new() { Algorithm = "avh", Minimize = [Objective.Sites] };
        PlanOptions withAssigner = new() { Algorithm = "joint", Assigner = Assigners.Create("lp") };

        Assert.StartsWith("Minimize belongs to 'joint', and 'avh'", Refusal(withOrder), StringComparison.Ordinal);
        Assert.StartsWith("Assigner is phase 2", Refusal(withAssigner), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Objective.Sites)]
    [InlineData((Objective)9)]
    public void An_order_holds_each_known_objective_at_most_once(Objective second) =>
        Assert.Throws<ModelException>(() => new PlanOptions { Minimize = [Objective.Sites, second] });

    [Fact]
    public void A_plan_that_the_checker_rejects_is_never_returned() =>
        Assert.Throws<InvalidOperationException>(() => Planner.Checked(PlanChecker.Check(new Plan(TwoHops, Connections: [], Blocked: []))));
}
