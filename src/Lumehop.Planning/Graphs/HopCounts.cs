using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>The fewest hops between one node and all others, by breadth-first search over the fibres that lightpaths may take.</summary>
internal static class HopCounts
{
    /// <summary>The count of a node that no route reaches. Several of these can be added without overflow.</summary>
    public const int Unreachable = 1 << 20;

    public static int[] From(Problem problem, int source) => Search(problem, source, forward: true);

    public static int[] To(Problem problem, int destination) => Search(problem, destination, forward: false);

    private static int[] Search(Problem problem, int origin, bool forward)
    {
        Network network = problem.Network;
        int[] hops = new int[network.Nodes.Length];
        Array.Fill(hops, Unreachable);
        hops[origin] = 0;
        Queue<int> queue = new([origin]);
        while (queue.TryDequeue(out int node))
        {
            foreach (int fibre in forward ? network.FibresFrom(node) : network.FibresTo(node))
            {
                int next = forward ? network.Fibres[fibre].To : network.Fibres[fibre].From;
                if (hops[next] != Unreachable || !FibreGraph.IsUsable(problem, fibre))
                    continue;
                hops[next] = hops[node] + 1;
                queue.Enqueue(next);
            }
        }

        return hops;
    }
}
