namespace Lumehop.Planning.Graphs;

/// <summary>
/// The k shortest simple paths (Yen, 1971), with Lawler's rule that a path branches only at or after the point where it left its
/// parent. A branch waits in the queue under a lower bound and is searched only if it reaches the front, which most never do.
/// </summary>
internal static class Yen
{
    /// <summary>The arcs of each simple path between two different nodes, cheapest first, found as they are asked for.</summary>
    public static IEnumerable<int[]> Paths(Digraph graph, int from, int to)
    {
        PriorityQueue<Branch, (PathCost Cost, int Order)> queue = new();
        int order = 0;
        queue.Enqueue(new Branch(graph, from, Root: [], Closed: []), default);
        while (queue.TryDequeue(out Branch? branch, out _))
        {
            if (branch.Path is not { } path)
            {
                if (graph.ShortestPath(branch.Spur, to, branch.Toll) is { } rest)
                {
                    int[] whole = [.. branch.Root, .. rest];
                    queue.Enqueue(branch with { Path = whole }, (CostOf(graph, whole), --order));
                }

                continue;
            }

            yield return path;
            for (int shared = branch.Root.Length; shared < path.Length; shared++)
            {
                int[] closed = shared == branch.Root.Length ? [.. branch.Closed, path[shared]] : [path[shared]];
                Branch next = new(graph, graph.Arcs[path[shared]].From, path[..shared], closed);
                if (graph.LeastCost(next.Spur, to, next.Toll) is { } least)
                    queue.Enqueue(next, (CostOf(graph, next.Root) + least, --order));
            }
        }
    }

    private static PathCost CostOf(Digraph graph, int[] arcs) =>
        arcs.Aggregate(default(PathCost), (sum, arc) => sum + graph.Arcs[arc].Cost);

    /// <summary>The paths that follow the root to the spur node, and leave it by an arc that is not closed.</summary>
    private sealed record Branch(Digraph Graph, int Spur, int[] Root, int[] Closed)
    {
        /// <summary>The cheapest of them, once it is known.</summary>
        public int[]? Path { get; init; }

        public PathCost? Toll(int arc)
        {
            int next = Graph.Arcs[arc].To;
            foreach (int earlier in Root)
            {
                if (Graph.Arcs[earlier].From == next)
                    return null;
            }

            return Closed.AsSpan().Contains(arc) ? null : default(PathCost);
        }
    }
}
