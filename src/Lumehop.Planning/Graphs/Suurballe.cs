using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>
/// A minimum-cost flow of two units (Suurballe's method), in which the second unit through a link, or through a node if nodes
/// count, pays the penalty. Node n is split into vertex 2n, where fibres arrive, and vertex 2n + 1, where they leave.
/// </summary>
internal sealed class Suurballe(DisjointPairProblem problem)
{
    private readonly Network _network = problem.Network;
    private readonly int _fibres = problem.Network.Fibres.Length;
    private readonly long[] _potential = new long[2 * problem.Network.Nodes.Length];

    // The arcs are the fibres, followed by one through each node.
    private readonly int[] _flow = new int[problem.Network.Fibres.Length + problem.Network.Nodes.Length];

    public (int[] One, int[] Other)? Solve() => Augment() && Augment() ? (TakeRoute(), TakeRoute()) : null;

    private bool Augment()
    {
        (int source, int sink) = ((2 * problem.From) + 1, 2 * problem.To);
        long[] distance = new long[_potential.Length];
        (int Vertex, int Arc, int Change)[] arrival = new (int, int, int)[distance.Length];
        Array.Fill(distance, long.MaxValue);
        PriorityQueue<int, long> queue = new();
        queue.Enqueue(source, distance[source] = 0);
        while (queue.TryDequeue(out int vertex, out long reached) && vertex != sink)
        {
            if (reached > distance[vertex])
                continue;
            (int node, bool leaves) = (vertex / 2, vertex % 2 == 1);
            Relax(vertex, vertex ^ 1, _fibres + node, leaves ? -1 : 1);
            foreach (int fibre in leaves ? _network.FibresFrom(node) : _network.FibresTo(node))
            {
                if (problem.Costs[fibre] < 0)
                    continue;
                int next = leaves ? 2 * _network.Fibres[fibre].To : (2 * _network.Fibres[fibre].From) + 1;
                Relax(vertex, next, fibre, leaves ? 1 : -1);
            }
        }

        if (distance[sink] == long.MaxValue)
            return false;
        for (int vertex = sink; vertex != source; vertex = arrival[vertex].Vertex)
            _flow[arrival[vertex].Arc] += arrival[vertex].Change;
        for (int vertex = 0; vertex < distance.Length; vertex++)
            _potential[vertex] += Math.Min(distance[vertex], distance[sink]);
        return true;

        void Relax(int from, int to, int arc, int change)
        {
            if (_flow[arc] + change < 0)
                return;
            bool isFibre = arc < _fibres;
            bool isSharedRisk = _flow[arc] + change == 2 && (isFibre || problem.CountsNodes);
            long cost = (isFibre ? problem.Costs[arc] : 0) + (isSharedRisk ? DisjointPairProblem.Penalty : 0);
            long reached = distance[from] + (change * cost) + _potential[from] - _potential[to];
            if (reached >= distance[to])
                return;
            arrival[to] = (from, arc, change);
            queue.Enqueue(to, distance[to] = reached);
        }
    }

    private int[] TakeRoute()
    {
        List<int> route = [];
        for (int node = problem.From; node != problem.To; node = _network.Fibres[route[^1]].To)
        {
            route.Add(_network.FibresFrom(node).Where(fibre => _flow[fibre] > 0).MinBy(fibre => problem.Costs[fibre]));
            _flow[route[^1]]--;
        }

        return [.. route];
    }
}
