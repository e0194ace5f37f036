using Lumehop.Planning;

namespace Lumehop.Tests.Core.Lifecycle;

/// <summary>A small coherent network in a tight band, with seeded huts, ducts, bands, grooming, protection, stock and candidates.</summary>
internal sealed class LifecycleCase
{
    private static readonly double[] Rates = [10, 10, 100, 100, 100, 200, 400, 400, 800];

    private readonly SeededRandom _random;
    private readonly Network _roadms;
    private readonly bool _grooms;
    private int _drawn;

    public LifecycleCase(int seed)
    {
        _random = new SeededRandom(~seed * 7919L);
        _roadms = Build.RandomNetwork(seed, nodes: 4 + _random.Next(3), extraLinks: 1 + _random.Next(4), longestKm: OneIn(3) ? 1500 : 300);
        _grooms = OneIn(3);
        Options = new PlanOptions { Iterations = 200, Seed = seed, Threads = 1 };
    }

    public PlanOptions Options { get; }

    public Problem Greenfield()
    {
        CoherentEquipment coherent = new() { BandMinThz = 193.1, BandMaxThz = 193.3 + (0.1 * _random.Next(3)) };
        Equipment equipment = new() { Coherent = OneIn(8) ? coherent.WithBands(["C", "L"]) : coherent };
        ProblemSettings settings = Flex.Settings with
        {
            Groom = _grooms && !OneIn(4),
            Duplex = !OneIn(6),
            AllowSplit = OneIn(3),
            Unprotectable = (Unprotectable)_random.Next(2),
            ProtectionStyle = !_grooms && OneIn(5) ? ProtectionStyle.OpticalSwitch : ProtectionStyle.Transceivers,
            RegeneratorPools = !_grooms && OneIn(6) ? Build.RandomPools(_random.Next(100), _roadms, largest: 4) : null,
        };
        return new Problem(WithHutsAndDucts(), Demands(3 + _random.Next(5)), settings, equipment) { Candidates = Offer() };
    }

    public GrowthOptions Change(Plan live)
    {
        string[] served = [.. live.Problem.Requests.Select(request => request.Id).Except(live.Blocked.Select(entry => entry.Id))];
        int mayMove = !_grooms && OneIn(3) ? 1 + _random.Next(2) : 0;
        return new GrowthOptions
        {
            Candidates = Offer(),
            Retire = [.. served.Where(_ => OneIn(6))],
            Stock = OneIn(3) ? [new StockItem(AnyNode(), "pluggable", 1 + _random.Next(3))] : [],
            ChangeSettings = settings => settings with { Groom = _grooms, MayMove = mayMove },
        };
    }

    public Demand[] Demands(int count, int? year = null) => [.. Enumerable.Range(0, count).Select(_ => Demand(year))];

    private Demand Demand(int? year)
    {
        string from = AnyNode();
        double gbps = Rates[_random.Next(Rates.Length)];
        return new Demand($"d{++_drawn}", from, AnyNode(but: from))
        {
            Gbps = gbps,
            Count = gbps == 10 ? 1 + _random.Next(3) : 1,
            Protection = OneIn(4) ? (Protection)(1 + _random.Next(4)) : null,
            MaxLatencyMs = OneIn(12) ? 6 : null,
            Year = year,
        };
    }

    private ImmutableArray<Candidate> Offer()
    {
        Candidate Draw(int index)
        {
            Link link = _roadms.Links[_random.Next(_roadms.Links.Length)];
            double price = 0.5 * (1 + _random.Next(12));
            return OneIn(4)
                ? new(link.From, AnyNode(but: link.From), CandidateKind.Fibre, price) { Km = 50 + _random.Next(400) }
                : new(link.From, link.To, index == 0 && OneIn(3) ? CandidateKind.LBand : CandidateKind.Fibre, price);
        }

        return OneIn(2) ? [] : [.. Enumerable.Range(0, 1 + _random.Next(2)).Select(Draw)];
    }

    private Network WithHutsAndDucts()
    {
        (List<Node> nodes, List<Link> spans) = ([.. _roadms.Nodes], []);
        foreach (Link link in _roadms.Links)
        {
            ImmutableArray<string> ducts = OneIn(4) ? [$"duct{_random.Next(2)}"] : [];
            if (!OneIn(3))
            {
                spans.Add(link with { Srlgs = ducts });
                continue;
            }

            string hut = $"H{nodes.Count}";
            nodes.Add(new Node(hut) { Type = NodeType.Ila });
            spans.Add(new Link($"{link.Id}.1", link.From, hut, link.LengthKm / 2) { Srlgs = ducts });
            spans.Add(new Link($"{link.Id}.2", hut, link.To, link.LengthKm / 2));
        }

        return new Network(nodes, spans);
    }

    private string AnyNode(string? but = null)
    {
        string[] names = [.. _roadms.Nodes.Select(node => node.Name).Where(name => name != but)];
        return names[_random.Next(names.Length)];
    }

    private bool OneIn(int count) => _random.Next(count) == 0;
}
