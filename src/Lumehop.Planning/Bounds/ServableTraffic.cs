using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>The requests from one node to another.</summary>
/// <param name="Chains">The chains of lightpaths that they need.</param>
/// <param name="Slots">What those chains take together on a fibre that they all cross.</param>
/// <param name="Regenerators">The fewest joints on the chain that needs the most.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct PairDemand(int To, int Chains, int Slots, int Regenerators);

/// <summary>The demands that start at one node.</summary>
internal sealed record SourceDemands(int Node, PairDemand[] Demands);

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
        LightpathCounts counts = new(nodes, Sites);
        foreach (IGrouping<int, Request> from in requests.Until(cancellation).GroupBy(request => request.From))
        {
            ulong[] destinations = NodeSet.Of(nodes, from.Select(request => request.To));
            if (counts.From(from.Key, [reach], destinations, cancellation) is not { } lightpaths)
                break;
            List<PairDemand> demands = [];
            foreach (IGrouping<int, Request> pair in from.GroupBy(request => request.To))
            {
                if (lightpaths[pair.Key] == 0)
                {
                    leftOut.AddRange(pair.Select(request => request.Id));
                    continue;
                }

                int backups = pair.Count(request => problem.ProtectionOf(request.Demand) != Protection.None);
                int count = pair.Count() + backups;
                Backups += backups;
                PairDemand demand = new(pair.Key, Chains: count, Slots: count, lightpaths[pair.Key] - 1);
                demands.Add(demand);
                Chains += demand.Chains;
                Regenerators += (long)demand.Chains * demand.Regenerators;
                MostOnOneChain = Math.Max(MostOnOneChain, demand.Regenerators);
            }

            if (demands.Count > 0)
                sources.Add(new SourceDemands(from.Key, [.. demands]));
        }

        (Sources, LeftOut) = ([.. sources], [.. leftOut]);
    }

    /// <summary>For demands worked out elsewhere, whose chains may need several regenerators at a joint.</summary>
    public ServableTraffic(Problem problem, SourceDemands[] sources, ImmutableArray<string> leftOut, long regenerators)
    {
        (Sites, Sources, LeftOut, Regenerators) = (SitesOf(problem), sources, leftOut, regenerators);
        foreach (PairDemand demand in sources.SelectMany(source => source.Demands))
            (Chains, MostOnOneChain) = (Chains + demand.Chains, Math.Max(MostOnOneChain, demand.Regenerators));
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

    public static ulong[] SitesOf(Problem problem)
    {
        int nodes = problem.Network.Nodes.Length;
        return NodeSet.Of(nodes, Enumerable.Range(0, nodes).Where(node => problem.RegeneratorLimit(node) > 0));
    }
}
