using System.Runtime.CompilerServices;
using Lumehop.Model;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Bounds;

/// <summary>
/// Dijkstra's tree from one node at a time, under whole weights. Weights and routes are over edges: an edge is the spectrum of
/// one fibre or, in a duplex problem, of both fibres of a link, which fill together.
/// </summary>
internal sealed class ShortestPathTree
{
    private readonly int[] _firstArc;
    private readonly int[] _head;
    private readonly int[] _edge;
    private readonly long[] _distance;
    private readonly int[] _parent;
    private readonly int[] _edgeIn;
    private readonly int[] _route;
    private readonly PriorityQueue<int, long> _queue = new();

    public ShortestPathTree(Problem problem)
    {
        Network network = problem.Network;
        int nodes = network.Nodes.Length;
        EdgeOf = new int[network.Fibres.Length];
        for (int fibre = 0; fibre < EdgeOf.Length; fibre++)
        {
            int reverse = network.Fibres[fibre].Reverse;
            if (!FibreGraph.IsUsable(problem, fibre))
                EdgeOf[fibre] = -1;
            else if (problem.Settings.Duplex && reverse < fibre)
                EdgeOf[fibre] = EdgeOf[reverse];
            else
                EdgeOf[fibre] = Edges++;
        }

        (_firstArc, _head, _edge) = (new int[nodes + 1], new int[EdgeOf.Length], new int[EdgeOf.Length]);
        int arcs = 0;
        for (int node = 0; node < nodes; node++)
        {
            foreach (int fibre in network.FibresFrom(node))
            {
                if (EdgeOf[fibre] >= 0)
                    (_head[arcs], _edge[arcs++]) = (network.Fibres[fibre].To, EdgeOf[fibre]);
            }

            _firstArc[node + 1] = arcs;
        }

        (_distance, _parent, _edgeIn, _route) = (new long[nodes], new int[nodes], new int[nodes], new int[nodes]);
    }

    public int Edges { get; }

    /// <summary>By fibre; −1 for one that no lightpath may take.</summary>
    public int[] EdgeOf { get; }

    /// <summary>About how many steps one tree takes.</summary>
    public long TreeWork => (16L * _distance.Length) + (2L * _head.Length);

    public int[] UnitWeights()
    {
        int[] weights = new int[Edges];
        Array.Fill(weights, 1);
        return weights;
    }

    /// <summary>Grows the tree of a source, and gives the sum of its demands' distances, each times its slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Int128 Grow(SourceDemands source, int[] weights)
    {
        long[] distance = _distance;
        Array.Fill(distance, long.MaxValue);
        (distance[source.Node], _parent[source.Node]) = (0, -1);
        _queue.Enqueue(source.Node, 0);
        while (_queue.TryDequeue(out int node, out long sum))
        {
            if (sum > distance[node])
                continue;
            for (int arc = _firstArc[node]; arc < _firstArc[node + 1]; arc++)
            {
                int head = _head[arc];
                long further = sum + weights[_edge[arc]];
                if (further >= distance[head])
                    continue;
                (distance[head], _parent[head], _edgeIn[head]) = (further, node, _edge[arc]);
                _queue.Enqueue(head, further);
            }
        }

        Int128 total = 0;
        foreach (PairDemand demand in source.Demands)
            total += Math.BigMul(distance[demand.To], (long)demand.Slots);
        return total;
    }

    /// <summary>The edges of the last tree's route to a node, last first. The next call overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> RouteTo(int node)
    {
        int hops = 0;
        for (; _parent[node] >= 0; node = _parent[node])
            _route[hops++] = _edgeIn[node];
        return _route.AsSpan(0, hops);
    }
}
