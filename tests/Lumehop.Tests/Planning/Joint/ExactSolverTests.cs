namespace Lumehop.Tests.Planning.Joint;

/// <summary>The yardstick itself, on cases that can be worked out by hand.</summary>
public sealed class ExactSolverTests
{
    // Three two-hop routes round a one-way triangle clash in pairs.
    private static readonly Network Triangle = new(
        [new("A"), new("B"), new("C")],
        [new("AB", "A", "B", 1) { OneWay = true }, new("BC", "B", "C", 1) { OneWay = true }, new("CA", "C", "A", 1) { OneWay = true }]);

    [Theory]
    [InlineData(3, Objective.Wavelengths, Objective.Regenerators, 0, 2, 1)]
    [InlineData(3, Objective.Regenerators, Objective.Wavelengths, 0, 3, 0)]
    [InlineData(2, Objective.Cost, Objective.Wavelengths, 0, 2, 1)]
    [InlineData(1, Objective.Sites, Objective.Wavelengths, 2, 1, 0)]
    public void A_regenerator_is_traded_for_a_wavelength(
        int available, Objective first, Objective second, int blocked, int wavelengths, int regenerators)
    {
        Problem problem = new(Triangle, Build.Demands(("A", "C", 1), ("B", "A", 1), ("C", "B", 1)), Planned.Reach(10, available));

        PlanSummary best = ExactSolver.Best(problem, first, second);

        Assert.Equal((blocked, wavelengths, regenerators), (best.Blocked, best.Wavelengths, best.Regenerators));
    }

    [Fact]
    public void A_detour_to_a_regenerator_may_come_back_the_way_it_went()
    {
        Network spur = Build.Network(("A", "B", 600), ("B", "C", 600), ("B", "R", 100));
        ProblemSettings settings = Planned.Reach(1000, 2) with { RegeneratorPools = Planned.Pools(("R", 1)) };

        PlanSummary best = ExactSolver.Best(new Problem(spur, Build.Demands(("A", "C", 2)), settings));

        Assert.Equal((1, 1), (best.Blocked, best.RegeneratorsBySite["R"]));
    }
}
