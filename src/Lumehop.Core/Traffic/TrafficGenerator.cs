using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

internal enum TrafficModel
{
    /// <summary>The same number of connections for each ordered pair of nodes.</summary>
    Uniform,

    /// <summary>Both ends of each connection are drawn with equal chances.</summary>
    Random,

    /// <summary>Both ends are drawn in proportion to their number of links, which stands in for their size.</summary>
    Gravity,
}

/// <summary>Makes up traffic for a network. Amplifier huts get none.</summary>
internal static class TrafficGenerator
{
    private const int UsualConnectionsPerNode = 10;

    /// <param name="count">Connections in all. The default is one for each ordered pair if uniform, and otherwise ten a node.</param>
    /// <exception cref="ModelException">The network has no two nodes to join, or the count is past the limit.</exception>
    public static ImmutableArray<Demand> Generate(Network network, TrafficModel model, int? count = null, long seed = 1)
    {
        int[] ends = [.. Enumerable.Range(0, network.Nodes.Length).Where(node => network.Nodes[node].Type != NodeType.Ila)];
        int[] urn = model == TrafficModel.Gravity ? [.. ends.SelectMany(node => Enumerable.Repeat(node, LinksAt(network, node)))] : ends;
        if (urn.Distinct().Count() < 2)
            throw new ModelException("The network has no two nodes that traffic could join.");
        long total = count ?? ((long)ends.Length * (model == TrafficModel.Uniform ? ends.Length - 1 : UsualConnectionsPerNode));
        if (total is < 1 or > Limits.Connections)
            throw new ModelException(Invariant($"That would be {total} connections. Give a count from 1 to {Limits.Connections}."));

        SeededRandom random = new(seed);
        IEnumerable<(int From, int To)> pairs = model == TrafficModel.Uniform
            ? Evenly(ends, (int)total, random)
            : Enumerable.Range(0, (int)total).Select(_ => Draw(urn, random));
        return [.. pairs
            .CountBy(pair => pair)
            .OrderBy(entry => entry.Key)
            .Select((entry, index) => DemandOf(network, index + 1, entry.Key, entry.Value))];
    }

    private static Demand DemandOf(Network network, int number, (int From, int To) pair, int count) =>
        new(Invariant($"d{number}"), network.Nodes[pair.From].Name, network.Nodes[pair.To].Name) { Count = count };

    private static int LinksAt(Network network, int node) =>
        network.FibresFrom(node).Concat(network.FibresTo(node)).DistinctBy(fibre => network.Fibres[fibre].Link).Count();

    /// <summary>Whole rounds of all pairs, and then distinct pairs drawn for the rest.</summary>
    private static IEnumerable<(int From, int To)> Evenly(int[] ends, int total, SeededRandom random)
    {
        (long rounds, long rest) = Math.DivRem(total, (long)ends.Length * (ends.Length - 1));
        HashSet<(int, int)> drawn = [];
        while (drawn.Count < rest)
            drawn.Add(Draw(ends, random));
        IEnumerable<(int, int)> allPairs = ends.SelectMany(from => ends.Where(to => to != from).Select(to => (from, to)));
        return Enumerable.Range(0, (int)rounds).SelectMany(_ => allPairs).Concat(drawn);
    }

    private static (int From, int To) Draw(int[] urn, SeededRandom random)
    {
        while (true)
        {
            (int from, int to) = (urn[random.Next(urn.Length)], urn[random.Next(urn.Length)]);
            if (from != to)
                return (from, to);
        }
    }
}
