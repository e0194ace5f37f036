using Lumehop.Planning;
using Lumehop.Tests.Planning.Joint.Exact;
using static Lumehop.Model.Objective;

namespace Lumehop.Tests.Planning.Joint;

public sealed class OptimalityTests
{
    private const int Seeds = 12;
    private const int SeedsPlanned = 6;

    private static readonly Objective[][] Orders =
    [
        [Wavelengths], [Regenerators], [Sites], [Cost],
        [Regenerators, Sites, Wavelengths], [Wavelengths, Regenerators, Sites, Cost],
        [Sites, Wavelengths, Regenerators], [Cost, Wavelengths],
    ];

    public static MatrixTheoryData<QotModel, bool, bool> Kinds =>
        new([QotModel.Ideal, QotModel.Reach, QotModel.Ook], [false, true], [false, true]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void On_tiny_cases_the_search_finds_the_optimum_and_no_bound_exceeds_it(QotModel model, bool pools, bool duplex)
    {
        string[] faults = [.. SeedCount.Seeds(SeedsPlanned).SelectMany(seed => Faults(seed, TinyCases.Draw(seed, model, pools, duplex)))];

        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_tiny_cases_hold_some_that_fit_and_some_that_do_not(QotModel model, bool pools, bool duplex)
    {
        IEnumerable<Problem> problems = Enumerable.Range(1, Seeds).Select(seed => TinyCases.Draw(seed, model, pools, duplex));

        PlanSummary[] best = [.. problems.Select(problem => ExactSolver.Best(problem, Regenerators))];

        Assert.Contains(best, summary => summary.Blocked == 0);
        Assert.Contains(best, summary => summary.Blocked > 0);
        Assert.True(model == QotModel.Ideal || best.Any(summary => summary.Regenerators > 0));
    }

    [Fact]
    public void Interference_shapes_some_of_the_tiny_optima()
    {
        Equipment quiet = new() { Ook = new OokEquipment { Node = new OokNode { CrosstalkDb = -200 } } };
        Objective[] order = [Wavelengths, Regenerators];
        double[] Optimum(Problem problem) => ExactSolver.Rank(ExactSolver.Best(problem, order), order);

        Assert.Contains(
            Enumerable.Range(1, Seeds).Select(seed => TinyCases.Draw(seed, QotModel.Ook, pools: false, duplex: false)),
            problem => !Optimum(problem).SequenceEqual(Optimum(new Problem(problem.Network, problem.Demands, problem.Settings, quiet))));
    }

    private static IEnumerable<string> Faults(int seed, Problem problem)
    {
        foreach (Objective[] order in Orders)
        {
            PlanSummary best = ExactSolver.Best(problem, order);
            double[] expected = ExactSolver.Rank(best, order);
            bool leavesWOpen = order[0] == Wavelengths && best.Blocked == 0;
            Problem[] variants = leavesWOpen ? [problem, problem.With(problem.Settings with { Wavelengths = null })] : [problem];
            PlanOptions options = new() { Algorithm = "joint", Minimize = [.. order], Seed = seed, Threads = 1 };
            foreach (Problem asked in variants)
            {
                Plan plan = Planner.Solve(asked, options, TestContext.Current.CancellationToken);
                string name = $"Seed {seed}, [blocked, {string.Join(", ", order)}], {TinyCases.Describe(asked)}";
                double[] found = ExactSolver.Rank(plan.Summary!, order);
                if (!found.SequenceEqual(expected))
                    yield return $"{name}: expected [{string.Join(", ", expected)}], got [{string.Join(", ", found)}]";

                // Bounds speak of plans that serve all but the requests which they leave out.
                Assert.NotNull(plan.Bounds);
                if (best.Blocked < plan.Bounds.LeftOut.Length)
                    yield return $"{name}: the bounds leave out {plan.Bounds.LeftOut.Length}, and the optimum blocks {best.Blocked}";
                if (best.Blocked == plan.Bounds.LeftOut.Length && Exceeds(plan.Bounds, best))
                    yield return $"{name}: {plan.Bounds} exceeds {best}";
            }
        }
    }

    private static bool Exceeds(PlanBounds bounds, PlanSummary plan) =>
        bounds.Wavelengths > plan.Wavelengths
        || bounds.Regenerators > plan.Regenerators
        || bounds.Sites > plan.Sites
        || bounds.Cost > plan.Cost + 1e-9;
}
