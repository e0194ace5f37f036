namespace Lumehop.Tests.Support;

/// <summary>Short ways to write small problems.</summary>
internal static class Build
{
    /// <summary>Links get the ids "A-B", and "A-B#2" for a parallel one.</summary>
    public static Network Network(params (string From, string To, double Km)[] links) => new(
        links.SelectMany(link => new[] { link.From, link.To }).Distinct().Select(name => new Node(name)),
        links.Select((link, index) =>
        {
            int earlier = links.Take(index).Count(other => other.From == link.From && other.To == link.To);
            return new Link($"{link.From}-{link.To}{(earlier > 0 ? $"#{earlier + 1}" : "")}", link.From, link.To, link.Km);
        }));

    /// <summary>Demands get the ids "d1", "d2" and so on.</summary>
    public static Demand[] Demands(params (string From, string To, int Count)[] rows) =>
        [.. rows.Select((row, index) => new Demand($"d{index + 1}", row.From, row.To) { Count = row.Count })];

    public static Route Route(Network network, params string[] nodes)
    {
        int FibreBetween(string from, string to) =>
            network.FibresFrom(network.NodeIndex(from)).First(fibre => network.Fibres[fibre].To == network.NodeIndex(to));

        return new Route(network, nodes.Zip(nodes.Skip(1), FibreBetween));
    }

    /// <summary>A connected network of seeded shape, with links of up to the given length.</summary>
    public static Network RandomNetwork(int seed, int nodes, int extraLinks, double longestKm)
    {
        SeededRandom random = new(seed);
        List<(string, string, double)> links = [];
        for (int link = 1; link < nodes + extraLinks; link++)
        {
            int from = link < nodes ? link : random.Next(nodes);
            int to = link < nodes ? random.Next(link) : (from + 1 + random.Next(nodes - 1)) % nodes;
            links.Add(($"N{from}", $"N{to}", Math.Round(longestKm * (0.1 + (0.9 * random.NextDouble())))));
        }

        return Network([.. links]);
    }

    public static Demand[] RandomDemands(int seed, Network network, int count)
    {
        SeededRandom random = new(~seed);
        int nodes = network.Nodes.Length;
        return Demands([.. Enumerable.Range(0, count).Select(_ =>
        {
            int from = random.Next(nodes);
            return (network.Nodes[from].Name, network.Nodes[(from + 1 + random.Next(nodes - 1)) % nodes].Name, 1);
        })]);
    }

    public static ImmutableSortedDictionary<string, int> RandomPools(int seed, Network network, int largest)
    {
        SeededRandom random = new(seed);
        (string Node, int Size)[] pools = [.. network.Nodes.Select(node => (node.Name, random.Next(largest + 1)))];
        return pools.ToImmutableSortedDictionary(pool => pool.Node, pool => pool.Size);
    }
}
