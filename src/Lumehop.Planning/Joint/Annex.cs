using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Search;
using Lumehop.Planning.Spectrum;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>A draft's lightpaths, fixed in a layout where further jobs can be placed round them. Those jobs keep their indices.</summary>
internal sealed class Annex
{
    private const long WorkForWalks = 1_000_000;
    private const int RoundsForWalks = 12;

    public Annex(Draft draft, Plant plant, Job[] jobs, int slots)
    {
        int[] rivals = ServedRivals(draft);
        Workload = new Workload(plant, [.. jobs, .. rivals.Select(rival => Job.Of(plant, [rival]))]);
        Layout = new Layout(plant.Medium, slots, Workload.JobCount, draft.Lightpaths.Select(lit => lit with { Regenerators = 0 }));

        // A rival is already lit. Its job only has to show its route.
        foreach ((int index, int rival) in rivals.Index())
        {
            foreach (LitRoute lit in draft.LightpathsOf(rival))
                Layout[jobs.Length + index].Add(new Segment(lit.Route.Fibres.AsSpan(), default, lit.Slots.Width), lit.Slots.First - 1, outlay: default);
        }

        PoolsLeft = [.. Enumerable.Range(0, plant.Medium.NodeCount).Select(draft.Problem.RegeneratorLimit)];
        foreach (int site in draft.Chains.Concat(draft.Backups).SelectMany(chain => Draft.SitesOf(chain ?? [])))
            PoolsLeft[site]--;
    }

    public Workload Workload { get; }

    /// <summary>Its ledger counts only the regenerators of the further jobs.</summary>
    public Layout Layout { get; }

    /// <summary>What the draft leaves of its own problem's pools. Negative where live circuits overdraw one.</summary>
    public int[] PoolsLeft { get; }

    /// <summary>Walks that regenerate only where one of the given pools has something.</summary>
    public Catalogue FindWalks(int[] pools, CancellationToken abort)
    {
        bool[] sites = [.. pools.Select(pool => pool > 0)];
        Catalogue Build(CatalogueBuilder builder) => builder.Build(WorkForWalks, RoundsForWalks, threads: 1, abort, abort);
        CatalogueBuilder builder = new(Workload, sites, seed: 1);

        // A pool that is used up is no reason for a pair to share more risks than it must.
        if (Workload.Problem.Settings.Unprotectable == Unprotectable.BestEffort && !sites.AsSpan().SequenceEqual(Workload.AllSites))
            builder.Inherit(Build(new CatalogueBuilder(Workload, Workload.AllSites, seed: 1)));
        return Build(builder);
    }

    private static int[] ServedRivals(Draft draft)
    {
        HashSet<string> grouped = [.. draft.Problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        return [.. Enumerable.Range(0, draft.Chains.Length).Where(request => draft.Chains[request] is not null && grouped.Contains(draft.Problem.Requests[request].Demand.Id))];
    }
}
