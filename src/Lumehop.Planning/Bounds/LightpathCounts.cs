using Lumehop.Planning.Graphs;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Bounds;

/// <summary>The fewest lightpaths in a chain from one node to others, by breadth-first search in the reach graph.</summary>
/// <param name="sites">The <see cref="NodeSet"/> that may regenerate.</param>
internal sealed class LightpathCounts(int nodes, ulong[] sites)
{
    /// <summary>By node, with 0 where no chain leads. Null if cancelled.</summary>
    /// <param name="reaches">Each lightpath may use any of these.</param>
    /// <param name="wanted">The search stops once it has reached this <see cref="NodeSet"/>, so other nodes may be left at 0.</param>
    public int[]? From(int source, ReadOnlySpan<ReachGraph> reaches, ulong[] wanted, CancellationToken cancellation)
    {
        int[] lightpaths = new int[nodes];
        ulong[] seen = NodeSet.Of(nodes, [source]);
        ulong[] fresh = NodeSet.Empty(nodes);
        Queue<int> queue = new([source]);
        while (NodeSet.HasMoreThan(wanted, seen) && queue.TryDequeue(out int start))
        {
            if (cancellation.IsCancellationRequested)
                return null;
            foreach (ReachGraph reach in reaches)
            {
                if (!NodeSet.Absorb(seen, reach.Row(start), fresh))
                    continue;
                foreach (int node in NodeSet.Members(fresh))
                {
                    lightpaths[node] = lightpaths[start] + 1;
                    if (NodeSet.Has(sites, node))
                        queue.Enqueue(node);
                }
            }
        }

        return lightpaths;
    }
}
