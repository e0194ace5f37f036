using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Routing;

/// <summary>
/// For each kind of job, the fibres of all routes that are at most a few hops longer than the shortest, ordered from source
/// to destination. Any thread may ask; what is worked out twice comes out the same.
/// </summary>
internal sealed class Corridors(Instance instance)
{
    private const int Unreachable = 1 << 20;
    private const int NarrowDetour = 2;

    private readonly PhysicalLayer _physical = instance.PhysicalLayer;
    private readonly int[]?[] _hopsFrom = new int[instance.PhysicalLayer.NodeCount][];
    private readonly int[]?[] _hopsTo = new int[instance.PhysicalLayer.NodeCount][];
    private readonly int[]?[] _narrow = new int[instance.Commodities.Length][];
    private readonly int[]?[] _wide = new int[instance.Commodities.Length][];

    /// <summary>Whether the corridors of all kinds are sure to fit in a few hundred megabytes.</summary>
    public static bool AreAffordable(Instance instance) => (long)instance.Commodities.Length * instance.PhysicalLayer.FibreCount <= 50_000_000;

    public int[] Narrow(int kind) => _narrow[kind] ??= Within(instance.Commodities[kind], NarrowDetour);

    /// <summary>Every fibre that can lie on a route.</summary>
    public int[] Wide(int kind) => _wide[kind] ??= Within(instance.Commodities[kind], Unreachable / 2);

    private int[] Within(Commodity kind, int detour)
    {
        int[] behind = _hopsFrom[kind.From] ??= Hops(kind.From, _physical.Leaving, _physical.To);
        int[] ahead = _hopsTo[kind.To] ??= Hops(kind.To, _physical.Entering, _physical.From);
        List<long> ordered = [];
        for (int fibre = 0; fibre < _physical.FibreCount && behind[kind.To] < Unreachable; fibre++)
        {
            (int from, int to) = (_physical.From[fibre], _physical.To[fibre]);
            if (from != kind.To && to != kind.From && behind[from] + ahead[to] < behind[kind.To] + detour && FibreGraph.IsUsable(instance.Problem, fibre))
                ordered.Add(((long)(behind[from] + behind[to] - ahead[from] - ahead[to]) << 32) + fibre);
        }

        ordered.Sort();
        return [.. ordered.Select(entry => (int)entry)];
    }

    private int[] Hops(int origin, int[][] fibresAt, int[] farEnd)
    {
        int[] hops = new int[_physical.NodeCount];
        Array.Fill(hops, Unreachable);
        hops[origin] = 0;
        Queue<int> queue = new([origin]);
        while (queue.TryDequeue(out int node))
        {
            foreach (int fibre in fibresAt[node].Where(fibre => hops[farEnd[fibre]] == Unreachable && FibreGraph.IsUsable(instance.Problem, fibre)))
            {
                hops[farEnd[fibre]] = hops[node] + 1;
                queue.Enqueue(farEnd[fibre]);
            }
        }

        return hops;
    }
}
