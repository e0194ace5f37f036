using Lumehop.Planning.Grooming;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Guided;

/// <summary>What all the annealers of one search share.</summary>
/// <param name="Instance">It has the jobs of every packing. Those that the current packings do not use have no place.</param>
/// <param name="PoolFor">Finds the walks through some sites.</param>
internal sealed record GuidedContext(Instance Instance, Guide Guide, Packings Packings, Func<bool[], CandidatePool> PoolFor, int Slots)
{
    public CandidatePool Pool { get; private init; } = PoolFor(Guide.Sites);

    public CostEvaluator Evaluator { get; } = new(Instance);

    public Candidates CandidatesOf(int job) => Pool.Of(Instance, job);

    public Solution NewSolution() => new(Instance.PhysicalLayer, Slots, Instance.JobCount, Instance.Live.Lightpaths, Instance.Worths);

    /// <summary>The objective, in regenerators.</summary>
    public double ValueOf(Solution solution) => Guide.Prices.ValueOf(Evaluator.CostOf(solution), solution.Usage.Regenerators.Total);

    /// <summary>The same, with walks through any further sites that a solution has opened.</summary>
    public GuidedContext WithSitesOf(Solution solution)
    {
        bool[] sites = [.. Pool.Sites.Select((isOpen, node) => isOpen || (solution.Usage.IsSite(node) && Instance.Pools[node] > 0))];
        return sites.SequenceEqual(Pool.Sites) ? this : this with { Pool = PoolFor(sites) };
    }

    /// <param name="rate">The weight of a regenerator's worth of the objective.</param>
    /// <param name="dualShare">The share of the dual prices that is paid.</param>
    public InsertionCosts CostsAt(float rate, float dualShare) => InsertionCosts.ForWalks with
    {
        PerDualPrice = 0,
        PerRegenerator = rate * Guide.Prices.PerRegenerator,
        PerPrice = rate * Guide.Prices.PerPriceUnit,
        PerSlotPrice = rate * dualShare,
        PerGuidedPrice = rate * Math.Min(1, dualShare),
    };
}
