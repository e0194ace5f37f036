using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>
/// Numbers the risks of a network: links, nodes, shared-risk link groups (SRLGs), the huts that sections share, and the cables with
/// several pairs. It is thread-safe.
/// </summary>
internal sealed class RiskNumbering
{
    private static readonly ConditionalWeakTable<Network, RiskNumbering> ByNetwork = [];

    private readonly Network _network;
    private readonly string[] _srlgNames;
    private readonly int[][] _srlgsOfLink;
    private readonly HashSet<int> _sharedCables;
    private readonly ConcurrentDictionary<Protection, int[][]> _fibresByRisk = new();

    public RiskNumbering(Network network)
    {
        _network = network;
        _srlgNames = [.. network.Links.SelectMany(link => link.Srlgs).Distinct()];
        Dictionary<string, int> numbers = _srlgNames.Index().ToDictionary(srlg => srlg.Item, srlg => FirstSrlg + srlg.Index);
        _srlgsOfLink = [.. network.Links.Select(link => link.Srlgs.Select(name => numbers[name]).ToArray())];
        _sharedCables = [.. network.CableOf.Where((cable, link) => cable != link)];
    }

    private int FirstNode => _network.Links.Length;

    private int FirstSrlg => FirstNode + _network.Nodes.Length;

    private int FirstHut => FirstSrlg + _srlgNames.Length;

    private int FirstCable => FirstHut + _network.BySpans.Nodes.Length;

    /// <summary>The numbering of a network, built once and kept while the network lives.</summary>
    public static RiskNumbering For(Network network) => ByNetwork.GetOrAdd(network, static key => new RiskNumbering(key));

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

    /// <summary>Whether several links run the risk, as those of an SRLG or a cable do, and the sections that pass one hut.</summary>
    public bool IsSrlg(int risk) => risk >= FirstSrlg;

    public Risk Describe(int risk)
    {
        if (risk >= FirstCable)
            return new Risk(RiskKind.Link, _network.Links[risk - FirstCable].Id);
        if (risk >= FirstHut)
            return new Risk(RiskKind.Node, _network.BySpans.Nodes[risk - FirstHut].Name);
        if (IsSrlg(risk))
            return new Risk(RiskKind.Srlg, _srlgNames[risk - FirstSrlg]);
        if (risk >= FirstNode)
            return new Risk(RiskKind.Node, _network.Nodes[risk - FirstNode].Name);
        return new Risk(RiskKind.Link, _network.Links[risk].Id);
    }

    /// <summary>How many of a route's sorted risks one fibre has too.</summary>
    public int SharedBy(int index, Protection protection, int[] risks)
    {
        Fibre fibre = _network.Fibres[index];
        int Count(int risk) => Array.BinarySearch(risks, risk) >= 0 ? 1 : 0;
        int srlgs = protection.Guards(RiskKind.Srlg) ? _srlgsOfLink[fibre.Link].Sum(Count) : 0;
        int huts = _network.SpanMap?.SharedHutsOf(index).Sum(hut => Count(FirstHut + hut)) ?? 0;
        return Count(fibre.Link) + Count(FirstCable + _network.CableOf[fibre.Link]) + Count(FirstNode + fibre.To) + srlgs + huts;
    }

    /// <summary>The sorted risks of some fibres that the protection guards against. A connection's own ends are no risk.</summary>
    public int[] Of(ReadOnlySpan<int> fibres, Protection protection, int from, int to)
    {
        List<int> risks = [];
        foreach (int fibre in fibres)
            AddRisks(risks, fibre, protection, from, to);
        risks.Sort();
        return [.. risks.Where((risk, index) => index == 0 || risks[index - 1] != risk)];
    }

    /// <summary>The same for one fibre, unsorted: its link, its far node, and its SRLGs in the link's own order.</summary>
    public int[] OfFibre(int fibre, Protection protection, int from, int to)
    {
        List<int> risks = [];
        AddRisks(risks, fibre, protection, from, to);
        return [.. risks];
    }

    /// <summary>By risk: the fibres that run it. Those of a node are the ones that enter it.</summary>
    public int[][] FibresByRisk(Protection protection) =>
        _fibresByRisk.GetOrAdd(protection, static (kind, risks) => risks.Invert(kind), this);

    private int[][] Invert(Protection protection)
    {
        ILookup<int, int> fibres = Enumerable.Range(0, _network.Fibres.Length)
            .SelectMany(fibre => OfFibre(fibre, protection, from: -1, to: -1), (fibre, risk) => (fibre, risk))
            .ToLookup(pair => pair.risk, pair => pair.fibre);
        return [.. Enumerable.Range(0, FirstCable + _network.Links.Length).Select(risk => fibres[risk].ToArray())];
    }

    private void AddRisks(List<int> risks, int index, Protection protection, int from, int to)
    {
        Fibre fibre = _network.Fibres[index];
        risks.Add(fibre.Link);
        if (_sharedCables.Contains(_network.CableOf[fibre.Link]))
            risks.Add(FirstCable + _network.CableOf[fibre.Link]);
        if (protection.Guards(RiskKind.Node) && fibre.To != from && fibre.To != to)
            risks.Add(FirstNode + fibre.To);
        if (protection.Guards(RiskKind.Srlg))
            risks.AddRange(_srlgsOfLink[fibre.Link]);
        if (protection.Guards(RiskKind.Node) && _network.SpanMap is { } map)
            risks.AddRange(map.SharedHutsOf(index).Select(hut => FirstHut + hut));
    }
}
