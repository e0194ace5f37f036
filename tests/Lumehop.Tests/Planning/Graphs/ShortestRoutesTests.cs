using Lumehop.Physics;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Routing;

namespace Lumehop.Tests.Planning.Graphs;

public class ShortestRoutesTests
{
    public static TheoryData<int> Seeds => new(Enumerable.Range(0, 20));

    [Theory, MemberData(nameof(Seeds))]
    public void Yen_lists_every_simple_route_once_and_shortest_first(int seed)
    {
        // Short whole lengths make many ties, and the extra links include parallel ones.
        Network shape = Build.RandomNetwork(seed, nodes: 6, extraLinks: 7, longestKm: 4);
        Network network = new(shape.Nodes, shape.Links.Select((link, index) => link with { OneWay = index % 4 == 3 }));
        bool duplex = seed % 2 == 1;
        FibreGraph graph = FibreGraph.ByLength(new Problem(network, [], new ProblemSettings { Duplex = duplex }));
        for (int to = 1; to < network.Nodes.Length; to++)
        {
            Route[] all = [.. BruteForce(network, [], 0, to).Where(route => !duplex || route.Reversed() is not null)];

            Route[] found = [.. graph.Routes(0, to)];

            Assert.Equal(all.Select(route => (route.LengthKm, route.Hops)).Order(), found.Select(route => (route.LengthKm, route.Hops)));
            Assert.True(found.ToHashSet().SetEquals(all));
        }
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_shortcuts_of_the_transparency_test_change_no_answer(int seed)
    {
        Problem problem = new(Build.RandomNetwork(seed, nodes: 8, extraLinks: 6, longestKm: 2500), []);
        QualityModel quality = QualityModel.For(problem);
        CandidateRoutes routes = new(problem, quality, k: 3);
        for (int to = 1; to < 8; to++)
        {
            IEnumerable<Route> shortest = FibreGraph.ByLength(problem).Routes(0, to).Take(3);
            Route[] transparent = [.. shortest.Where(route => quality.IsTransparent(quality.TermsOf(route.Fibres.AsSpan())))];

            Assert.Equal(transparent.Length > 0, routes.IsTransparent(0, to));
            Assert.Equal(transparent.FirstOrDefault(), routes.BestTransparent(0, to, byHops: false));
            Assert.Equal(transparent.MinBy(route => route.Hops), routes.BestTransparent(0, to, byHops: true));
        }
    }

    [Fact]
    public void Parallel_links_are_different_routes()
    {
        Problem problem = new(Build.Network(("A", "B", 100), ("A", "B", 100)), []);

        Assert.Equal([0, 2], FibreGraph.ByLength(problem).Routes(0, 1).Select(route => route.Fibres.Single()).Order());
    }

    private static IEnumerable<Route> BruteForce(Network network, int[] fibres, int node, int to) =>
        node == to
            ? [new Route(network, fibres)]
            : network.FibresFrom(node)
                .Where(next => fibres.All(fibre => network.Fibres[fibre].From != network.Fibres[next].To))
                .SelectMany(next => BruteForce(network, [.. fibres, next], network.Fibres[next].To, to));
}
