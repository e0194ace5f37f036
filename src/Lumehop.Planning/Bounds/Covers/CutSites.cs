using System.Numerics;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Bounds.Covers;

/// <summary>Finds the cut nodes of the graph among the sites, by the depth-first search of Hopcroft and Tarjan.</summary>
/// <param name="neighbours">A <see cref="NodeSet"/> for each node, of an undirected graph.</param>
internal sealed class CutSites(ulong[][] neighbours)
{
    private readonly int[] _depths = new int[neighbours.Length];
    private readonly bool[] _isCut = new bool[neighbours.Length];

    /// <summary>The steps taken so far.</summary>
    public long Work { get; private set; }

    /// <summary>By node. The next call overwrites it.</summary>
    public ReadOnlySpan<bool> Among(ulong[] sites)
    {
        Array.Clear(_depths);
        Array.Clear(_isCut);
        foreach (int site in NodeSet.Members(sites))
        {
            if (_depths[site] == 0)
                Visit(site, depth: 1, sites);
        }

        return _isCut;
    }

    /// <summary>Returns the least depth that an edge from the node or from below it reaches.</summary>
    private int Visit(int node, int depth, ulong[] sites)
    {
        _depths[node] = depth;
        (int highest, int partsCutOff) = (depth, 0);
        for (int word = 0; word < sites.Length; word++)
        {
            for (ulong bits = neighbours[node][word] & sites[word]; bits != 0; bits &= bits - 1)
            {
                int other = (word << 6) + BitOperations.TrailingZeroCount(bits);
                bool isChild = _depths[other] == 0;
                int reached = isChild ? Visit(other, depth + 1, sites) : _depths[other];
                partsCutOff += isChild && reached >= depth ? 1 : 0;
                highest = Math.Min(highest, reached);
                Work += 2;
            }
        }

        Work += sites.Length + 4;
        _isCut[node] = partsCutOff > (depth == 1 ? 1 : 0);
        return highest;
    }
}
