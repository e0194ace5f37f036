using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Bounds.Covers;

/// <summary>A set of sites against a growing list of weighted separators. It knows what a change at each node is worth.</summary>
internal sealed class WeightedCover(int nodes)
{
    private readonly List<Separator> _missed = [];
    private readonly List<Separator>[] _separatorsAt = [.. Enumerable.Range(0, nodes).Select(_ => new List<Separator>())];
    private readonly long[] _stakes = new long[nodes];

    /// <summary>The <see cref="NodeSet"/> that is open.</summary>
    public ulong[] Sites { get; } = NodeSet.Empty(nodes);

    /// <summary>How many separators hold no site.</summary>
    public int MissedCount => _missed.Count;

    /// <summary>The steps taken so far.</summary>
    public long Work { get; private set; }

    public int[] Missed(int index) => _missed[index].Nodes;

    /// <summary>For a site, the weight of the separators that only it hits. For another node, that of the missed ones it is in.</summary>
    public long StakeOf(int node) => _stakes[node];

    /// <param name="members">None of them is a site.</param>
    public void AddMissed(int[] members)
    {
        Separator separator = new(members);
        foreach (int node in members)
            _separatorsAt[node].Add(separator);
        _missed.Add(separator);
        Raise(separator, separator.Weight);
    }

    public void Open(int node)
    {
        NodeSet.Add(Sites, node);
        foreach (Separator separator in _separatorsAt[node])
        {
            if (separator.Hits == 0)
            {
                Raise(separator, -separator.Weight);
                _stakes[node] += separator.Weight;
            }
            else if (separator.Hits == 1)
            {
                _stakes[separator.SumOfSites] -= separator.Weight;
            }

            separator.Hits++;
            separator.SumOfSites += node;
        }

        Work += _separatorsAt[node].Count + _missed.Count;
        _missed.RemoveAll(separator => separator.Hits > 0);
    }

    public void Close(int node)
    {
        NodeSet.Remove(Sites, node);
        _stakes[node] = 0;
        foreach (Separator separator in _separatorsAt[node])
        {
            separator.Hits--;
            separator.SumOfSites -= node;
            if (separator.Hits == 0)
            {
                _missed.Add(separator);
                Raise(separator, separator.Weight);
            }
            else if (separator.Hits == 1)
            {
                _stakes[separator.SumOfSites] += separator.Weight;
            }
        }

        Work += _separatorsAt[node].Count;
    }

    /// <summary>Makes each missed separator heavier, so that none stays missed for long.</summary>
    public void WeighMissed()
    {
        foreach (Separator separator in _missed)
        {
            separator.Weight++;
            Raise(separator, 1);
        }
    }

    private void Raise(Separator separator, long weight)
    {
        foreach (int node in separator.Nodes)
            _stakes[node] += weight;
        Work += separator.Nodes.Length;
    }

    private sealed class Separator(int[] members)
    {
        public int[] Nodes => members;

        public long Weight { get; set; } = 1;

        public int Hits { get; set; }

        /// <summary>Where one site hits it, this names that site.</summary>
        public int SumOfSites { get; set; }
    }
}
