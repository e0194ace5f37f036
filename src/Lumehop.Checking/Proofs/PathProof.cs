using Lumehop.Model;

namespace Lumehop.Checking.Proofs;

/// <summary>Proves that a request has no route, or that a bridge or cut node denies it the second one that its protection needs.</summary>
internal sealed class PathProof(Problem problem, ProofBudget budget)
{
    private const int Unreached = -1, Source = -2;

    private readonly Network _network = problem.Network;
    private (int From, int[] EnteredBy)? _tree;

    public bool RulesOut(Request request)
    {
        if (budget.IsSpent)
            return false;
        if (_tree?.From != request.From)
            _tree = (request.From, Tree(request.From));
        int[] enteredBy = _tree.Value.EnteredBy;
        if (enteredBy[request.To] == Unreached)
            return true;
        Protection protection = problem.ProtectionOf(request.Demand);
        if (protection == Protection.None || problem.Settings.Unprotectable != Unprotectable.Block)
            return false;
        Dictionary<int, int> first = [];
        for (int node = request.To; node != request.From; node = _network.Fibres[enteredBy[node]].From)
            first[node] = enteredBy[node];
        return !HasSecondPath(request, first, sharesNoNode: protection.Guards(RiskKind.Node));
    }

    private IEnumerable<int> UsableFrom(int node)
    {
        foreach (int fibre in _network.FibresFrom(node).ToArray())
        {
            budget.Spend(1);
            if (!problem.Settings.Duplex || _network.Fibres[fibre].Reverse >= 0)
                yield return fibre;
        }
    }

    /// <summary>By node: the fibre on which a breadth-first search enters it.</summary>
    private int[] Tree(int from)
    {
        int[] enteredBy = new int[_network.Nodes.Length];
        Array.Fill(enteredBy, Unreached);
        enteredBy[from] = Source;
        Queue<int> queue = new([from]);
        while (queue.TryDequeue(out int node))
        {
            foreach (int fibre in UsableFrom(node).Where(fibre => enteredBy[_network.Fibres[fibre].To] == Unreached))
            {
                enteredBy[_network.Fibres[fibre].To] = fibre;
                queue.Enqueue(_network.Fibres[fibre].To);
            }
        }

        return enteredBy;
    }

    /// <summary>Menger's theorem: two disjoint paths exist if and only if the residual graph of any first path has another.</summary>
    /// <param name="first">By node of the first path: the fibre that enters it.</param>
    private bool HasSecondPath(Request request, Dictionary<int, int> first, bool sharesNoNode)
    {
        HashSet<int> seen = [];
        Stack<int> stack = new([request.From]);
        while (stack.TryPop(out int node))
        {
            if (!seen.Add(node))
                continue;
            if (first.TryGetValue(node, out int back))
                stack.Push(_network.Fibres[back].From);
            foreach (int fibre in UsableFrom(node))
            {
                int next = _network.Fibres[fibre].To;
                bool meetsFirst = first.TryGetValue(next, out int taken);
                if (meetsFirst && taken == fibre)
                    continue;
                if (next == request.To)
                    return true;

                // A node that the first path fills can be left only backwards along that path.
                stack.Push(meetsFirst && sharesNoNode ? _network.Fibres[taken].From : next);
            }
        }

        return false;
    }
}
