using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>Lower bounds on any chain of lightpaths to a node. Each figure may come from another chain.</summary>
/// <param name="Cost">Transceivers, regenerators and spectrum, without sites.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct ChainBound(int Joints, double Regenerators, double Cost);

/// <summary>
/// The cheapest chains from one node at a time, by Dijkstra's algorithm over regenerator sites. Each lightpath chooses its own
/// signal.
/// </summary>
internal sealed class CheapestChains(Problem problem, ulong[] sites)
{
    // Past either limit, a chain is priced by its number of lightpaths alone.
    private const long WorkLimit = 400_000_000;
    private const int MostNodes = 2000;

    private readonly int _nodes = problem.Network.Nodes.Length;
    private readonly ulong[] _allNodes = NodeSet.Of(problem.Network.Nodes.Length, Enumerable.Range(0, problem.Network.Nodes.Length));
    private readonly LightpathCounts _lightpaths = new(problem.Network.Nodes.Length, sites);
    private readonly Dictionary<int, int[]> _hops = [];
    private long _work;

    /// <summary>The names of the parts that cost nothing, at any node and in any number.</summary>
    public IReadOnlySet<string> FreeParts { get; init; } = ImmutableHashSet<string>.Empty;

    /// <summary>By node; null where no chain leads.</summary>
    public ChainBound?[] From(int source, SignalChoice[] choices)
    {
        ChainBound?[] bounds = new ChainBound?[_nodes];
        if (choices.Length == 0)
            return bounds;
        ReachGraph[] reaches = Array.ConvertAll(choices, choice => choice.Reach);
        int[] lightpaths = _lightpaths.From(source, reaches, _allNodes, CancellationToken.None)!;
        double[] costs = Least(source, lightpaths, Array.ConvertAll(choices, InMoney));
        int carriers = choices[0].Signal.Carriers;
        bool sameCarriers = Array.TrueForAll(choices, choice => choice.Signal.Carriers == carriers);
        double[]? regenerators = sameCarriers ? null : Least(source, lightpaths, Array.ConvertAll(choices, InRegenerators));
        for (int node = 0; node < _nodes; node++)
        {
            int joints = lightpaths[node] - 1;
            if (joints < 0)
                continue;
            double fewestRegenerators = regenerators is null ? (double)joints * carriers : Math.Ceiling(regenerators[node]);
            bounds[node] = new ChainBound(joints, fewestRegenerators, costs[node]);
        }

        return bounds;
    }

    /// <summary>By node: the least that a Gb/s costs on a full chain. It is infinite where no chain leads.</summary>
    public double[] PerGbpsFrom(int source, SignalChoice[] choices)
    {
        LightpathCosts PerGbps(SignalChoice choice)
        {
            (LightpathCosts whole, double gbps) = (InMoney(choice), choice.Signal.Gbps);
            return new LightpathCosts(choice.Reach, whole.AtEnd / gbps, whole.AtJoint / gbps, whole.PerLink / gbps);
        }

        return ByDijkstra(source, Array.ConvertAll(choices, PerGbps));
    }

    // A joint has as many regenerators as its wider side has carriers, which is at least the mean of the two sides.
    private static LightpathCosts InRegenerators(SignalChoice choice) =>
        new(choice.Reach, AtEnd: 0, AtJoint: choice.Signal.Carriers / 2.0, PerLink: 0);

    private LightpathCosts InMoney(SignalChoice choice)
    {
        Prices prices = problem.Equipment.Prices;
        double atEnd = FreeParts.Contains(choice.Signal.Part.Name) ? 0 : choice.Signal.Price;
        double? regenerator = prices.Regenerator > 0 && FreeParts.Contains(StockItem.Regenerator) ? 0 : prices.Regenerator;
        double atJoint = (regenerator * choice.Signal.Carriers / 2) ?? atEnd;
        return new LightpathCosts(choice.Reach, atEnd, atJoint, PerLink: choice.Slots * prices.SlotOnLink);
    }

    private double[] Least(int source, int[] lightpaths, LightpathCosts[] costs)
    {
        if (_nodes <= MostNodes && _work < WorkLimit)
            return ByDijkstra(source, costs);
        double atEnd = costs.Min(cost => cost.AtEnd);
        double atJoint = costs.Min(cost => cost.AtJoint);
        double perLink = costs.Min(cost => cost.PerLink);
        double CostOf(int count, int hops) => (2 * atEnd) + (2 * (count - 1) * atJoint) + (hops * perLink);
        return [.. lightpaths.Zip(HopCounts.From(problem, source), CostOf)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ByDijkstra(int source, LightpathCosts[] costs)
    {
        // By node: the least cost of a chain that ends there, and of one that is regenerated there.
        (double[] toEnd, double[] toRegenerate) = (new double[_nodes], new double[_nodes]);
        Array.Fill(toEnd, double.PositiveInfinity);
        Array.Fill(toRegenerate, double.PositiveInfinity);
        bool[] isDone = new bool[_nodes];
        foreach (LightpathCosts cost in costs)
            Relax(source, cost.AtEnd, cost, toEnd, toRegenerate);
        while (true)
        {
            (int nearest, double least) = (-1, double.PositiveInfinity);
            for (int node = 0; node < _nodes; node++)
            {
                if (toRegenerate[node] < least && !isDone[node] && NodeSet.Has(sites, node))
                    (nearest, least) = (node, toRegenerate[node]);
            }

            if (nearest < 0)
                return toEnd;
            isDone[nearest] = true;
            foreach (LightpathCosts cost in costs)
                Relax(nearest, least + cost.AtJoint, cost, toEnd, toRegenerate);
            _work += (costs.Length + 1L) * _nodes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(int from, double spent, in LightpathCosts cost, double[] toEnd, double[] toRegenerate)
    {
        if (!_hops.TryGetValue(from, out int[]? hops))
            _hops[from] = hops = HopCounts.From(problem, from);
        ReadOnlySpan<ulong> row = cost.Reach.Row(from);
        for (int word = 0; word < row.Length; word++)
        {
            for (ulong bits = row[word]; bits != 0; bits &= bits - 1)
            {
                int to = (word << 6) + (int)ulong.TrailingZeroCount(bits);
                if (to == from)
                    continue;
                double arrived = spent + (hops[to] * cost.PerLink);
                toEnd[to] = double.MinNative(toEnd[to], arrived + cost.AtEnd);
                toRegenerate[to] = double.MinNative(toRegenerate[to], arrived + cost.AtJoint);
            }
        }
    }

    /// <summary>What a lightpath of one signal takes at an end of its connection, at its side of a joint, and on each link.</summary>
    [StructLayout(LayoutKind.Auto)]
    private readonly record struct LightpathCosts(ReachGraph Reach, double AtEnd, double AtJoint, double PerLink);
}
