using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>
/// Two-edge-connected and biconnected components, from one depth-first search (Hopcroft and Tarjan). They tell which pairs of
/// nodes a bridge or a cut node separates. Direction is ignored.
/// </summary>
internal sealed class Biconnectivity
{
    private readonly int[] _parent;

    // By node: the first node found of its part without bridges, and of the block that holds the link to its parent.
    private readonly int[] _part, _block;

    public Biconnectivity(Problem problem)
    {
        int nodes = problem.Network.Nodes.Length;
        (_parent, _part, _block) = (new int[nodes], new int[nodes], new int[nodes]);
        (int[] found, int[] low) = (new int[nodes], new int[nodes]);
        foreach (int node in Search(problem, found, low))
        {
            int parent = _parent[node];
            _part[node] = parent < 0 || low[node] > found[parent] ? node : _part[parent];
            _block[node] = parent < 0 || low[node] >= found[parent] ? node : _block[parent];
        }
    }

    /// <summary>Whether no two paths between the nodes can be disjoint in that way.</summary>
    public bool RuleOut(int from, int to, Protection protection)
    {
        if (protection == Protection.None)
            return false;
        return _part[from] != _part[to] || (protection.Guards(RiskKind.Node) && !ShareBlock(from, to));
    }

    // A block also holds the parent of its first node.
    private bool ShareBlock(int one, int other) =>
        _block[one] == _block[other] || _parent[_block[one]] == other || _parent[_block[other]] == one;

    /// <summary>
    /// Numbers the nodes from 1 as they are found, and returns them in that order. A node's low is the least number that its subtree
    /// has a link back to.
    /// </summary>
    private List<int> Search(Problem problem, int[] found, int[] low)
    {
        Network network = problem.Network;
        ILookup<int, (int Link, int To)> around = network.Fibres.Where((_, fibre) => FibreGraph.IsUsable(problem, fibre))
            .SelectMany(fibre => new[] { (Node: fibre.From, fibre.Link, Other: fibre.To), (Node: fibre.To, fibre.Link, Other: fibre.From) })
            .Distinct().ToLookup(end => end.Node, end => (end.Link, end.Other));
        List<int> order = [];
        Stack<(int Node, int Parent, int Link)> stack = new(Enumerable.Range(0, found.Length).Select(node => (node, -1, -1)));
        while (stack.TryPop(out (int Node, int Parent, int Link) step))
        {
            if (found[step.Node] > 0)
                continue;
            order.Add(step.Node);
            (found[step.Node], low[step.Node], _parent[step.Node]) = (order.Count, order.Count, step.Parent);
            foreach ((int link, int to) in around[step.Node])
            {
                if (found[to] == 0)
                    stack.Push((to, step.Node, link));
                else if (link != step.Link)
                    low[step.Node] = Math.Min(low[step.Node], found[to]);
            }
        }

        foreach (int node in Enumerable.Reverse(order).Where(node => _parent[node] >= 0))
            low[_parent[node]] = Math.Min(low[_parent[node]], low[node]);
        return order;
    }
}
