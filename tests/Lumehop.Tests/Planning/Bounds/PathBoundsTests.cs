using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Bounds;

/// <summary>Cases in which only a bound that knows the band, the sites or the backups can prove the plan.</summary>
public sealed class PathBoundsTests
{
    private static readonly PlanOptions ByRegenerators = new() { Minimize = [Objective.Regenerators] };
    private static readonly PlanOptions ByCost = new() { Minimize = [Objective.Cost] };

    // One lightpath reaches over A-B, and the way round by C needs a regenerator.
    private static readonly Network Triangle = Build.Network(("A", "B", 500), ("A", "C", 900), ("C", "B", 900));

    private static ProblemSettings Reach(int wavelengths) =>
        new() { Qot = QotModel.Reach, ReachKm = 1000, Wavelengths = wavelengths, Duplex = true };

    private static Plan Solve(Problem problem, PlanOptions options) =>
        Planner.Solve(problem, options, TestContext.Current.CancellationToken);

    [Fact]
    public void A_full_link_forces_regenerators_on_the_detour()
    {
        Plan plan = Solve(new Problem(Triangle, Build.Demands(("A", "B", 5)), Reach(3)), ByRegenerators);

        Assert.Equal((2, 2), (plan.Summary!.Regenerators, plan.Bounds!.Regenerators));
    }

    [Fact]
    public void Barred_channels_count_as_taken()
    {
        Network barred = new(Triangle.Nodes, Triangle.Links.Select(link => link.Id == "A-B" ? link with { Barred = [new(1, 2)] } : link));

        Plan plan = Solve(new Problem(barred, Build.Demands(("A", "B", 3)), Reach(3)), ByRegenerators);

        Assert.Equal((2, 2), (plan.Summary!.Regenerators, plan.Bounds!.Regenerators));
    }

    [Fact]
    public void A_backup_pays_for_its_detour_and_its_site_in_full()
    {
        Problem problem = new(Triangle, Build.Demands(("A", "B", 1)), Reach(4) with { Protection = Protection.Link });

        Plan plan = Solve(problem, ByCost);

        // Four transceivers, a regenerator, a site and three links.
        Assert.Equal((16.15, 16.15), (plan.Summary!.Cost, plan.Bounds!.Cost));
    }

    [Fact]
    public void Lightpaths_that_meet_in_pairs_at_a_node_share_one_band()
    {
        Network star = Build.Network(("X", "A", 100), ("X", "B", 100), ("X", "C", 100));
        Demand[] demands = Build.Demands(("A", "B", 1), ("B", "C", 1), ("C", "A", 1));

        Plan plan = Solve(new Problem(star, demands, Reach(2)), ByRegenerators);

        // Each link carries only two, but the three need three channels unless one changes its own at X.
        Assert.Equal((1, 1), (plan.Summary!.Regenerators, plan.Bounds!.Regenerators));
    }

    [Fact]
    public void Under_overload_it_bounds_what_can_be_served()
    {
        Plan plan = Solve(new Problem(Triangle, Build.Demands(("A", "B", 9)), Reach(3)), ByRegenerators);

        Assert.Equal((6, 6), (plan.Summary!.Served, plan.Bounds!.Served));
    }

    [Fact]
    public void A_later_objective_is_bounded_with_the_earlier_ones_held()
    {
        Problem problem = new(Triangle, Build.Demands(("A", "B", 4)), Reach(4) with { Wavelengths = null });

        Plan plan = Solve(problem, new PlanOptions { Minimize = [Objective.Wavelengths, Objective.Regenerators] });

        Assert.Equal((2, 2), (plan.Summary!.Wavelengths, plan.Summary.Regenerators));
        Assert.Equal((0, 2), (plan.Bounds!.Regenerators, plan.Bounds.Given!.Regenerators));
    }

    [Theory]
    [InlineData(Protection.None)]
    [InlineData(Protection.Link)]
    public void A_tight_coherent_network_gets_the_same_plan_and_bound_on_any_threads(Protection protection)
    {
        Network network = Build.RandomNetwork(seed: 3, nodes: 9, extraLinks: 9, longestKm: 900);
        IEnumerable<Demand> drawn = Build.RandomDemands(seed: 3, network, count: 70);
        Demand[] demands = [.. drawn.Select((demand, index) => demand with { Gbps = index % 2 == 0 ? 100 : 400 })];
        ProblemSettings settings = Flex.Settings with { Wavelengths = protection == Protection.None ? 80 : 200, Protection = protection };
        Problem problem = new(network, demands, settings);

        Plan[] plans = [.. ((int[])[1, 2]).Select(threads => Solve(problem, new() { Threads = threads, Iterations = 4000 }))];
        Plan unaided = Solve(problem, new() { Iterations = 0 });

        Assert.Equal(plans[0].Bounds!.LeftOut.Length, plans[0].Blocked.Length);
        Assert.Equal((plans[0].Summary!.Cost, plans[0].Bounds!.Cost), (plans[1].Summary!.Cost, plans[1].Bounds!.Cost));
        Assert.True(plans[0].Bounds!.Cost > unaided.Bounds!.Cost);
    }
}
