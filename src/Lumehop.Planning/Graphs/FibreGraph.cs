using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>The fibres that a problem's lightpaths may take: in a duplex problem, only those with a way back.</summary>
internal sealed class FibreGraph
{
    private readonly Network _network;
    private readonly int[] _fibres;
    private readonly Digraph _graph;

    public FibreGraph(Problem problem, Func<int, PathCost> fibreCost)
    {
        _network = problem.Network;
        _fibres = [.. Enumerable.Range(0, _network.Fibres.Length).Where(fibre => IsUsable(problem, fibre))];
        _graph = new Digraph(
            _network.Nodes.Length,
            _fibres.Select(fibre => new Arc(_network.Fibres[fibre].From, _network.Fibres[fibre].To, fibreCost(fibre))),
            canPass: _ => true);
    }

    /// <summary>Routes by length, and by hops where lengths are equal or unknown.</summary>
    public static FibreGraph ByLength(Problem problem) =>
        new(problem, fibre => new PathCost(PathCost.Millimetres(problem.Network.FibreKm(fibre)), 1));

    public static FibreGraph ByHops(Problem problem) => new(problem, _ => new PathCost(1));

    public static bool IsUsable(Problem problem, int fibre) =>
        (!problem.Settings.Duplex || problem.Network.Fibres[fibre].Reverse >= 0) && (problem.Network.SpanMap?.IsOpen(fibre) ?? true);

    public PathCost? Distance(int from, int to) => _graph.Distance(from, to);

    /// <summary>Every simple route, cheapest first.</summary>
    public IEnumerable<Route> Routes(int from, int to) =>
        Yen.Paths(_graph, from, to).Select(arcs => new Route(_network, arcs.Select(arc => _fibres[arc])));
}
