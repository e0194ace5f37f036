using Lumehop.Planning.Graphs;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>
/// The separation step of <see cref="SiteBound"/>. It tests a set of sites, and explains its failures as vertex separators: sets
/// of nodes at one of which some request must regenerate.
/// </summary>
internal sealed class Separators
{
    // The smallest separators are the strongest constraints, and a few from each end of the requests are enough for one step.
    private const int MostFromEachEnd = 12;

    private readonly ulong[] _allowed;
    private readonly Side _forward;
    private readonly Side _backward;

    public Separators(int nodes, ServableTraffic traffic, ReachGraph reach, CancellationToken cancellation)
    {
        (_allowed, _forward, _backward) = (traffic.Sites, new Side(nodes), new Side(nodes));
        ulong[] starts = [.. _allowed];
        foreach (SourceDemands source in traffic.Sources)
        {
            foreach (PairDemand demand in source.Demands.Where(demand => demand.Regenerators > 0))
            {
                NodeSet.Add(starts, source.Node);
                NodeSet.Add(_forward.Partners[source.Node] ??= NodeSet.Empty(nodes), demand.To);
                NodeSet.Add(_backward.Partners[demand.To] ??= NodeSet.Empty(nodes), source.Node);
            }
        }

        foreach (int from in NodeSet.Members(starts).TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            reach.Row(from).CopyTo(_forward.Rows[from]);
            foreach (int to in NodeSet.Members(_forward.Rows[from]))
                NodeSet.Add(_backward.Rows[to], from);
        }
    }

    /// <summary>The steps taken so far.</summary>
    public long Work { get; private set; }

    /// <summary>The <see cref="NodeSet"/> that may regenerate.</summary>
    public ulong[] Allowed => _allowed;

    /// <summary>For each node, the <see cref="NodeSet"/> that it reaches or is reached from.</summary>
    public ulong[][] Neighbours() =>
        [.. _forward.Rows.Zip(_backward.Rows, (from, to) => from.Zip(to, (one, other) => one | other).ToArray())];

    /// <summary>For each end of a request that needs a regenerator, a separator within its reach.</summary>
    public List<int[]> RoundEachEnd() => MissedBy(NodeSet.Empty(_forward.Rows.Length), mostFromEachEnd: int.MaxValue);

    /// <summary>Whether each request has a chain that regenerates only at these sites.</summary>
    public bool AreEnough(ulong[] sites) => !Failures(_forward, sites).Any();

    /// <summary>Some separators that hold none of the sites. There are none exactly when the sites are enough.</summary>
    public List<int[]> MissedBy(ulong[] sites, int mostFromEachEnd = MostFromEachEnd)
    {
        List<int[]> found = [];
        foreach ((Side near, Side far) in (ReadOnlySpan<(Side, Side)>)[(_forward, _backward), (_backward, _forward)])
        {
            IEnumerable<Failure> smallest = Failures(near, sites)
                .OrderBy(failure => NodeSet.Count(failure.Border))
                .DistinctBy(failure => Hash(failure.Border))
                .Take(mostFromEachEnd);
            foreach (Failure failure in smallest)
            {
                // A chain leaves the border for the last time at a node from which the rest avoids it.
                ulong[] fromFarEnd = Reached(far, failure.Partner, NodeSet.Without(_allowed, failure.Border));
                int[] separator = NodeSet.Members(NodeSet.Both(failure.Border, fromFarEnd));
                if (!found.Exists(other => other.AsSpan().SequenceEqual(separator)))
                    found.Add(separator);
            }
        }

        return found;
    }

    private static ulong Hash(ulong[] set) => set.Aggregate(0UL, (hash, word) => ulong.RotateLeft((hash ^ word) * 0x9E3779B97F4A7C15, 29));

    private IEnumerable<Failure> Failures(Side side, ulong[] sites)
    {
        for (int node = 0; node < side.Rows.Length; node++)
        {
            if (side.Partners[node] is not { } partners)
                continue;
            ulong[] reached = Reached(side, node, sites);
            if (!NodeSet.HasMoreThan(partners, reached))
                continue;
            ulong[] border = NodeSet.Without(NodeSet.Both(reached, _allowed), sites);
            NodeSet.Remove(border, node);
            yield return new Failure(NodeSet.Members(NodeSet.Without(partners, reached))[0], border);
        }
    }

    private ulong[] Reached(Side side, int start, ulong[] through)
    {
        ulong[] reached = [.. side.Rows[start]];
        ulong[] unused = [.. through];
        for (int word = 0; word < reached.Length; word++)
        {
            if ((reached[word] & unused[word]) == 0)
                continue;
            int site = (word << 6) + (int)ulong.TrailingZeroCount(reached[word] & unused[word]);
            NodeSet.Remove(unused, site);
            ulong[] row = side.Rows[site];
            for (int other = 0; other < reached.Length; other++)
                reached[other] |= row[other];
            Work += reached.Length + 4;
            word = -1;
        }

        Work += (4 * reached.Length) + 40;
        return reached;
    }

    /// <summary>The other end of a request that is out of reach, and the nodes in reach that could be sites but are not.</summary>
    private sealed record Failure(int Partner, ulong[] Border);

    /// <summary>The reach graph as seen from the sources, or from the destinations.</summary>
    private sealed class Side(int nodes)
    {
        public ulong[][] Rows { get; } = [.. Enumerable.Range(0, nodes).Select(_ => NodeSet.Empty(nodes))];

        /// <summary>By node: the other ends of its requests that need a regenerator.</summary>
        public ulong[]?[] Partners { get; } = new ulong[nodes][];
    }
}
