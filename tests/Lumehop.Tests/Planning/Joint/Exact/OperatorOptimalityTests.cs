namespace Lumehop.Tests.Planning.Joint.Exact;

public sealed class OperatorOptimalityTests
{
    private const int UsualSeeds = 10;

    // Bounds must hold whatever the search finds, so it may be brief.
    private const int FewMoves = 200;

    public static MatrixTheoryData<bool, bool> Kinds => new([false, true], [false, true]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_bound_exceeds_the_exact_optimum(bool isCoherent, bool isProtected)
    {
        List<string> faults = [];
        foreach (int seed in SeedCount.Seeds(UsualSeeds))
        {
            ExactComparison comparison = new(seed, OperatorCases.Draw(seed, isCoherent, isProtected), FewMoves);
            faults.AddRange(comparison.Plans.SelectMany(comparison.FalseBounds));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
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
