using Lumehop.Planning;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Solutions;

namespace Lumehop.Tests.Planning.Diagnosis;

public sealed class RemedyTests
{
    [Theory]
    [InlineData("joint")]
    [InlineData("ph-ilpmax")]
    public void The_full_link_and_the_pool_are_named_with_what_they_lack(string algorithm)
    {
        Network line = Build.Network(("A", "B", 800), ("B", "C", 800), ("C", "D", 1040));
        Remedy? RemedyOf(string to, ProblemSettings settings)
        {
            Problem problem = new(line, Build.Demands(("A", to, to == "D" ? 1 : 3)), settings);
            return Assert.Single(Solve(problem, algorithm).Blocked).Remedy;
        }

        Remedy? full = RemedyOf("B", Planned.Reach(1000, wavelengths: 2));
        Remedy? pool = RemedyOf("C", Planned.Reach(1000) with { RegeneratorPools = Planned.Pools(("B", 2)) });
        Remedy? far = RemedyOf("D", Planned.Reach(1000));

        Assert.Equal((1, "A-B"), (full?.ExtraWavelengths, Assert.Single(full!.FullLinks)));
        Assert.Equal((0, KeyValuePair.Create("B", 1)), (pool?.ExtraWavelengths, Assert.Single(pool!.ExtraRegenerators)));
        Assert.Equal(("C-D", 40), (far?.ShortLink, far?.ShortKm));
    }

    [Fact]
    public void Live_regenerators_count_once_against_their_pool()
    {
        Network line = Build.Network(("A", "B", 800), ("B", "C", 800));
        ProblemSettings settings = Planned.Reach(1000, wavelengths: 1) with { RegeneratorPools = Planned.Pools(("B", 2)) };
        Demand[] demands = Build.Demands(("A", "C", 1), ("A", "C", 1));
        Plan first = Solve(new Problem(line, demands[..1], settings));

        Remedy? remedy = Assert.Single(Solve(new Problem(line, demands, settings) { Live = first.Connections }).Blocked).Remedy;

        Assert.Equal((1, 0), (remedy?.ExtraWavelengths, remedy?.ExtraRegenerators.Count));
    }

    [Fact]
    public void A_spur_behind_an_optical_switch_is_named_even_under_best_effort()
    {
        Network network = Build.Network(("A", "B", 100), ("B", "C", 100), ("C", "D", 100), ("D", "B", 100));
        ProblemSettings settings = Planned.Reach(1000) with { Protection = Protection.Link, Unprotectable = Unprotectable.BestEffort };
        Demand[] demands = Build.Demands(("A", "C", 1));
        Plan Under(ProtectionStyle style) => Solve(new Problem(network, demands, settings with { ProtectionStyle = style }));

        BlockedConnection blocked = Assert.Single(Under(ProtectionStyle.OpticalSwitch).Blocked);

        Assert.Equal(BlockingCause.NoDisjointRoute, blocked.Cause);
        Assert.Contains("A has only one link. Add a link, or use --protection-style transceivers.", blocked.Cure, StringComparison.Ordinal);
        Assert.Empty(Under(ProtectionStyle.Transceivers).Blocked);
    }

    [Fact]
    public void The_cure_for_all_has_room_for_all_together()
    {
        Problem problem = new(Build.Network(("A", "B", 100)), Build.Demands(("A", "B", 7)), Planned.Reach(1000, wavelengths: 2));

        Plan plan = Solve(problem);

        Assert.All(plan.Blocked, blocked => Assert.Equal(1, blocked.Remedy?.ExtraWavelengths));
        Assert.Equal(5, plan.CureForAll?.Remedy?.ExtraWavelengths);
        Assert.Empty(Solve(CureText.CarryOut(plan.CureForAll!.Cure, problem, [])).Blocked);
    }

    [Fact]
    public void A_cure_that_leaves_some_blocked_says_so_and_has_no_remedy()
    {
        Network parts = Build.Network(("A", "B", 100), ("C", "D", 100));

        Plan plan = Solve(new Problem(parts, Build.Demands(("A", "B", 2), ("A", "D", 1)), Planned.Reach(1000, wavelengths: 1)));

        Assert.Null(plan.CureForAll!.Remedy);
        Assert.Contains("Of the 2, 1 can be served together with --wavelengths 2", plan.CureForAll.Cure, StringComparison.Ordinal);
    }

    [Fact]
    public void No_trial_runs_once_its_token_is_cancelled()
    {
        Problem problem = new(Build.Network(("A", "B", 100)), Build.Demands(("A", "B", 2)), Planned.Reach(1000, wavelengths: 1));
        using CancellationTokenSource stop = new();
        TrialBudget budget = new(searchMoves: 0, stop.Token);
        PlanBuilder builder = new(problem, wavelengths: 1);
        Remedies remedies = new(builder, new BlockedJobs(builder, [[0], [1]], budget), budget);
        Assert.Equal(2, remedies.ForAll().Served);

        stop.Cancel();

        Assert.False(remedies.ForAll().IsTried);
        Assert.Null(remedies.ForOne(0));
    }

    private static Plan Solve(Problem problem, string algorithm = "joint") =>
        Planner.Solve(problem, new PlanOptions { Algorithm = algorithm, Iterations = 200 }, TestContext.Current.CancellationToken);
}
