using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>The risks that a route runs, as numbers: links first, then nodes, then shared-risk groups.</summary>
internal sealed class RiskNumbering
{
    private readonly Network _network;
    private readonly int[][] _groupsOfLink;

    public RiskNumbering(Network network)
    {
        _network = network;
        Dictionary<string, int> groups = network.Links.SelectMany(link => link.Srlgs).Distinct().Index()
            .ToDictionary(group => group.Item, group => network.Links.Length + network.Nodes.Length + group.Index);
        _groupsOfLink = [.. network.Links.Select(link => link.Srlgs.Select(name => groups[name]).ToArray())];
    }

    /// <summary>How many risks two sorted lists share.</summary>
    public static int Shared(int[] first, int[] second)
    {
        int count = 0;
        for (int a = 0, b = 0; a < first.Length && b < second.Length;)
        {
            (int x, int y) = (first[a], second[b]);
            count += x == y ? 1 : 0;
            a += x <= y ? 1 : 0;
            b += y <= x ? 1 : 0;
        }

        return count;
    }

    /// <summary>How many of a route's sorted risks one fibre runs too.</summary>
    public int SharedBy(int index, Protection protection, int[] risks)
    {
        Fibre fibre = _network.Fibres[index];
        int Count(int risk) => Array.BinarySearch(risks, risk) >= 0 ? 1 : 0;
        return Count(fibre.Link) + Count(_network.Links.Length + fibre.To) + (protection == Protection.Srlg ? _groupsOfLink[fibre.Link].Sum(Count) : 0);
    }

    /// <summary>The sorted risks of some fibres that the protection guards against. A connection's own ends are no risk.</summary>
    public int[] Of(ReadOnlySpan<int> fibres, Protection protection, int from, int to)
    {
        List<int> risks = [];
        foreach (int index in fibres)
        {
            Fibre fibre = _network.Fibres[index];
            risks.Add(fibre.Link);
            if (protection == Protection.Node && fibre.To != from && fibre.To != to)
                risks.Add(_network.Links.Length + fibre.To);
            if (protection == Protection.Srlg)
                risks.AddRange(_groupsOfLink[fibre.Link]);
        }

        risks.Sort();
        return [.. risks.Where((risk, index) => index == 0 || risks[index - 1] != risk)];
    }
}
