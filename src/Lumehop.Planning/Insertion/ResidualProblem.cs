using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>A draft's lightpaths, fixed in a layout where further jobs can be placed round them. Those jobs keep their indices.</summary>
internal sealed class ResidualProblem
{
    private const long WorkForWalks = 1_000_000;
    private const int RoundsForWalks = 12;

    public ResidualProblem(PlanBuilder builder, Infrastructure infrastructure, Job[] jobs, int slots)
    {
        int[] partners = ServedRivals(builder);
        Instance = new Instance(infrastructure, [.. jobs, .. partners.Select(partner => Job.Of(infrastructure, [partner]))]);
        Solution = new Solution(infrastructure.PhysicalLayer, slots, Instance.JobCount, builder.Lightpaths.Select(lit => lit with { Regenerators = 0 }));

        // A rival is already lit. Its job only has to show its route.
        foreach ((int index, int partner) in partners.Index())
        {
            foreach (RoutedLightpath lit in builder.LightpathsOf(partner))
                Solution[jobs.Length + index].Add(new Segment(lit.Route.Fibres.AsSpan(), default, lit.Slots.Width), lit.Slots.First - 1, outlay: default);
        }

        PoolsLeft = [.. Enumerable.Range(0, infrastructure.PhysicalLayer.NodeCount).Select(builder.Problem.RegeneratorLimit)];
        foreach (int site in builder.Chains.Concat(builder.Backups).SelectMany(chain => PlanBuilder.SitesOf(chain ?? [])))
            PoolsLeft[site]--;
    }

    public Instance Instance { get; }

    /// <summary>Its ledger counts only the regenerators of the further jobs.</summary>
    public Solution Solution { get; }

    /// <summary>What the draft leaves of its own problem's pools. Negative where live circuits overdraw one.</summary>
    public int[] PoolsLeft { get; }

    /// <summary>Walks that regenerate only where one of the given pools has something.</summary>
    public CandidatePool FindWalks(int[] pools, CancellationToken abort)
    {
        bool[] sites = [.. pools.Select(pool => pool > 0)];
        CandidatePool Build(CandidatePoolBuilder builder) => builder.Build(WorkForWalks, RoundsForWalks, threads: 1, abort, abort);
        CandidatePoolBuilder builder = new(Instance, sites, seed: 1);

        // A pool that is used up is no reason for a pair to share more risks than it must.
        if (Instance.Problem.Settings.Unprotectable == Unprotectable.BestEffort && !sites.AsSpan().SequenceEqual(Instance.AllSites))
            builder.Inherit(Build(new CandidatePoolBuilder(Instance, Instance.AllSites, seed: 1)));
        return Build(builder);
    }

    private static int[] ServedRivals(PlanBuilder builder)
    {
        HashSet<string> grouped = [.. builder.Problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        return [.. Enumerable.Range(0, builder.Chains.Length).Where(request => builder.Chains[request] is not null && grouped.Contains(builder.Problem.Requests[request].Demand.Id))];
    }
}
