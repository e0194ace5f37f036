namespace Lumehop.Tests.Planning.Joint.Exact;

/// <summary>
/// Seeded problems with an operator's constraints, small enough for <see cref="PlanProgram"/>: tight bands, shared carriers,
/// protection, optical switches, pools, barred channels, live circuits and spares.
/// </summary>
internal sealed class OperatorCases
{
    // A ring, a ring with a chord, a triangle with a spur, and two triangles that meet at one node, with a way round it.
    private static readonly string[] Shapes = ["AB BC CD DA", "AB BC CD DA AC", "AB BC CA CD", "AB BC CA CD DE EC BD"];
    private static readonly double[] Rates = [50, 100, 100, 300];

    private readonly SeededRandom _random;
    private readonly bool _isCoherent;
    private readonly int _slots;

    private OperatorCases(int seed, bool isCoherent)
    {
        (_random, _isCoherent) = (new SeededRandom(seed), isCoherent);
        _slots = isCoherent ? 6 + (2 * _random.Next(6)) : 1 + _random.Next(4);
    }

    public static Problem Draw(int seed, bool isCoherent, bool isProtected) => new OperatorCases(seed, isCoherent).Draw(isProtected);

    public static string Describe(Problem problem)
    {
        static string Counts(IEnumerable<KeyValuePair<string, int>> counts) =>
            string.Join(' ', counts.Select(at => $"{at.Key}:{at.Value}"));
        static string LinkWords(Link link) => $"{link.Id}:{link.LengthKm}{string.Concat(link.Barred.Select(bar => $"!{bar.First}"))}";

        ProblemSettings settings = problem.Settings;
        return string.Join(
            "; ",
            $"W = {settings.Wavelengths}, {(settings.Duplex ? "duplex" : "one-way")}, {settings.ProtectionStyle}",
            string.Join(' ', problem.Network.Links.Select(LinkWords)),
            string.Join(' ', problem.Demands.Select(demand => $"{demand.From}>{demand.To}:{demand.Gbps}:{problem.ProtectionOf(demand)}")),
            $"pools {(settings.RegeneratorPools is { } pools ? Counts(pools) : "unlimited")}",
            $"spares {Counts(settings.SpareRegenerators)}",
            $"{problem.Live.Length} live");
    }

    private bool OneIn(int count) => _random.Next(count) == 0;

    private Problem Draw(bool isProtected)
    {
        Network network = DrawNetwork();
        Protection protection = OneIn(2) ? Protection.Link : Protection.Node;
        List<Demand> demands = [];
        for (int count = isProtected ? 3 : 4 + _random.Next(2); demands.Count < count;)
        {
            bool asksForBackup = isProtected && (demands.Count == 0 || !OneIn(3));
            demands.Add(DrawDemand(network, demands) with { Protection = asksForBackup ? protection : Protection.None });
        }

        ProblemSettings settings = DrawSettings(network);
        Equipment equipment = DrawEquipment();
        ImmutableArray<Connection> live = OneIn(3)
            ? new PlanProgram(new Problem(network, demands[..1], settings, equipment)).Best([Objective.Cost]).Connections
            : [];
        string? spare = OneIn(3) ? network.Nodes[_random.Next(network.Nodes.Length)].Name : null;
        if (spare is not null && settings.RegeneratorPools is null)
            settings = settings with { SpareRegenerators = Planned.Pools((spare, 1)) };
        return new Problem(network, demands, settings, equipment) { Live = live };
    }

    private Network DrawNetwork()
    {
        double longestKm = _isCoherent && OneIn(2) ? 600 : 1500;
        Link DrawLink(string ends) => new(ends, ends[..1], ends[1..], Math.Round(longestKm * (0.15 + (0.85 * _random.NextDouble()))))
        {
            Barred = OneIn(6) ? [new SlotRange(1 + _random.Next(_slots), 1)] : [],
        };

        string shape = Shapes[_random.Next(Shapes.Length)];
        IEnumerable<Node> nodes = shape.Where(char.IsLetter).Distinct().Select(name => new Node($"{name}"));
        return new Network(nodes, [.. shape.Split(' ').Select(DrawLink)]);
    }

    private Demand DrawDemand(Network network, List<Demand> earlier)
    {
        int nodes = network.Nodes.Length;
        int first = _random.Next(nodes);
        (string from, string to) = (network.Nodes[first].Name, network.Nodes[(first + 1 + _random.Next(nodes - 1)) % nodes].Name);

        // Requests with the same ends can share a carrier.
        if (earlier.Count > 0 && OneIn(3))
            (from, to) = (earlier[^1].From, earlier[^1].To);
        return new Demand($"d{earlier.Count + 1}", from, to) { Gbps = _isCoherent ? Rates[_random.Next(Rates.Length)] : null };
    }

    private ProblemSettings DrawSettings(Network network) => new()
    {
        Qot = _isCoherent ? QotModel.Coherent : QotModel.Reach,
        ReachKm = _isCoherent ? null : 1500,
        Wavelengths = _slots,
        Duplex = OneIn(2),
        ProtectionStyle = (ProtectionStyle)_random.Next(2),
        RegeneratorPools = OneIn(4) ? Build.RandomPools(_random.Next(1000), network, largest: 2) : null,
    };

    private Equipment DrawEquipment()
    {
        // At the built-in prices, cost would rank plans much as sites and regenerators do.
        Prices prices = OneIn(2) ? new Prices() : new Prices { Regenerator = OneIn(2) ? 1 : null, Site = 0.5, ChannelOnLink = 0.75 };

        // A narrow band keeps the physics quick.
        return Flex.Equipment with { Prices = prices, Coherent = Flex.Equipment.Coherent with { BandMinThz = 193, BandMaxThz = 193.2 } };
    }
}
