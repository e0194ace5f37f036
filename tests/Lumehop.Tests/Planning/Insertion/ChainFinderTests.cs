using Lumehop.Planning.Insertion;
using Lumehop.Planning.Routing;

namespace Lumehop.Tests.Planning.Insertion;

public sealed class ChainFinderTests
{
    private const int Seeds = 8;
    private const double Tolerance = 1e-3;

    // A move that may evict prices only a few chains exactly, so with many formats it can miss the cheapest.
    [Theory]
    [InlineData(QotModel.Reach, false, 0)]
    [InlineData(QotModel.Reach, true, 0)]
    [InlineData(QotModel.Coherent, false, 0)]
    [InlineData(QotModel.Coherent, true, 3)]
    public void Each_job_of_a_filling_network_gets_the_cheapest_chain(QotModel model, bool mayEvict, int mostMissed)
    {
        (int transparent, int regenerated, int crowded, int missed) = (0, 0, 0, 0);
        for (int seed = 0; seed < Seeds; seed++)
        {
            SearchParts parts = new(RandomProblem(seed, model, withPools: !mayEvict && seed % 4 == 3), seed);
            float perPrice = 0.3f / parts.Instance.Prices.Regenerator;
            InsertionCosts costs = InsertionCosts.ForWalks with { PerRegenerator = 0.5f, PerPrice = perPrice };
            InsertionPolicy policy = new(costs, parts.Pool, parts.Slots, mayEvict);
            ChainFinder finder = new(parts.Instance, parts.Solution, parts.Limits);
            for (int job = 0; job < parts.Instance.JobCount; job++)
            {
                Candidates candidates = parts.Pool.Of(parts.Instance, job);
                (int Index, Candidates.Entry Item)[] simple = [.. candidates.Entries.Index().Where(entry => IsSimple(entry.Item.Walk))];
                if (simple.Length == 0)
                    continue;
                ulong walks = simple.Aggregate(0UL, (bits, entry) => bits | (1UL << entry.Index));
                ExhaustiveChains exhaustive = new(parts, policy);
                double least = simple.Min(entry => exhaustive.Cheapest(entry.Item.Walk));
                parts.Solution.Weights[job] = 1 + parts.Random.Next(4);
                parts.Solution.Evicted.Clear();

                finder.BeginMove(policy);
                bool placed = finder.TryLight(job, candidates, walks, ConnectionRole.Working);

                Assert.True(placed == double.IsFinite(least), $"Seed {seed}, job {job}: the cheapest chain costs {least}.");
                missed += placed && Math.Abs(exhaustive.CostOf(job) - least) > Tolerance ? 1 : 0;
                transparent += parts.Solution[job].Lightpaths.Length == 1 ? 1 : 0;
                regenerated += parts.Solution[job].Lightpaths.Length > 1 ? 1 : 0;
                crowded += !placed || parts.Solution.Evicted.Count > 0 ? 1 : 0;
            }
        }

        Assert.InRange(missed, 0, mostMissed);
        Assert.All([transparent, regenerated, crowded], count => Assert.InRange(count, 20, int.MaxValue));
    }

    // The lightpaths of a detour can clash with each other, which shows only when they are lit.
    private static bool IsSimple(Walk walk)
    {
        IEnumerable<int> starts = Enumerable.Range(0, walk.Hops).Select(walk.NodeAt);
        return starts.Distinct().Count() == walk.Hops;
    }

    // With 7 nodes no walk is so long that the search leaves segments out.
    private static Problem RandomProblem(int seed, QotModel model, bool withPools)
    {
        bool flexible = model == QotModel.Coherent;
        Network network = Build.RandomNetwork(seed, nodes: 7, extraLinks: 4, longestKm: flexible ? 600 : 1000);
        ProblemSettings settings = Planned.Reach(1200, wavelengths: flexible ? 26 : 4) with
        {
            Qot = model,
            Duplex = seed % 2 == 0,
            AllowSplit = flexible && seed % 3 == 0,
            RegeneratorPools = withPools ? Planned.RandomPools(seed, network, largest: 2) : null,
        };
        IEnumerable<Demand> demands = Build.RandomDemands(seed, network, 40)
            .Select((demand, index) => demand with { Gbps = flexible ? 100 << (index % 3) : null });
        return new Problem(network, demands, settings, Flex.Equipment);
    }
}
