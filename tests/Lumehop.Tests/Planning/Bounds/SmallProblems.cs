using Lumehop.Physics;

namespace Lumehop.Tests.Planning.Bounds;

/// <summary>Seeded problems with parallel and one-way links, small enough to try every route.</summary>
internal static class SmallProblems
{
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
        (Network network, QualityModel quality) = (problem.Network, QualityModel.For(problem));
        bool[,] joined = new bool[network.Nodes.Length, network.Nodes.Length];
        for (int node = 0; node < network.Nodes.Length; node++)
            Extend([node], []);
        return joined;

        bool Works(Route? route) => route is not null && quality.Judge([new Beam(route, SlotRange.Wavelength(1))])[0].Shortfall is null;

        void Extend(int[] nodes, int[] fibres)
        {
            foreach (int fibre in network.FibresFrom(nodes[^1]).Where(fibre => !nodes.Contains(network.Fibres[fibre].To)))
            {
                Route route = new(network, [.. fibres, fibre]);
                joined[nodes[0], route.Nodes[^1]] |= Works(route) && (!problem.Settings.Duplex || Works(route.Reversed()));
                Extend([.. route.Nodes], [.. route.Fibres]);
            }
        }
    }
}
