using Lumehop.Model;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Regeneration;

/// <summary>What a link of the virtual topology costs.</summary>
internal enum VirtualMetric
{
    VirtualHops,
    PhysicalHops,
    PhysicalLength,
}

/// <summary>A way through the virtual topology.</summary>
/// <param name="Sites">The nodes that regenerate, in order. The ends are not among them.</param>
/// <param name="Hops">The physical links that it takes.</param>
internal sealed record VirtualPath(ImmutableArray<int> Sites, int Hops);

/// <summary>The graph with a link for each transparent pair, over the requests' ends and the nodes that may regenerate.</summary>
internal sealed class VirtualTopology
{
    /// <summary>
    /// The cost of one hop under <see cref="VirtualMetric.VirtualHops"/>. It leaves room for tolls of a fraction of a hop.
    /// </summary>
    public const long VirtualHop = 1 << 16;

    private readonly Digraph _graph;
    private readonly List<int> _hops = [];

    public VirtualTopology(RegenerationTask task, VirtualMetric metric)
    {
        Network network = task.Problem.Network;
        int nodes = network.Nodes.Length;
        bool IsSite(int node) => task.Problem.RegeneratorLimit(node) > 0;
        int[] sites = task.Requests.IsEmpty ? [] : [.. Enumerable.Range(0, nodes).Where(IsSite)];
        int[] heads = [.. sites.Union(task.Requests.Select(request => request.To)).Order()];
        int[] tails = [.. sites.Union(task.Requests.Select(request => request.From)).Order()];
        List<Arc> arcs = [];
        foreach (int from in tails.TakeWhile(_ => !task.Abort.IsCancellationRequested))
        {
            foreach (int to in IsSite(from) ? heads : sites)
            {
                if (from == to || task.Routes.BestTransparent(from, to, byHops: metric == VirtualMetric.PhysicalHops) is not { } best)
                    continue;
                arcs.Add(new Arc(from, to, CostOf(network, best, metric)));
                _hops.Add(best.Hops);
            }
        }

        _graph = new Digraph(nodes, arcs, IsSite);
    }

    /// <summary>Every simple path, cheapest first.</summary>
    public IEnumerable<VirtualPath> Paths(int from, int to) => Yen.Paths(_graph, from, to).Select(ToPath);

    /// <param name="toll">What it costs to regenerate at a site. Null closes the site.</param>
    public VirtualPath? ShortestPath(int from, int to, Func<int, PathCost?> toll)
    {
        PathCost? TollOf(int arc) => _graph.Arcs[arc].To == to ? default(PathCost) : toll(_graph.Arcs[arc].To);
        return _graph.ShortestPath(from, to, TollOf) is { } arcs ? ToPath(arcs) : null;
    }

    // Ties go to the shorter path, and then to the one with fewer regenerators or hops.
    private static PathCost CostOf(Network network, Route route, VirtualMetric metric)
    {
        // Rounded fibre by fibre, so that a route is equally long wherever it is cut.
        long length = route.Fibres.Sum(fibre => PathCost.Millimetres(network.FibreKm(fibre)));
        return metric switch
        {
            VirtualMetric.VirtualHops => new PathCost(VirtualHop, length, route.Hops),
            VirtualMetric.PhysicalHops => new PathCost(route.Hops, length, 1),
            _ => new PathCost(length, 1, route.Hops),
        };
    }

    private VirtualPath ToPath(int[] arcs) => new([.. arcs.Skip(1).Select(arc => _graph.Arcs[arc].From)], arcs.Sum(arc => _hops[arc]));
}
