using System.Globalization;
using Google.OrTools.LinearSolver;
using Lumehop.Checking;
using Lumehop.Physics;
using Lumehop.Planning;
using Lumehop.Planning.Bounds;

namespace Lumehop.Tests.Planning.Bounds;

public class LowerBoundsTests
{
    [Theory, MemberData(nameof(SmallProblems.Seeds), MemberType = typeof(SmallProblems))]
    public void Each_bound_is_the_optimum_of_its_relaxation(int seed)
    {
        Problem problem = SmallProblems.Random(seed);
        bool[,] joined = SmallProblems.Joined(problem);
        int Regenerators(Request request, int[] sites) => SmallProblems.FewestRegenerators(joined, request, sites);
        int[] allowed = [.. Enumerable.Range(0, 10).Where(node => problem.RegeneratorLimit(node) > 0)];
        Request[] servable = [.. problem.Requests.Where(request => Regenerators(request, allowed) != SmallProblems.NoChain)];
        bool AreEnough(int[] sites) => servable.All(request => Regenerators(request, sites) != SmallProblems.NoChain);
        int[] Subset(int bits) => [.. allowed.Where((_, index) => ((bits >> index) & 1) == 1)];
        int fewestSites = Enumerable.Range(0, 1 << allowed.Length).Select(Subset).OrderBy(sites => sites.Length).First(AreEnough).Length;

        LowerBounds bounds = Compute(problem);

        Assert.Equal(problem.Requests.Except(servable).Select(request => request.Id).Order(), bounds.Figures.LeftOut.Order());
        Assert.Equal(servable.Sum(request => Regenerators(request, allowed)), bounds.Figures.Regenerators);
        Assert.Equal((fewestSites, fewestSites), (bounds.Figures.Sites, bounds.FewestSites?.Length));
        Assert.True(AreEnough(bounds.FewestSites!));
        Assert.Equal((int)Math.Ceiling(LeastLoad(problem, servable) - 1e-6), bounds.Figures.Wavelengths);
        Assert.Equal(1, bounds.FibrePrices.Max());
    }

    [Theory, MemberData(nameof(SmallProblems.Seeds), MemberType = typeof(SmallProblems))]
    public void The_checker_passes_the_bounds_of_a_plan_and_refuses_one_wavelength_more(int seed)
    {
        Plan plan = Planned.Checked(SmallProblems.Random(seed), new PlanOptions { Algorithm = "ph", Iterations = 20 });

        Plan boasting = plan with { Bounds = plan.Bounds! with { Wavelengths = plan.Bounds.Wavelengths + 1 } };

        ImmutableArray<Violation> violations = PlanChecker.Check(boasting).Violations;
        Assert.Contains(violations, violation => violation.Message.Contains("certificate proves only", StringComparison.Ordinal));
    }

    [Fact]
    public void On_a_line_the_plan_meets_every_bound()
    {
        Network line = Build.Network(("A", "B", 900), ("B", "C", 900), ("C", "D", 900));
        Problem problem = new(line, Build.Demands(("A", "D", 3), ("B", "C", 1)), Planned.Reach(1000));

        Plan plan = Planned.Checked(problem);

        Assert.Equal((4, 6, 2, 40.5), (plan.Bounds!.Wavelengths, plan.Bounds.Regenerators, plan.Bounds.Sites, plan.Bounds.Cost));
        Assert.Equal(40.5, plan.Summary!.Cost);
    }

    [Fact]
    public void Small_pools_call_for_more_sites()
    {
        Network network = Build.Network(("A", "X", 900), ("X", "B", 900), ("A", "Y", 900), ("Y", "B", 900));
        ProblemSettings settings = Planned.Reach(1000) with { RegeneratorPools = Planned.Pools(("X", 2), ("Y", 2)) };

        Assert.Equal(1, Compute(new Problem(network, Build.Demands(("A", "B", 2)), settings)).Figures.Sites);
        Assert.Equal(2, Compute(new Problem(network, Build.Demands(("A", "B", 3)), settings)).Figures.Sites);
    }

    [Fact]
    public void Geant_needs_40_wavelengths_306_regenerators_and_3_sites()
    {
        PlanBounds bounds = Compute(Examples.Geant()).Figures;

        Assert.Equal((40, 306, 3), (bounds.Wavelengths, bounds.Regenerators, bounds.Sites));
    }

    [Fact]
    public void Cancelled_at_once_it_claims_nothing()
    {
        Problem problem = Examples.Geant();

        PlanBounds bounds = LowerBounds.Compute(problem, QualityModel.For(problem), new CancellationToken(canceled: true)).Figures;

        Assert.Equal((0, 0, 0, 0, 0), (bounds.Wavelengths, bounds.Regenerators, bounds.Sites, bounds.Cost, bounds.LeftOut.Length));
    }

    [Fact]
    public void Every_min_rwa_instance_reaches_its_published_bound()
    {
        foreach (string[] row in File.ReadLines(SharedData.File("min-rwa/best-known.csv")).Skip(1).Select(line => line.Split(',')))
        {
            (string name, int published) = (row[0], int.Parse(row[7], CultureInfo.InvariantCulture));
            ProblemInputs inputs = new()
            {
                NetworkFile = SharedData.File($"min-rwa/{row[1]}"),
                TrafficFile = SharedData.File($"min-rwa/{row[2]}"),
            };

            PlanBounds bounds = Compute(ProblemLoader.Load(inputs).Problem).Figures;

            Assert.Equal((name, published), (name, bounds.Wavelengths));
        }
    }

    private static LowerBounds Compute(Problem problem) =>
        LowerBounds.Compute(problem, QualityModel.For(problem), TestContext.Current.CancellationToken);

    /// <summary>The flow relaxation, written by fibres and solved by the simplex method.</summary>
    private static double LeastLoad(Problem problem, Request[] requests)
    {
        using Solver solver = Solver.CreateSolver("GLOP");
        Variable most = solver.MakeNumVar(0, double.PositiveInfinity, "");
        Constraint[] loads = [.. problem.Network.Fibres.Select(_ => solver.MakeConstraint(double.NegativeInfinity, 0))];
        foreach (Constraint load in loads)
            load.SetCoefficient(most, -1);
        foreach (Request request in requests)
        {
            int[] outflow = new int[problem.Network.Nodes.Length];
            (outflow[request.From], outflow[request.To]) = (1, -1);
            Constraint[] balance = [.. outflow.Select(net => solver.MakeConstraint(net, net))];
            foreach ((int index, Fibre fibre) in problem.Network.Fibres.Index())
            {
                if (problem.Settings.Duplex && fibre.Reverse < 0)
                    continue;
                Variable flow = solver.MakeNumVar(0, 1, "");
                balance[fibre.From].SetCoefficient(flow, 1);
                balance[fibre.To].SetCoefficient(flow, -1);
                loads[index].SetCoefficient(flow, 1);
                if (problem.Settings.Duplex)
                    loads[fibre.Reverse].SetCoefficient(flow, 1);
            }
        }

        solver.Minimize(most);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return most.SolutionValue();
    }
}
