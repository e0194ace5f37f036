using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>What no chain of lightpaths to a node gets under. Each figure may come from another chain.</summary>
/// <param name="Cost">Transceivers, regenerators and spectrum, without sites.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct ChainBound(int Joints, double Regenerators, double Cost);

/// <summary>The cheapest chains from one node at a time, where each lightpath picks its own signal from a menu.</summary>
internal sealed class CheapestChains(Problem problem, ulong[] sites)
{
    // Past either limit, a chain is priced by its number of lightpaths alone.
    private const long WorkLimit = 400_000_000;
    private const int MostNodes = 2000;

    private readonly int _nodes = problem.Network.Nodes.Length;
    private readonly Dictionary<int, int[]> _hops = [];
    private long _work;

    /// <summary>By node; null where no chain leads.</summary>
    public ChainBound?[] From(int source, SignalChoice[] offers)
    {
        ChainBound?[] floors = new ChainBound?[_nodes];
        if (offers.Length == 0)
            return floors;
        int[] lightpaths = CountLightpaths(source, offers);
        double[] costs = Least(source, lightpaths, Array.ConvertAll(offers, InMoney));
        int carriers = offers[0].Signal.Carriers;
        double[]? regenerators = Array.TrueForAll(offers, offer => offer.Signal.Carriers == carriers) ? null : Least(source, lightpaths, Array.ConvertAll(offers, InRegenerators));
        for (int node = 0; node < _nodes; node++)
        {
            if (lightpaths[node] - 1 is var joints and >= 0)
                floors[node] = new ChainBound(joints, regenerators is null ? (double)joints * carriers : Math.Ceiling(regenerators[node]), costs[node]);
        }

        return floors;
    }

    // A joint has as many regenerators as its wider side has carriers, which is at least the mean of the two sides.
    private static LightpathCosts InRegenerators(SignalChoice offer) => new(offer.Reach, AtEnd: 0, AtJoint: offer.Signal.Carriers / 2.0, PerLink: 0);

    private LightpathCosts InMoney(SignalChoice offer)
    {
        Prices prices = problem.Equipment.Prices;
        return new LightpathCosts(offer.Reach, offer.Signal.Price, (prices.Regenerator * offer.Signal.Carriers / 2) ?? offer.Signal.Price, offer.Slots * prices.SlotOnLink);
    }

    private int[] CountLightpaths(int source, SignalChoice[] offers)
    {
        int[] lightpaths = new int[_nodes];
        (ulong[] seen, ulong[] fresh) = (NodeSet.Of(_nodes, [source]), NodeSet.Empty(_nodes));
        List<int> queue = [source];
        for (int next = 0, found = 1; next < queue.Count && found < _nodes; next++)
        {
            foreach (SignalChoice offer in offers)
            {
                if (!NodeSet.Absorb(seen, offer.Reach.Row(queue[next]), fresh))
                    continue;
                foreach (int node in NodeSet.Members(fresh))
                {
                    (lightpaths[node], found) = (lightpaths[queue[next]] + 1, found + 1);
                    if (NodeSet.Has(sites, node))
                        queue.Add(node);
                }
            }
        }

        return lightpaths;
    }

    private double[] Least(int source, int[] lightpaths, LightpathCosts[] fares)
    {
        if (_nodes <= MostNodes && _work < WorkLimit)
            return ByDijkstra(source, fares);
        (double atEnd, double atJoint, double perLink) = (fares.Min(fare => fare.AtEnd), fares.Min(fare => fare.AtJoint), fares.Min(fare => fare.PerLink));
        return [.. lightpaths.Zip(CountHops(source), (count, hops) => (2 * atEnd) + (2 * (count - 1) * atJoint) + (hops * perLink))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ByDijkstra(int source, LightpathCosts[] fares)
    {
        // The least to end at a node, and the least to be regenerated there.
        (double[] ending, double[] going) = (new double[_nodes], new double[_nodes]);
        Array.Fill(ending, double.PositiveInfinity);
        Array.Fill(going, double.PositiveInfinity);
        bool[] isDone = new bool[_nodes];
        foreach (LightpathCosts fare in fares)
            Relax(source, fare.AtEnd, fare, ending, going);
        while (true)
        {
            (int nearest, double least) = (-1, double.PositiveInfinity);
            for (int node = 0; node < _nodes; node++)
            {
                if (going[node] < least && !isDone[node] && NodeSet.Has(sites, node))
                    (nearest, least) = (node, going[node]);
            }

            if (nearest < 0)
                return ending;
            isDone[nearest] = true;
            foreach (LightpathCosts fare in fares)
                Relax(nearest, least + fare.AtJoint, fare, ending, going);
            _work += (fares.Length + 1L) * _nodes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(int from, double spent, in LightpathCosts fare, double[] ending, double[] going)
    {
        if (!_hops.TryGetValue(from, out int[]? hops))
            _hops[from] = hops = CountHops(from);
        ReadOnlySpan<ulong> row = fare.Reach.Row(from);
        for (int word = 0; word < row.Length; word++)
        {
            for (ulong bits = row[word]; bits != 0; bits &= bits - 1)
            {
                int to = (word << 6) + (int)ulong.TrailingZeroCount(bits);
                if (to == from)
                    continue;
                double arrived = spent + (hops[to] * fare.PerLink);
                ending[to] = double.MinNative(ending[to], arrived + fare.AtEnd);
                going[to] = double.MinNative(going[to], arrived + fare.AtJoint);
            }
        }
    }

    private int[] CountHops(int from)
    {
        Network network = problem.Network;
        int[] hops = new int[_nodes];
        List<int> queue = [from];
        for (int next = 0; next < queue.Count; next++)
        {
            foreach (int fibre in network.FibresFrom(queue[next]))
            {
                int to = network.Fibres[fibre].To;
                if (to == from || hops[to] > 0 || !FibreGraph.IsUsable(problem, fibre))
                    continue;
                hops[to] = hops[queue[next]] + 1;
                queue.Add(to);
            }
        }

        return hops;
    }

    /// <summary>What a lightpath of one signal takes at an end of its connection, at its side of a joint, and on each link.</summary>
    [StructLayout(LayoutKind.Auto)]
    private readonly record struct LightpathCosts(ReachGraph Reach, double AtEnd, double AtJoint, double PerLink);
}
