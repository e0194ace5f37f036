using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Search.Sites;

public sealed class FewestSitesTests
{
    /// <summary>The connected domination numbers of square grids.</summary>
    [Theory]
    [InlineData(4, 7)]
    [InlineData(5, 11)]
    [InlineData(6, 14)]
    public void The_first_plan_already_stands_on_the_fewest_sites(int side, int fewest)
    {
        PlanSummary plan = Solve(Grid(side, wavelengths: 2000), new() { Minimize = [Objective.Sites], Iterations = 0 });

        Assert.Equal((0, fewest), (plan.Blocked, plan.Sites));
    }

    [Theory]
    [InlineData(Objective.Sites)]
    [InlineData(Objective.Regenerators)]
    [InlineData(Objective.Cost)]
    public void Wavelengths_that_nobody_needs_change_nothing(Objective objective)
    {
        PlanOptions options = new() { Minimize = [objective] };

        PlanSummary some = Solve(Grid(side: 4, wavelengths: 1100), options);
        PlanSummary many = Solve(Grid(side: 4, wavelengths: 20_000), options);

        Assert.Equal((0, some.Sites, some.Regenerators, some.Cost), (many.Blocked, many.Sites, many.Regenerators, many.Cost));
    }

    [Fact]
    public void Where_the_fewest_sites_lack_spectrum_all_is_still_served()
    {
        Network ring = Build.Network(("A", "X", 800), ("X", "B", 800), ("A", "Y", 900), ("Y", "B", 900));
        Problem problem = new(ring, Build.Demands(("A", "B", 4)), Planned.Reach(1000, wavelengths: 2));

        PlanSummary plan = Solve(problem, new() { Minimize = [Objective.Sites], Iterations = 0 });

        Assert.Equal((0, 2), (plan.Blocked, plan.Sites));
    }

    [Theory]
    [InlineData(50, 3)]
    [InlineData(3, 50)]
    public void Where_cost_comes_next_the_cheaper_of_two_sites_opens(double atX, double atY)
    {
        Network ring = Build.Network(("A", "X", 800), ("X", "B", 800), ("A", "Y", 900), ("Y", "B", 900));
        Network priced = new(ring.Nodes.Select(node => node with { SitePrice = node.Name == "X" ? atX : atY }), ring.Links);
        Problem problem = new(priced, Build.Demands(("A", "B", 1)), Planned.Reach(1000));

        PlanSummary plan = Solve(problem, new() { Minimize = [Objective.Sites, Objective.Cost], Iterations = 0 });

        Assert.Equal(2 + 2 + 3, plan.PurchaseCost);
    }

    private static PlanSummary Solve(Problem problem, PlanOptions options) =>
        Planner.Solve(problem, options with { Threads = 1 }, TestContext.Current.CancellationToken).Summary!;

    /// <summary>All pairs of a square grid, with a reach of one link.</summary>
    private static Problem Grid(int side, int wavelengths)
    {
        static string Name(int node) => FormattableString.Invariant($"n{node}");
        int[] nodes = [.. Enumerable.Range(0, side * side)];
        (int From, int To)[] pairs = [.. nodes.SelectMany(from => nodes.Skip(from + 1).Select(to => (from, to)))];
        bool AreNeighbours((int From, int To) pair) => pair.To - pair.From == side || (pair.To - pair.From == 1 && pair.To % side != 0);
        Network grid = Build.Network([.. pairs.Where(AreNeighbours).Select(pair => (Name(pair.From), Name(pair.To), 100.0))]);
        Demand[] demands = Build.Demands([.. pairs.Select(pair => (Name(pair.From), Name(pair.To), 1))]);
        return new Problem(grid, demands, Planned.Reach(100, wavelengths));
    }
}
