namespace Lumehop.Tests.Planning.Joint;

/// <summary>Seeded problems that are small enough to enumerate.</summary>
internal static class TinyCases
{
    public static Problem Draw(int seed, QotModel model, bool pools, bool duplex)
    {
        SeededRandom random = new(seed + 1000);
        int nodes = model == QotModel.Ook ? 4 : 4 + random.Next(2);
        Network network = Build.RandomNetwork(seed, nodes, extraLinks: 1 + random.Next(6 - nodes), longestKm: 2200);
        ProblemSettings settings = new()
        {
            Qot = model,
            ReachKm = model == QotModel.Reach ? 2200 : null,
            Wavelengths = 1 + (seed % 3),
            Duplex = duplex,
            RegeneratorPools = pools ? Planned.RandomPools(seed, network, largest: 2) : null,
        };

        // At the built-in prices, cost would rank plans much as sites and regenerators do.
        Equipment equipment = seed % 2 == 0 ? new() : new() { Prices = new Prices { Regenerator = 1, Site = 0.5, ChannelOnLink = 0.75 } };

        // So few lightpaths would hardly disturb each other at the built-in crosstalk.
        equipment = equipment with { Ook = new OokEquipment { Node = new OokNode { CrosstalkDb = -21 } } };
        return new Problem(network, Build.RandomDemands(seed, network, count: model == QotModel.Ook ? 4 : 5), settings, equipment);
    }

    public static string Describe(Problem problem) => string.Join(
        "; ",
        $"W = {problem.Settings.Wavelengths}",
        string.Join(' ', problem.Network.Links.Select(link => $"{link.Id}:{link.LengthKm}")),
        string.Join(' ', problem.Demands.Select(demand => $"{demand.From}>{demand.To}")),
        $"pools {string.Join(' ', problem.Settings.RegeneratorPools?.Select(pool => $"{pool.Key}:{pool.Value}") ?? ["unlimited"])}");
}
