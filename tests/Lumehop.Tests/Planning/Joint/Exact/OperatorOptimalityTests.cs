using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Joint.Exact;

public sealed class OperatorOptimalityTests
{
    private const int UsualSeeds = 10;

    // Far less than the default effort, and enough for the usual seeds. A sweep of more seeds takes the default.
    private const int FewMoves = 5000;

    public static MatrixTheoryData<bool, bool> Kinds => new([false, true], [false, true]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_bound_exceeds_the_exact_optimum_and_the_search_meets_it(bool isCoherent, bool isProtected)
    {
        List<string> faults = [];
        foreach (int seed in SeedCount.Seeds(UsualSeeds))
        {
            long? moves = seed <= UsualSeeds ? FewMoves : null;
            ExactComparison comparison = new(seed, OperatorCases.Draw(seed, isCoherent, isProtected), moves);
            faults.AddRange(comparison.Plans.SelectMany(comparison.FalseBounds));
            faults.AddRange(comparison.MissedOptima());
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void On_a_protected_ring_with_split_demands_no_objective_is_beaten_on_its_own_figure()
    {
        using Workspace files = new();
        string network = files.Write("ring.csv", "from,to,km,srlg\nA,B,754,s1|s3\nB,C,370,s2\nC,D,986,s2|s1\nD,A,278,s1\n");
        string rows = "C,D,1,400\nD,C,1,400\nB,C,1,400\nB,A,2,600\nB,A,1,100\nC,B,2,40\nB,C,3,100\n";
        string traffic = files.Write("asked.csv", $"from,to,count,gbps\n{rows}");
        Problem read = ProblemLoader.Load(new() { NetworkFile = network, TrafficFile = traffic }).Problem;
        Problem problem = read.With(read.Settings with { Wavelengths = 96, Protection = Protection.Node, AllowSplit = true });

        Dictionary<Objective, PlanSummary> plans = Enum.GetValues<Objective>().ToDictionary(
            objective => objective, objective => Planner.Solve(problem, new PlanOptions { Minimize = [objective] }).Summary!);

        Assert.All(plans.Values, plan => Assert.Equal(0, plan.Blocked));
        Assert.All(plans, own => Assert.Equal(plans.Values.Min(other => other.Of(own.Key)), own.Value.Of(own.Key), precision: 6));
    }

    [Theory]
    [InlineData(42, false)]
    [InlineData(50, false)]
    [InlineData(51, true)]
    public void The_search_meets_the_optimum_where_the_cheapest_sharing_does_not(int seed, bool isProtected)
    {
        ExactComparison comparison = new(seed, OperatorCases.Draw(seed, isCoherent: true, isProtected), FewMoves);

        string[] misses = [.. comparison.MissedOptima()];

        Assert.True(misses.Length == 0, string.Join('\n', misses));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_usual_seeds_draw_every_feature(bool isCoherent)
    {
        Problem[] problems = [.. Enumerable.Range(1, UsualSeeds).Select(seed => OperatorCases.Draw(seed, isCoherent, isProtected: true))];

        Assert.Contains(problems, problem => !problem.Live.IsEmpty);
        Assert.Contains(problems, problem => !problem.Settings.SpareRegenerators.IsEmpty);
        Assert.Contains(problems, problem => problem.Settings.RegeneratorPools is not null);
        Assert.Contains(problems, problem => problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch);
        Assert.Contains(problems, problem => problem.Network.Links.Any(link => !link.Barred.IsEmpty));
        Assert.Equal(2, problems.Select(problem => problem.Demands[0].Protection).Distinct().Count());
    }

    [Fact]
    public void The_comparison_refutes_each_kind_of_overstated_bound()
    {
        Network line = Build.Network(("A", "B", 900), ("B", "C", 900));
        Problem problem = new(line, Build.Demands(("A", "C", 2)), Planned.Reach(1000, wavelengths: 2));
        ExactComparison comparison = new(seed: 1, problem, FewMoves);
        int Refuted(PlanBounds bounds) => comparison.FalseBounds(comparison.Plans[^1] with { Bounds = bounds }).Count();

        Assert.Equal(0, Refuted(new() { Served = 2, Wavelengths = 2, Regenerators = 2, Sites = 1, Given = new() { Cost = 18.2 } }));
        Assert.Equal(4, Refuted(new() { Wavelengths = 3, Regenerators = 3, Sites = 2, Cost = 18.21 }));
        Assert.Equal(2, Refuted(new() { Served = 1, Given = new() { Cost = 18.21 } }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_two_exact_solvers_agree(int seed)
    {
        Problem problem = TinyCases.Draw(seed, QotModel.Reach, pools: seed == 2, duplex: seed == 1);
        Objective[] order = [Objective.Cost, Objective.Wavelengths];

        PlanSummary found = new PlanProgram(problem).Best(order).Summary!;

        Assert.Equal(ExactSolver.Rank(ExactSolver.Best(problem, order), order), ExactSolver.Rank(found, order));
    }
}
