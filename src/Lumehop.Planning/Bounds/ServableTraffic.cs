using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>The requests from one node to another.</summary>
/// <param name="Chains">The chains of lightpaths that they need.</param>
/// <param name="Slots">What those chains take together on a fibre that they all cross.</param>
/// <param name="Regenerators">The fewest joints on the chain that needs the most.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct PairDemand(int To, int Chains, int Slots, int Regenerators);

/// <summary>The bundles that start at one node.</summary>
internal sealed record SourceDemands(int Node, PairDemand[] Bundles);

/// <summary>The requests that the bounds count: those with a chain through the reach graph.</summary>
internal sealed class ServableTraffic
{
    /// <summary>After a cancellation, the requests not yet looked at are neither counted nor left out.</summary>
    public ServableTraffic(Problem problem, IEnumerable<Request> requests, ReachGraph reach, CancellationToken cancellation)
    {
        int nodes = problem.Network.Nodes.Length;
        Sites = SitesOf(problem);
        List<SourceDemands> sources = [];
        List<string> leftOut = [];
        int[] lightpaths = new int[nodes];
        foreach (IGrouping<int, Request> from in requests.GroupBy(request => request.From))
        {
            if (!TryCountLightpaths(reach, from, lightpaths, cancellation))
                break;
            List<PairDemand> bundles = [];
            foreach (IGrouping<int, Request> pair in from.GroupBy(request => request.To))
            {
                if (lightpaths[pair.Key] == 0)
                {
                    leftOut.AddRange(pair.Select(request => request.Id));
                    continue;
                }

                int backups = pair.Count(request => problem.ProtectionOf(request.Demand) != Protection.None), count = pair.Count() + backups;
                Backups += backups;
                PairDemand bundle = new(pair.Key, Chains: count, Slots: count, lightpaths[pair.Key] - 1);
                bundles.Add(bundle);
                Chains += bundle.Chains;
                Regenerators += (long)bundle.Chains * bundle.Regenerators;
                MostOnOneChain = Math.Max(MostOnOneChain, bundle.Regenerators);
            }

            if (bundles.Count > 0)
                sources.Add(new SourceDemands(from.Key, [.. bundles]));
        }

        (Sources, LeftOut) = ([.. sources], [.. leftOut]);
    }

    /// <summary>For bundles worked out elsewhere, whose chains may need several regenerators at a joint.</summary>
    public ServableTraffic(Problem problem, SourceDemands[] sources, ImmutableArray<string> leftOut, long regenerators)
    {
        (Sites, Sources, LeftOut, Regenerators) = (SitesOf(problem), sources, leftOut, regenerators);
        foreach (PairDemand bundle in sources.SelectMany(source => source.Bundles))
            (Chains, MostOnOneChain) = (Chains + bundle.Chains, Math.Max(MostOnOneChain, bundle.Regenerators));
    }

    public SourceDemands[] Sources { get; }

    public ImmutableArray<string> LeftOut { get; }

    /// <summary>The <see cref="NodeSet"/> that may regenerate.</summary>
    public ulong[] Sites { get; }

    public int Chains { get; }

    /// <summary>How many of the chains are backups, on the fixed grid.</summary>
    public int Backups { get; }

    /// <summary>The fewest regenerators of all chains together.</summary>
    public long Regenerators { get; }

    /// <summary>The fewest regenerators of the chain that needs the most.</summary>
    public int MostOnOneChain { get; }

    public static ulong[] SitesOf(Problem problem) =>
        NodeSet.Of(problem.Network.Nodes.Length, Enumerable.Range(0, problem.Network.Nodes.Length).Where(node => problem.RegeneratorLimit(node) > 0));

    /// <summary>Finds the fewest lightpaths to each destination, breadth first. It leaves 0 where no chain leads.</summary>
    private bool TryCountLightpaths(ReachGraph reach, IGrouping<int, Request> from, int[] lightpaths, CancellationToken cancellation)
    {
        Array.Clear(lightpaths);
        ulong[] wanted = NodeSet.Of(lightpaths.Length, from.Select(request => request.To));
        ulong[] seen = NodeSet.Of(lightpaths.Length, [from.Key]);
        ulong[] fresh = NodeSet.Empty(lightpaths.Length);
        List<int> queue = [from.Key];
        for (int next = 0; next < queue.Count && NodeSet.HasMoreThan(wanted, seen); next++)
        {
            if (cancellation.IsCancellationRequested)
                return false;
            if (!NodeSet.Absorb(seen, reach.Row(queue[next]), fresh))
                continue;
            foreach (int node in NodeSet.Members(fresh))
            {
                lightpaths[node] = lightpaths[queue[next]] + 1;
                if (NodeSet.Has(Sites, node))
                    queue.Add(node);
            }
        }

        return true;
    }
}
