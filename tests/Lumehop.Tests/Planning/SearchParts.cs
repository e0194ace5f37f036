using Lumehop.Physics.Coherent;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Tests.Planning;

/// <summary>What the joint search works on: one job a request, its walks, and a solution that holds only live circuits.</summary>
internal sealed class SearchParts
{
    private const long PoolWork = 1_000_000;
    private const int PoolRounds = 12;

    public SearchParts(Problem problem, int seed)
    {
        Infrastructure infrastructure = new(problem, Caution.Default);
        IEnumerable<int> wanted = Enumerable.Range(0, problem.Requests.Length)
            .Where(request => !infrastructure.Live.Ids.Contains(problem.Requests[request].Id));
        Instance = new Instance(infrastructure, [.. wanted.Select(request => Job.Of(infrastructure, [request]))]);
        Random = new SeededRandom(seed);
        DualPrices duals = new([.. problem.Network.Fibres.Select(_ => Random.NextDouble())]);
        CandidatePoolBuilder builder = new(Instance, Instance.AllSites, duals, seed);
        Pool = builder.Build(PoolWork, PoolRounds, threads: 1, CancellationToken.None, CancellationToken.None);
        Slots = problem.Settings.Wavelengths!.Value;
        Solution = new Solution(Instance.PhysicalLayer, Slots, Instance.JobCount, Instance.Live.Lightpaths, Instance.Worths);
        Limits = new ResourceLimits(Solution, Instance.Pools, Random);
    }

    public Instance Instance { get; }

    public SeededRandom Random { get; }

    public CandidatePool Pool { get; }

    public int Slots { get; }

    public Solution Solution { get; }

    public ResourceLimits Limits { get; }

    /// <summary>Inserts each job that fits, in order, and commits.</summary>
    public void Fill()
    {
        WalkInserter inserter = new(Instance, Solution, Limits, Random);
        InsertionPolicy policy = new(InsertionCosts.ForWalks, Pool, Slots);
        GreedyInsertion.Run(inserter, Enumerable.Range(0, Instance.JobCount), policy, CancellationToken.None);
        Solution.Commit();
    }
}
