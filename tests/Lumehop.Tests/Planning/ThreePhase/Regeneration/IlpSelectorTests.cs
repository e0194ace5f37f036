using Lumehop.Planning;
using Lumehop.Planning.Regeneration;
using Lumehop.Planning.Regeneration.Ilp;
using Lumehop.Planning.ThreePhase;

namespace Lumehop.Tests.Planning.ThreePhase.Regeneration;

public class IlpSelectorTests
{
    private static readonly string[] IlpNames = [.. PaperAlgorithms.Names.Where(name => name.Contains("ilp", StringComparison.Ordinal))];

    public static MatrixTheoryData<string, bool> Cases => new(IlpNames, [false, true]);

    [Theory, MemberData(nameof(Cases))]
    public void Each_ilp_equals_brute_force_over_the_same_candidates(string algorithm, bool pools)
    {
        IlpSelector selector = (IlpSelector)PaperAlgorithms.Selector(algorithm);
        int casesWithAChoice = 0;
        for (int seed = 0; seed < 10; seed++)
        {
            RegenerationTask task = TinyTask(seed, pools);
            VirtualTopology topology = new(task, selector.Metric);
            VirtualPath[][] candidates = [.. task.Requests.Select(request => topology.Paths(request.From, request.To).Take(task.K).ToArray())];
            Figures[] all = [.. Combinations(candidates).Select(paths => Judge(task.Problem, selector.Objective, paths)).OfType<Figures>()];

            RegeneratorChoice choice = selector.Choose(task, TestContext.Current.CancellationToken);

            VirtualPath?[] chosen = [.. choice.Sites.Select((sites, request) => sites is { } nodes ? candidates[request].Single(path => path.Sites.SequenceEqual(nodes)) : null)];
            Assert.Null(choice.Fallback);
            Assert.Equal(all.MinBy(figures => (figures.Unserved, figures.Objective, figures.Regenerators, figures.Hops)), Judge(task.Problem, selector.Objective, chosen));
            casesWithAChoice += candidates.Count(paths => paths.Length > 1) > 1 ? 1 : 0;
        }

        Assert.True(casesWithAChoice >= 5);
    }

    [Theory]
    [InlineData("ph-ilpmax", null)]
    [InlineData("ph-ilpmax", 30)]
    [InlineData("vh-ilpsum", 30)]
    [InlineData("pl-ilpsites", null)]
    [InlineData("ph-ilpcost", null)]
    public void An_ilp_that_is_too_large_is_rounded_from_its_relaxation_and_comes_close(string algorithm, int? poolSize)
    {
        Problem geant = Examples.Geant();
        RegenerationTask task = Planned.PhaseOne(poolSize is { } size
            ? geant.With(new ProblemSettings { RegeneratorPools = Planned.Pools([.. geant.Network.Nodes.Select(node => (node.Name, size))]) })
            : geant);
        IlpSelector selector = (IlpSelector)PaperAlgorithms.Selector(algorithm);
        SiteProblem problem = new(task, selector.Metric, selector.Objective);
        ExactFlow exact = ExactFlow.Solve(problem, selector.WorkLimit, TestContext.Current.CancellationToken);

        int[] rounded = RoundedFlow.Solve(problem, TestContext.Current.CancellationToken);

        Assert.True(exact.IsOptimal);
        (long unserved, long objective, _, _) = problem.Score(exact.Flow!);
        Assert.InRange(problem.Score(rounded).Unserved, unserved, unserved + 3);
        Assert.InRange(problem.Score(rounded).Objective, 0.95 * objective, (1.05 * objective) + 1);
        Assert.All(problem.Through, site => Assert.True(site.Sum(candidate => rounded[candidate]) <= (poolSize ?? int.MaxValue)));
    }

    [Theory]
    [InlineData(0, 3.0, "too large")]
    [InlineData(20_000, 0.0, "work limit")]
    public void The_plan_names_the_fallback(int mostCandidates, double workLimit, string reason)
    {
        IlpSelector selector = (IlpSelector)PaperAlgorithms.Selector("ph-ilpmax") with { MostCandidates = mostCandidates, WorkLimit = workLimit };

        Plan plan = Planned.Checked(Examples.Geant(new ProblemSettings { Wavelengths = 100 }), new PlanOptions { Selector = selector, Iterations = 500 });

        Assert.Equal("ph-ilpmax(lp-rounding)+search", plan.Provenance!.Algorithm);
        Assert.Contains(reason, Assert.Single(plan.Provenance.Notes), StringComparison.Ordinal);
        Assert.Empty(plan.Blocked);
    }

    /// <summary>Up to six non-transparent requests, two of which share their ends.</summary>
    private static RegenerationTask TinyTask(int seed, bool pools)
    {
        Network network = Build.RandomNetwork(seed, nodes: 9, extraLinks: 4, longestKm: 1000);
        ProblemSettings settings = Planned.Reach(1000) with { RegeneratorPools = pools ? Planned.RandomPools(seed, network, largest: 2) : null };
        IEnumerable<Demand> far = Planned.PhaseOne(new Problem(network, Build.RandomDemands(seed, network, 40), settings)).Requests.Take(5).Select(request => request.Demand);
        return Planned.PhaseOne(new Problem(network, far.Select((demand, index) => demand with { Count = index == 0 ? 2 : 1 }), settings));
    }

    private static IEnumerable<VirtualPath?[]> Combinations(VirtualPath[][] candidates) =>
        candidates.Length == 0 ? [[]] : Combinations(candidates[1..]).SelectMany(rest => candidates[0].Append(null).Select(path => (VirtualPath?[])[path, .. rest]));

    /// <summary>Null if a pool is exceeded.</summary>
    private static Figures? Judge(Problem problem, SiteObjective objective, VirtualPath?[] paths)
    {
        Dictionary<int, int> loads = paths.OfType<VirtualPath>().SelectMany(path => path.Sites).CountBy(site => site).ToDictionary();
        (int regenerators, int hops) = (loads.Values.Sum(), paths.Sum(path => path?.Hops ?? 0));
        decimal value = objective switch
        {
            SiteObjective.Max => loads.Values.DefaultIfEmpty().Max(),
            SiteObjective.Sum => regenerators,
            SiteObjective.Sites => loads.Count,
            _ => (2m * regenerators) + (10m * loads.Count) + (0.05m * hops),
        };
        return loads.Any(load => load.Value > problem.RegeneratorLimit(load.Key)) ? null : new Figures(paths.Count(path => path is null), value, regenerators, hops);
    }

    private sealed record Figures(int Unserved, decimal Objective, int Regenerators, int Hops);
}
