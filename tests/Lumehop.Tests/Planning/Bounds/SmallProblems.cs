using Lumehop.Physics;

namespace Lumehop.Tests.Planning.Bounds;

/// <summary>Seeded problems with parallel and one-way links, small enough to try every route.</summary>
internal static class SmallProblems
{
    public const int NoChain = int.MaxValue;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 48)];

    public static Problem Random(int seed)
    {
        SeededRandom random = new(seed);
        Network pairs = Build.RandomNetwork(seed, nodes: 10, extraLinks: 5, longestKm: 2400);
        Network network = new(pairs.Nodes, pairs.Links.Select(link => link with { OneWay = random.Next(8) == 0 }));
        ProblemSettings settings = (seed % 3) switch
        {
            0 => new() { Qot = QotModel.Ideal },
            1 => new() { Qot = QotModel.Ook },
            _ => Planned.Reach(2300, wavelengths: null),
        };
        settings = settings with
        {
            Duplex = seed % 2 == 0,
            RegeneratorPools = seed % 5 == 0 ? Planned.Pools([.. network.Nodes.Select(node => (node.Name, random.Next(2) * 1000))]) : null,
        };
        return new Problem(network, Build.RandomDemands(seed, network, 40), settings);
    }

    /// <summary>Whether some simple route from one node to another passes the checker's test alone.</summary>
    public static bool[,] Joined(Problem problem)
    {
        bool[,] joined = new bool[problem.Network.Nodes.Length, problem.Network.Nodes.Length];
        foreach (Route route in Lightpaths(problem))
            joined[route.From, route.To] = true;
        return joined;
    }

    /// <summary>Every simple route that passes the checker's test alone.</summary>
    public static IEnumerable<Route> Lightpaths(Problem problem)
    {
        (Network network, QualityModel quality) = (problem.Network, QualityModel.For(problem));
        bool Works(Route? route) => route is not null && quality.Judge([new Beam(route, SlotRange.Wavelength(1))])[0].Shortfall is null;
        IEnumerable<Route> Extensions(int[] nodes, int[] fibres) =>
            from fibre in network.FibresFrom(nodes[^1])
            where !nodes.Contains(network.Fibres[fibre].To)
            let route = new Route(network, [.. fibres, fibre])
            from extension in Extensions([.. route.Nodes], [.. route.Fibres]).Prepend(route)
            select extension;

        return Enumerable.Range(0, network.Nodes.Length)
            .SelectMany(node => Extensions([node], []))
            .Where(route => Works(route) && (!problem.Settings.Duplex || Works(route.Reversed())));
    }

    /// <summary>The fewest regenerators that serve a request from the given sites, or <see cref="NoChain"/>.</summary>
    public static int FewestRegenerators(bool[,] joined, Request request, int[] sites)
    {
        int[] starts = [request.From];
        for (int count = 0; count <= sites.Length; count++)
        {
            if (starts.Any(start => joined[start, request.To]))
                return count;
            starts = [.. sites.Where(site => starts.Any(start => joined[start, site]))];
        }

        return NoChain;
    }
}
