using Lumehop.Physics.Coherent;
using Lumehop.Planning;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.ThreePhase;

namespace Lumehop.Tests.Planning;

public class ThreePhasePlannerTests
{
    private static readonly Network Line = Build.Network(("A", "B", 400), ("B", "C", 400), ("C", "D", 400));

    public static TheoryData<string> Algorithms => new(PaperAlgorithms.Names);

    public static MatrixTheoryData<string, QotModel> AlgorithmsAndModels =>
        new(PaperAlgorithms.Names, [QotModel.Ook, QotModel.Reach, QotModel.Ideal]);

    public static TheoryData<int> Seeds => new(Enumerable.Range(0, 12));

    [Theory, MemberData(nameof(AlgorithmsAndModels))]
    public void Random_problems_get_valid_plans_which_are_complete_when_capacity_is_ample(string algorithm, QotModel model)
    {
        for (int variant = 0; variant < 8; variant++)
        {
            (bool duplex, bool pools, bool tight) = ((variant & 1) != 0, (variant & 2) != 0, (variant & 4) != 0);
            int seed = (8 * PaperAlgorithms.Names.IndexOf(algorithm)) + variant;
            Problem problem = RandomProblem(seed, model, duplex, pools, tight ? 3 : 200);

            Plan plan = Planned.Checked(problem, new PlanOptions { Algorithm = algorithm, Seed = seed, Iterations = 200 });

            Assert.NotEmpty(plan.Connections);
            if (!tight)
                Assert.All(plan.Blocked, blocked => Assert.True(pools && blocked.Cause == BlockingCause.Regenerators, blocked.Cure));
        }
    }

    [Theory, MemberData(nameof(Algorithms))]
    public void Every_algorithm_finds_373_non_transparent_on_geant_and_gives_a_valid_plan(string algorithm)
    {
        Problem geant = Examples.Geant(new ProblemSettings { Wavelengths = 100 });

        Plan plan = Planned.Checked(geant, new PlanOptions { Algorithm = algorithm, Iterations = 1000 });

        Assert.Equal($"{algorithm}+search", plan.Provenance!.Algorithm);
        Assert.Equal((373, 826), (plan.Provenance.NonTransparent, plan.Summary!.Requested));
        Assert.Empty(plan.Provenance.Notes);
    }

    [Fact]
    public void The_default_blocks_nothing_on_geant_with_100_wavelengths()
    {
        Plan plan = Planned.Checked(Examples.Geant(new ProblemSettings { Wavelengths = 100 }), new PlanOptions { Algorithm = "ph-ilpmax" });

        Assert.Equal(plan.Problem.Requests.Select(request => request.Id), plan.Connections.Select(connection => connection.Id));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(10)]
    public void Geant_keeps_within_its_twelve_pools(int size)
    {
        IEnumerable<string> rows = File.ReadLines(Examples.GeantFile("regenerators-12x100.csv")).Skip(1);
        (string, int)[] pools = [.. rows.Select(row => (row.Split(',')[0], size))];
        Problem geant = Examples.Geant(new ProblemSettings { Wavelengths = 80, RegeneratorPools = Planned.Pools(pools) });

        Plan plan = Planned.Checked(geant, new PlanOptions { Iterations = 3000 });

        Assert.InRange(plan.Summary!.RegeneratorsBySite.Values.Max(), 1, size);
        Assert.Equal(size == 10 ? [BlockingCause.Regenerators] : [], plan.Summary.BlockedBy.Keys);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_fewest_wavelengths_serve_what_many_would_and_give_the_plan_of_an_explicit_run(int seed)
    {
        Problem open = RandomProblem(seed, (QotModel)(seed % 3), duplex: seed % 2 == 0, pools: seed >= 6, wavelengths: null);
        Plan At(int wavelengths) => Planned.Checked(open.With(open.Settings with { Wavelengths = wavelengths }));

        Plan plan = Planned.Checked(open);

        int fewest = plan.Problem.Settings.Wavelengths!.Value;
        Assert.True(plan.Connections.Length >= At(300).Connections.Length);
        Assert.Equal(Planned.Layout(At(fewest)), Planned.Layout(plan));
        Assert.True(At(fewest - 1).Connections.Length < plan.Connections.Length);
    }

    [Theory]
    [InlineData(QotModel.Reach, 96, 0)]
    [InlineData(QotModel.Reach, 97, 1)]
    [InlineData(QotModel.Ideal, 97, 0)]
    public void More_wavelengths_than_a_c_band_holds_get_a_note(QotModel model, int connections, int notes)
    {
        ProblemSettings settings = Planned.Reach(1000, wavelengths: null) with { Qot = model };

        Plan plan = Planned.Checked(new Problem(Line, Build.Demands(("A", "B", connections)), settings));

        Assert.Equal(connections, plan.Problem.Settings.Wavelengths);
        Assert.Equal(notes, plan.Provenance!.Notes.Count(note => note.Contains("C band", StringComparison.Ordinal)));
    }

    [Fact]
    public void No_traffic_gives_an_empty_plan() => Assert.Equal(1, Planned.Checked(new Problem(Line, [])).Problem.Settings.Wavelengths);

    [Fact]
    public void A_cancelled_run_returns_a_valid_plan_that_says_so()
    {
        PlanOptions options = new() { Algorithm = "ph-ilpmax" };

        Infrastructure geant = new(Examples.Geant(), Caution.Default);

        Plan plan = Planned.Valid(ThreePhasePlanner.Solve(geant, options, new CancellationToken(canceled: true)));

        Assert.Contains(plan.Provenance!.Notes, note => note.Contains("interrupted", StringComparison.Ordinal));
        Assert.All(plan.Blocked, blocked => Assert.Contains("stopped", blocked.Cure, StringComparison.Ordinal));
    }

    [Fact]
    public void A_time_limit_of_zero_skips_the_ilp_and_says_so()
    {
        Problem problem = new(Line, Build.Demands(("A", "D", 2), ("A", "B", 1)), Planned.Reach(1000));

        Plan plan = Planned.Checked(problem, new PlanOptions { TimeLimit = TimeSpan.Zero });

        Assert.NotEmpty(plan.Connections);
        Assert.Contains(plan.Provenance!.Notes, note => note.Contains("time limit", StringComparison.Ordinal));
    }

    [Fact]
    public void An_unknown_algorithm_is_refused_with_the_sixteen_names()
    {
        PlanOptions options = new() { Algorithm = "best" };

        ModelException error = Assert.Throws<ModelException>(() => Planned.Checked(new Problem(Line, []), options));

        Assert.Equal(16, PaperAlgorithms.Names.Distinct().Count(name => error.Message.Contains(name, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_phase_one_of_your_own_is_followed_if_it_keeps_the_rules()
    {
        Problem problem = new(Line, Build.Demands(("A", "D", 1)), Planned.Reach(1000) with { RegeneratorPools = Planned.Pools(("C", 1)) });

        Plan plan = Planned.Checked(problem, new PlanOptions { Selector = new FixedSites([2]) });

        Assert.Equal(("fixed+search", "C"), (plan.Provenance!.Algorithm, plan.Connections[0].RegeneratorNodes.Single()));
        Assert.Throws<InvalidOperationException>(() => Planned.Checked(problem, new PlanOptions { Selector = new FixedSites([1]) }));
        Assert.Throws<InvalidOperationException>(() => Planned.Checked(problem, new PlanOptions { Selector = new FixedSites([]) }));
    }

    private static Problem RandomProblem(int seed, QotModel model, bool duplex, bool pools, int? wavelengths)
    {
        Network network = Build.RandomNetwork(seed, nodes: 10, extraLinks: 5, longestKm: 2200);
        ProblemSettings settings = Planned.Reach(2500, wavelengths) with
        {
            Qot = model,
            Duplex = duplex,
            RegeneratorPools = pools ? Planned.RandomPools(seed, network, largest: 3) : null,
        };
        return new Problem(network, Build.RandomDemands(seed, network, 40), settings);
    }

    private sealed class FixedSites(ImmutableArray<int> sites) : IRegeneratorSelector
    {
        public string Name => "fixed";

        public RegeneratorChoice Choose(RegenerationTask task, CancellationToken cancellation) =>
            new([.. task.Requests.Select(_ => (ImmutableArray<int>?)sites)]);
    }
}
