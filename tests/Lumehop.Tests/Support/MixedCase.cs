using Lumehop.Planning;

namespace Lumehop.Tests.Support;

/// <summary>A small seeded problem that combines many features. Half of its demands are planned first, and that plan is grown.</summary>
/// <remarks>scripts/compare-plans compiles this file, Build.cs and Flex.cs against earlier revisions, without xUnit.</remarks>
internal sealed class MixedCase
{
    public const int Count = 100;

    private static readonly double[] Rates = [10, 50, 100, 200, 400, 500];

    private readonly SeededRandom _random;
    private readonly Network _network;
    private readonly ProblemSettings _settings;
    private readonly Demand[] _demands;
    private readonly DisjointGroup[] _groups;

    public MixedCase(int seed)
    {
        _random = new SeededRandom(seed);
        _network = Build.RandomNetwork(seed, nodes: 4 + _random.Next(5), extraLinks: _random.Next(7), longestKm: OneIn(2) ? 400 : 1500);
        _settings = DrawSettings(seed);
        Demand[] demands = [.. Build.RandomDemands(seed, _network, 4 + _random.Next(14)).Select(DrawTerms)];
        if (_settings.Qot == QotModel.Coherent && seed % 3 == 1)
            demands = [.. demands.Select(FixFrequency)];
        _groups = [.. Enumerable.Range(0, _random.Next(3)).Select(_ => DrawGroup(demands))];
        HashSet<string> grouped = [.. _groups.SelectMany(group => group.DemandIds)];
        _demands = [.. demands.Select(demand => demand with { MayShare = !grouped.Contains(demand.Id) })];
        Options = new PlanOptions { Iterations = 300, Seed = seed, Minimize = [(Objective)_random.Next(4)] };
    }

    public PlanOptions Options { get; }

    public Problem FirstHalf() => ProblemOf(_demands[..(_demands.Length / 2)], live: []);

    public Problem GrownFrom(Plan first) => ProblemOf(_demands, first.Connections);

    private Problem ProblemOf(Demand[] demands, ImmutableArray<Connection> live)
    {
        HashSet<string> ids = [.. demands.Select(demand => demand.Id)];
        IEnumerable<DisjointGroup> groups = _groups.Where(group => ids.IsSupersetOf(group.DemandIds));
        return new Problem(_network, demands, _settings, Flex.Equipment, groups) { Live = live };
    }

    private bool OneIn(int count) => _random.Next(count) == 0;

    private ProblemSettings DrawSettings(int seed)
    {
        QotModel model = OneIn(2) ? QotModel.Coherent : (QotModel)_random.Next(4);
        bool flexible = model == QotModel.Coherent;
        return new ProblemSettings
        {
            Qot = model,
            ReachKm = model == QotModel.Reach ? 1600 : null,
            Wavelengths = (2 + _random.Next(10)) * (flexible ? 5 : 1),
            Duplex = OneIn(2),
            AllowSplit = flexible && OneIn(4),
            Load = flexible && OneIn(8) ? ChannelLoad.Actual : default,
            WorstChannel = flexible && seed % 5 == 0,
            RegeneratorPools = OneIn(4) ? Build.RandomPools(seed, _network, largest: 4) : null,
            Protection = OneIn(3) ? (Protection)_random.Next(4) : Protection.None,
            Unprotectable = (Unprotectable)_random.Next(2),
            ProtectionStyle = (ProtectionStyle)_random.Next(2),
        };
    }

    private Demand DrawTerms(Demand demand)
    {
        bool flexible = _settings.Qot == QotModel.Coherent;
        string[] others = [.. _network.Nodes.Select(node => node.Name).Except([demand.From, demand.To])];
        return demand with
        {
            Gbps = flexible ? Rates[_random.Next(Rates.Length)] : null,
            MaySplit = flexible && OneIn(6),
            Route = new RouteRules { Via = DrawWaypoint(others[0]), Avoid = DrawWaypoint(others[^1]) },
            MaxLatencyMs = OneIn(10) ? 8 : null,
            Priority = OneIn(10) ? 1 : 0,
        };
    }

    /// <summary>Every third demand takes a centre low in the band, on whole slots or between them.</summary>
    private static Demand FixFrequency(Demand demand, int index) =>
        index % 3 == 0 ? demand with { FrequencyThz = 191.35 + (0.00625 * index) } : demand;

    private ImmutableArray<Waypoint> DrawWaypoint(string node) =>
        OneIn(8) ? [new Waypoint(WaypointKind.Node, node) { Loose = OneIn(2) }] : [];

    private DisjointGroup DrawGroup(Demand[] demands)
    {
        int first = _random.Next(demands.Length - 1);
        int second = first + 1 + _random.Next(demands.Length - first - 1);
        return new DisjointGroup([demands[first].Id, demands[second].Id], (Disjointness)_random.Next(2));
    }
}
