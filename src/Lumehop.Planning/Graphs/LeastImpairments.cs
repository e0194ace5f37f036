using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Planning.Graphs;

/// <summary>
/// A lower bound on the impairments between two nodes: one Dijkstra tree for each term, so terms may come from different routes.
/// </summary>
internal sealed class LeastImpairments(Problem problem, QualityModel quality)
{
    private readonly Dictionary<int, double[][]> _bySource = [];

    /// <summary>Null if no route joins the two.</summary>
    public RouteTerms? Between(int from, int to)
    {
        if (!_bySource.TryGetValue(from, out double[][]? least))
            least = _bySource[from] = [.. Enumerable.Range(0, RouteTerms.Count).Select(term => LeastFrom(from, term))];
        return double.IsNaN(least[0][to]) ? null : new RouteTerms(least[0][to], least[1][to], least[2][to], least[3][to]);
    }

    private double[] LeastFrom(int source, int term)
    {
        Network network = problem.Network;
        double[] least = [.. Enumerable.Repeat(double.NaN, network.Nodes.Length)];
        PriorityQueue<int, double> queue = new([(source, 0.0)]);
        while (queue.TryDequeue(out int node, out double sum))
        {
            if (!double.IsNaN(least[node]))
                continue;
            least[node] = sum;
            foreach (int fibre in network.FibresFrom(node))
            {
                if (double.IsNaN(least[network.Fibres[fibre].To]) && FibreGraph.IsUsable(problem, fibre))
                    queue.Enqueue(network.Fibres[fibre].To, sum + quality.TermsOf(fibre)[term]);
            }
        }

        return least;
    }
}
