using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Routing;

/// <summary>
/// For each commodity, the fibres of all routes that are at most a few hops longer than the shortest, ordered from source
/// to destination. Any thread may ask; what is worked out twice comes out the same.
/// </summary>
internal sealed class Corridors(Instance instance)
{
    private readonly PhysicalLayer _physical = instance.PhysicalLayer;
    private readonly int[]?[] _hopsFrom = new int[instance.PhysicalLayer.NodeCount][];
    private readonly int[]?[] _hopsTo = new int[instance.PhysicalLayer.NodeCount][];
    private readonly int[]?[] _narrow = new int[instance.Commodities.Length][];
    private readonly int[]?[] _wide = new int[instance.Commodities.Length][];

    /// <summary>Whether the corridors of all commodities are sure to fit in a few hundred megabytes.</summary>
    public static bool AreAffordable(Instance instance) =>
        (long)instance.Commodities.Length * instance.PhysicalLayer.FibreCount <= 50_000_000;

    public int[] Narrow(int commodity) => _narrow[commodity] ??= Within(instance.Commodities[commodity], NarrowDetour);

    /// <summary>Every fibre that can lie on a route.</summary>
    public int[] Wide(int commodity) => _wide[commodity] ??= Within(instance.Commodities[commodity], HopCounts.Unreachable / 2);

    private int[] Within(Commodity commodity, int detour)
    {
        int[] behind = _hopsFrom[commodity.From] ??= HopCounts.From(instance.Problem, commodity.From);
        int[] ahead = _hopsTo[commodity.To] ??= HopCounts.To(instance.Problem, commodity.To);
        int shortest = behind[commodity.To];
        if (shortest == HopCounts.Unreachable)
            return [];
        List<long> ordered = [];
        for (int fibre = 0; fibre < _physical.FibreCount; fibre++)
        {
            (int from, int to) = (_physical.From[fibre], _physical.To[fibre]);
            bool makesLoop = from == commodity.To || to == commodity.From;
            if (makesLoop || behind[from] + ahead[to] >= shortest + detour || !FibreGraph.IsUsable(instance.Problem, fibre))
                continue;
            long progress = behind[from] + behind[to] - ahead[from] - ahead[to];
            ordered.Add((progress << 32) + fibre);
        }

        ordered.Sort();
        return [.. ordered.Select(entry => (int)entry)];
    }
}
