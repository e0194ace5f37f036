using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>
/// A bound on the sites that give each request a chain, as an implicit hitting set problem. The sites of any plan hit every
/// separator, so the smallest set that hits those found so far is a bound. Where that set is not enough, it gives more separators.
/// </summary>
internal sealed class SiteBound
{
    // The separators need the whole reach graph, twice.
    private const int MostNodes = 4000;
    private const long WorkLimit = 300_000_000;
    private const double EffortLimit = 1, EffortPerSolve = 0.3;

    public SiteBound(Problem problem, ServableTraffic traffic, ReachGraph reach, CancellationToken cancellation)
    {
        int nodes = problem.Network.Nodes.Length;
        Sites = traffic.MostOnOneChain;
        if (!cancellation.IsCancellationRequested)
        {
            if (Sites == 0)
                Fewest = [];
            else if (nodes <= MostNodes)
                Search(nodes, new Separators(nodes, traffic, reach, cancellation), cancellation);
        }

        Sites = Math.Max(Sites, FewestPools(problem, traffic.Regenerators));
    }

    public int Sites { get; private set; }

    /// <summary>The smallest set found that gives each request a chain, whatever the sizes of the pools.</summary>
    public int[]? Fewest { get; private set; }

    /// <summary>For a search to go on with. Null if no site is needed, the network is too large, or time ran out.</summary>
    public Separators? Separators { get; private set; }

    /// <summary>How many of the largest pools it takes to hold the regenerators.</summary>
    private static int FewestPools(Problem problem, long regenerators)
    {
        int pools = 0;
        foreach (int size in Enumerable.Range(0, problem.Network.Nodes.Length).Select(problem.RegeneratorLimit).OrderDescending())
        {
            if (regenerators <= 0 || size == 0)
                break;
            (regenerators, pools) = (regenerators - size, pools + 1);
        }

        return pools;
    }

    private void Search(int nodes, Separators separators, CancellationToken cancellation)
    {
        // A cancellation leaves them with part of the reach graph.
        if (cancellation.IsCancellationRequested)
            return;
        Separators = separators;
        HittingSet hitting = new(nodes);
        bool MayGoOn() => !cancellation.IsCancellationRequested && separators.Work < WorkLimit;
        ulong[]? sites = NodeSet.Empty(nodes);
        while (sites is not null)
        {
            bool areEnough = false;
            while (!areEnough && MayGoOn())
            {
                List<int[]> missed = separators.MissedBy(sites);
                hitting.AddAndHit(missed, sites);
                areEnough = missed.Count == 0;
            }

            if (areEnough)
                KeepNeeded(sites, separators, MayGoOn);
            Sites = Math.Max(Sites, hitting.CountDisjoint());
            if (Sites >= Fewest?.Length || !MayGoOn() || hitting.Effort >= EffortLimit)
                return;
            (int atLeast, sites) = hitting.Solve(EffortPerSolve, cancellation);
            Sites = Math.Max(Sites, atLeast);
        }
    }

    private void KeepNeeded(ulong[] sites, Separators separators, Func<bool> mayGoOn)
    {
        foreach (int site in NodeSet.Members(sites).TakeWhile(_ => mayGoOn()))
        {
            NodeSet.Remove(sites, site);
            if (!separators.AreEnough(sites))
                NodeSet.Add(sites, site);
        }

        if (Fewest is null || NodeSet.Count(sites) < Fewest.Length)
            Fewest = NodeSet.Members(sites);
    }
}
