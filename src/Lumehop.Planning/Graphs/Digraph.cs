namespace Lumehop.Planning.Graphs;

/// <param name="Cost">Above zero.</param>
internal readonly record struct Arc(int From, int To, PathCost Cost);

/// <summary>A directed graph that may have parallel arcs, with shortest paths by A*. It is not thread-safe.</summary>
internal sealed class Digraph
{
    private readonly int[][] _leaving;
    private readonly int[][] _entering;
    private readonly bool[] _canPass;
    private readonly PathCost?[]?[] _distancesTo;

    // Searches are many and short, so they share these. An entry counts only if its stamp is the current search.
    private readonly PriorityQueue<int, (PathCost Estimate, int Node)> _queue = new();
    private readonly (int Stamp, PathCost Cost, int Arc, bool Settled)[] _labels;
    private int _stamp;

    /// <param name="canPass">Whether a path may go through a node. It may start and end anywhere.</param>
    public Digraph(int nodes, IEnumerable<Arc> arcs, Func<int, bool> canPass)
    {
        Arcs = [.. arcs];
        _leaving = ArcsByNode(nodes, arc => arc.From);
        _entering = ArcsByNode(nodes, arc => arc.To);
        _canPass = [.. Enumerable.Range(0, nodes).Select(canPass)];
        _distancesTo = new PathCost?[nodes][];
        _labels = new (int, PathCost, int, bool)[nodes];
    }

    public ImmutableArray<Arc> Arcs { get; }

    /// <summary>The cost of the shortest path, or null if there is none.</summary>
    public PathCost? Distance(int from, int to) => DistancesTo(to)[from];

    /// <summary>The arcs of a shortest path, or null if there is none.</summary>
    /// <param name="toll">What it costs to take an arc, on top of its own cost. Null closes the arc.</param>
    public int[]? ShortestPath(int from, int to, Func<int, PathCost?> toll)
    {
        PathCost?[] remaining = DistancesTo(to);
        _queue.Clear();
        _labels[from] = (++_stamp, default, -1, false);
        _queue.Enqueue(from, default);
        while (_queue.TryDequeue(out int node, out _))
        {
            if (node == to)
                return TraceBack(to);
            if (_labels[node].Settled)
                continue;
            _labels[node].Settled = true;
            foreach (int arc in _leaving[node])
            {
                int next = Arcs[arc].To;
                if ((next != to && !_canPass[next]) || remaining[next] is not { } rest || toll(arc) is not { } extra)
                    continue;
                PathCost cost = _labels[node].Cost + Arcs[arc].Cost + extra;
                if (_labels[next].Stamp == _stamp && _labels[next].Cost <= cost)
                    continue;
                _labels[next] = (_stamp, cost, arc, false);
                _queue.Enqueue(next, (cost + rest, next));
            }
        }

        return null;
    }

    /// <summary>A lower bound on <see cref="ShortestPath"/> that looks at the first arc alone; null if there is surely no path.</summary>
    public PathCost? LeastCost(int from, int to, Func<int, PathCost?> toll)
    {
        PathCost?[] remaining = DistancesTo(to);
        PathCost? least = null;
        foreach (int arc in _leaving[from])
        {
            int next = Arcs[arc].To;
            if ((next == to || _canPass[next]) && Arcs[arc].Cost + remaining[next] is { } cost && !(least <= cost) && toll(arc) is not null)
                least = cost;
        }

        return least;
    }

    private PathCost?[] DistancesTo(int target)
    {
        if (_distancesTo[target] is { } known)
            return known;
        PathCost?[] distances = _distancesTo[target] = new PathCost?[_leaving.Length];
        PriorityQueue<int, PathCost> queue = new();
        distances[target] = default(PathCost);
        queue.Enqueue(target, default);
        while (queue.TryDequeue(out int node, out PathCost distance))
        {
            if (distance != distances[node] || (node != target && !_canPass[node]))
                continue;
            foreach (int arc in _entering[node])
            {
                (int previous, PathCost cost) = (Arcs[arc].From, distance + Arcs[arc].Cost);
                if (distances[previous] <= cost)
                    continue;
                distances[previous] = cost;
                queue.Enqueue(previous, cost);
            }
        }

        return distances;
    }

    private int[] TraceBack(int to)
    {
        Stack<int> arcs = [];
        for (int arc = _labels[to].Arc; arc >= 0; arc = _labels[Arcs[arc].From].Arc)
            arcs.Push(arc);
        return [.. arcs];
    }

    private int[][] ArcsByNode(int nodes, Func<Arc, int> end)
    {
        ILookup<int, int> byNode = Enumerable.Range(0, Arcs.Length).ToLookup(arc => end(Arcs[arc]));
        return [.. Enumerable.Range(0, nodes).Select(node => byNode[node].ToArray())];
    }
}
