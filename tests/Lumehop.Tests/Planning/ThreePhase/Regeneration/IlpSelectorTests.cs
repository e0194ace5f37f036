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
            VirtualPath[] CandidatesOf(Request request) => [.. topology.Paths(request.From, request.To).Take(task.K)];
            VirtualPath[][] candidates = [.. task.Requests.Select(CandidatesOf)];
            Figures[] all = [.. Combinations(candidates).Select(paths => Judge(task.Problem, selector.Objective, paths)).OfType<Figures>()];
            Figures? best = all.MinBy(figures => (figures.Unserved, figures.Objective, figures.Regenerators, figures.Hops));

            RegeneratorChoice choice = selector.Choose(task, TestContext.Current.CancellationToken);

            VirtualPath?[] chosen = [.. choice.Sites.Select((sites, request) => PathThrough(sites, candidates[request]))];
            Assert.Null(choice.Fallback);
            Assert.Equal(best, Judge(task.Problem, selector.Objective, chosen));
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
        if (poolSize is { } size)
        {
            (string, int)[] pools = [.. geant.Network.Nodes.Select(node => (node.Name, size))];
            geant = geant.With(new ProblemSettings { RegeneratorPools = Planned.Pools(pools) });
        }

        RegenerationTask task = Planned.PhaseOne(geant);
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
        IlpSelector usual = (IlpSelector)PaperAlgorithms.Selector("ph-ilpmax");
        IlpSelector selector = usual with { MostCandidates = mostCandidates, WorkLimit = workLimit };
        Problem geant = Examples.Geant(new ProblemSettings { Wavelengths = 100 });

        Plan plan = Planned.Checked(geant, new PlanOptions { Selector = selector, Iterations = 500 });

        Assert.Equal("ph-ilpmax(lp-rounding)+search", plan.Provenance!.Algorithm);
        Assert.Contains(reason, Assert.Single(plan.Provenance.Notes), StringComparison.Ordinal);
        Assert.Empty(plan.Blocked);
    }

    /// <summary>Up to six non-transparent requests, two of which share their ends.</summary>
    private static RegenerationTask TinyTask(int seed, bool pools)
    {
        Network network = Build.RandomNetwork(seed, nodes: 9, extraLinks: 4, longestKm: 1000);
        ProblemSettings settings = Planned.Reach(1000);
        if (pools)
            settings = settings with { RegeneratorPools = Planned.RandomPools(seed, network, largest: 2) };
        RegenerationTask large = Planned.PhaseOne(new Problem(network, Build.RandomDemands(seed, network, 40), settings));
        IEnumerable<Demand> far = large.Requests.Take(5).Select((request, index) => request.Demand with { Count = index == 0 ? 2 : 1 });
        return Planned.PhaseOne(new Problem(network, far, settings));
    }

    private static VirtualPath? PathThrough(ImmutableArray<int>? sites, VirtualPath[] candidates) =>
        sites is { } nodes ? candidates.Single(path => path.Sites.SequenceEqual(nodes)) : null;

    private static IEnumerable<VirtualPath?[]> Combinations(VirtualPath[][] candidates)
    {
        if (candidates.Length == 0)
            return [[]];
        return from rest in Combinations(candidates[1..])
               from path in candidates[0].Append(null)
               select (VirtualPath?[])[path, .. rest];
    }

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
        bool exceedsPool = loads.Any(load => load.Value > problem.RegeneratorLimit(load.Key));
        return exceedsPool ? null : new Figures(paths.Count(path => path is null), value, regenerators, hops);
    }

    private sealed record Figures(int Unserved, decimal Objective, int Regenerators, int Hops);
}
