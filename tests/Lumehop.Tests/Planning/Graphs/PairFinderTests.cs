using Lumehop.Model;
using Lumehop.Planning.Graphs;

namespace Lumehop.Tests.Planning.Graphs;

public sealed class PairFinderTests
{
    private const int Nodes = 7;

    [Theory]
    [InlineData(Protection.Link, 2000, 400)]
    [InlineData(Protection.Node, 2000, 400)]
    [InlineData(Protection.Srlg, 2000, 400)]
    [InlineData(Protection.Srlg, 0, 60)]
    [InlineData(Protection.NodeSrlg, 2000, 400)]
    [InlineData(Protection.NodeSrlg, 0, 60)]
    public void MatchesBruteForce(Protection protection, int mostBranches, int cases)
    {
        HashSet<int> riskCounts = [];
        for (int seed = 0; seed < cases; seed++)
        {
            Random random = new(seed);
            Network network = RandomNetwork(random);
            float[] costs = [.. network.Fibres.Select(_ => random.Next(12) == 0 ? float.PositiveInfinity : random.Next(6))];
            int[][] routes = [.. Routes(network, costs, [0], [])];
            Risk[] Shared(int[] one, int[] other) => [.. Risks(network, protection, one).Intersect(Risks(network, protection, other))];
            (int, float) Value(int[] one, int[] other) => (Shared(one, other).Length, one.Concat(other).Sum(fibre => costs[fibre]));

            RoutePair? pair = PairFinder.Find(new DisjointPairProblem(network, 0, 1, protection, costs), mostBranches);

            Assert.Equal(routes.Length == 0, pair is null);
            if (pair is null)
                continue;
            Assert.True(pair.Proved);
            Assert.Contains(routes, route => route.SequenceEqual(pair.First));
            Assert.Contains(routes, route => route.SequenceEqual(pair.Second));
            Assert.Equal(routes.SelectMany(_ => routes, Value).Min(), Value(pair.First, pair.Second));
            Assert.Equal(Shared(pair.First, pair.Second), pair.Shared.ToArray());
            riskCounts.Add(pair.Shared.Length);
        }

        Assert.Superset(new HashSet<int> { 0, 1, 2 }, riskCounts);
    }

    private static Network RandomNetwork(Random random) => new(
        Enumerable.Range(0, Nodes).Select(node => new Node($"N{node}")),
        Enumerable.Range(0, random.Next(7, 14)).Select(link =>
        {
            int from = random.Next(Nodes);
            return new Link($"L{link}", $"N{from}", $"N{(from + random.Next(1, Nodes)) % Nodes}", 1)
            {
                OneWay = random.Next(5) == 0,
                Srlgs = [.. Enumerable.Range(0, 4).Where(_ => random.Next(5) == 0).Select(duct => $"D{duct}")],
            };
        }));

    private static IEnumerable<int[]> Routes(Network network, float[] costs, int[] nodes, int[] fibres) => nodes[^1] == 1
        ? [fibres]
        : network.FibresFrom(nodes[^1])
            .Where(fibre => float.IsFinite(costs[fibre]) && !nodes.Contains(network.Fibres[fibre].To))
            .SelectMany(fibre => Routes(network, costs, [.. nodes, network.Fibres[fibre].To], [.. fibres, fibre]));

    private static IEnumerable<Risk> Risks(Network network, Protection protection, int[] route)
    {
        foreach (Fibre fibre in route.Select(index => network.Fibres[index]))
        {
            yield return new Risk(RiskKind.Link, network.Links[fibre.Link].Id);
            if (protection is Protection.Node or Protection.NodeSrlg && fibre.To != 1)
                yield return new Risk(RiskKind.Node, network.Nodes[fibre.To].Name);
            foreach (string srlg in protection is Protection.Srlg or Protection.NodeSrlg ? network.Links[fibre.Link].Srlgs : [])
                yield return new Risk(RiskKind.Srlg, srlg);
        }
    }
}
