using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>
/// The ends, fibre costs and risks of one search for a disjoint pair. Costs are whole numbers, so sums are exact.
/// </summary>
internal sealed class DisjointPairProblem
{
    /// <summary>The cost of one shared risk, which is more than any two routes cost.</summary>
    public const long Penalty = 1L << 42;

    private const double TotalOfScaledCosts = 1L << 40;

    private readonly Protection _protection;
    private readonly RiskNumbering _risks;
    private readonly int[]?[] _risksOfFibre;

    public DisjointPairProblem(Network network, int from, int to, Protection protection, float[] fibreCosts)
    {
        (Network, From, To, _protection) = (network, from, to, protection);
        _risks = RiskNumbering.For(network);
        double total = fibreCosts.Where(float.IsFinite).Sum(cost => (double)cost);
        double scale = total > 0 ? TotalOfScaledCosts / total : 0;
        // No fibre is free, so a cheapest flow has no loop and never runs both ways on a link.
        Costs = Array.ConvertAll(fibreCosts, cost => float.IsFinite(cost) ? 1 + (long)(cost * scale) : -1);
        _risksOfFibre = new int[fibreCosts.Length][];
    }

    public Network Network { get; }

    public int From { get; }

    public int To { get; }

    /// <summary>By fibre; negative if it is barred.</summary>
    public long[] Costs { get; }

    public bool CountsNodes => _protection.Guards(RiskKind.Node);

    public bool IsSrlg(int risk) => _risks.IsSrlg(risk);

    /// <summary>The risks that a route runs by taking a fibre, as <see cref="RiskNumbering"/> numbers them.</summary>
    public int[] RisksOf(int fibre) => _risksOfFibre[fibre] ??= _risks.OfFibre(fibre, _protection, From, To);

    public int[] Shared(int[] first, int[] second) => [.. first.SelectMany(RisksOf).Intersect(second.SelectMany(RisksOf))];

    public long CostOf(int[] route) => route.Sum(fibre => Costs[fibre]);

    public long ValueOf(int[] first, int[] second) => (Shared(first, second).Length * Penalty) + CostOf(first) + CostOf(second);

    public RoutePair Pair(int[] one, int[] other, bool proved)
    {
        (int[] first, int[] second) = CostOf(one) <= CostOf(other) ? (one, other) : (other, one);
        return new RoutePair(first, second, [.. Shared(first, second).Select(_risks.Describe)]) { Proved = proved };
    }

    /// <summary>The cheapest route over the fibres allowed (Dijkstra), or null if there is none.</summary>
    public int[]? Cheapest(Func<int, bool> allows)
    {
        long[] distance = new long[Network.Nodes.Length];
        int[] arrival = new int[distance.Length];
        Array.Fill(distance, long.MaxValue);
        PriorityQueue<int, long> queue = new();
        queue.Enqueue(From, distance[From] = 0);
        while (queue.TryDequeue(out int node, out long reached) && node != To)
        {
            if (reached > distance[node])
                continue;
            foreach (int fibre in Network.FibresFrom(node))
            {
                int next = Network.Fibres[fibre].To;
                if (Costs[fibre] < 0 || reached + Costs[fibre] >= distance[next] || !allows(fibre))
                    continue;
                arrival[next] = fibre;
                queue.Enqueue(next, distance[next] = reached + Costs[fibre]);
            }
        }

        if (distance[To] == long.MaxValue)
            return null;
        Stack<int> route = new();
        for (int node = To; node != From; node = Network.Fibres[arrival[node]].From)
            route.Push(arrival[node]);
        return [.. route];
    }
}
