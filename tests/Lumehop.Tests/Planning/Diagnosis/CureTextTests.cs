using Lumehop.Formats;
using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Diagnosis;

/// <summary>Carries out the words of each cure on the input, and plans again.</summary>
public sealed class CureTextTests
{
    private const int Seeds = 4;

    /// <summary>A model, what is made short, and the change that must be among the cures.</summary>
    public static TheoryData<QotModel, string, string> Shortages { get; } = new()
    {
        { QotModel.Ideal, "spectrum", "--wavelengths" },
        { QotModel.Ook, "spectrum", "--wavelengths" },
        { QotModel.Coherent, "spectrum", "--wavelengths" },
        { QotModel.Coherent, "band", "bandMaxThz" },
        { QotModel.Coherent, "tuning", "a second fibre pair" },
        { QotModel.Reach, "fill", "--max-fill" },
        { QotModel.Coherent, "fill", "--max-fill" },
        { QotModel.Ook, "pools", "more regenerator" },
        { QotModel.Coherent, "pools", "more regenerator" },
        { QotModel.Reach, "sites", "'regenerate' set to yes" },
        { QotModel.Coherent, "sites", "'regenerate' set to yes" },
        { QotModel.Reach, "reach", "--reach-km" },
        { QotModel.Ook, "reach", "minimumQDb" },
        { QotModel.Coherent, "reach", "requiredOsnrDb" },
        { QotModel.Coherent, "margin", "--margin-db" },
        { QotModel.Coherent, "rate", "--split" },
        { QotModel.Reach, "pairs", "--unprotectable" },
        { QotModel.Coherent, "pairs", "--unprotectable" },
        { QotModel.Ook, "latency", "a latency limit" },
        { QotModel.Coherent, "latency", "a latency limit" },
    };

    public static TheoryData<int> MixedSeeds { get; } = new(Enumerable.Range(0, 30));

    [Theory]
    [MemberData(nameof(Shortages))]
    public void Each_cure_serves_what_it_says(QotModel model, string shortage, string expected)
    {
        Plan[] plans = [.. Enumerable.Range(0, Seeds).Select(seed => Solve(Starved(model, shortage, seed)))];

        foreach (Plan plan in plans)
            RequireTrueCures(plan);

        Assert.Contains(plans.SelectMany(plan => plan.Blocked), blocked => Names(blocked.Cure, expected));
        Assert.Contains(plans, plan => Names(plan.CureForAll?.Cure ?? "", expected));
    }

    [Theory]
    [MemberData(nameof(MixedSeeds))]
    public void So_it_does_in_any_mix_of_features(int seed)
    {
        MixedCase mix = new(seed);
        Plan first = Solve(mix.FirstHalf());

        RequireTrueCures(Solve(mix.GrownFrom(first)));
    }

    [Theory]
    [InlineData(QotModel.Ook, "spectrum", "--wavelengths")]
    [InlineData(QotModel.Coherent, "band", "bandMaxThz")]
    [InlineData(QotModel.Coherent, "tuning", "a second fibre pair")]
    [InlineData(QotModel.Reach, "sites", "'regenerate' set to yes")]
    [InlineData(QotModel.Reach, "reach", "--reach-km")]
    [InlineData(QotModel.Reach, "pairs", "--unprotectable")]
    public void So_it_does_past_huts_and_its_remedy_lists_spans(QotModel model, string shortage, string expected)
    {
        Plan[] plans = [.. Enumerable.Range(0, Seeds).Select(seed => Solve(WithHuts(Starved(model, shortage, seed))))];

        foreach (Plan plan in plans)
        {
            RequireTrueCures(plan);
            IEnumerable<Remedy> remedies = plan.Blocked.Select(blocked => blocked.Remedy).Append(plan.CureForAll?.Remedy).OfType<Remedy>();
            Assert.Subset(plan.Problem.Network.Links.Select(span => span.Id).ToHashSet(), remedies.SelectMany(LinksIn).ToHashSet());
        }

        Assert.Contains(plans.Select(plan => plan.CureForAll), all => all?.Remedy is not null && Names(all.Cure, expected));
    }

    [Fact]
    public void So_it_does_for_800G_across_a_continent()
    {
        string links = Repository.File("examples/conus/links.csv");
        string traffic = Repository.File("tests/Lumehop.Tests/Faults/false-cure/traffic.csv");
        using Workspace folder = new();

        Tool.Run("plan", "--network", links, "--traffic", traffic, "--iterations", "50", "--out", folder.PathOf("plan.json"));
        Plan plan = PlanFile.Read(folder.PathOf("plan.json"));

        Assert.Equal(["--split"], CureText.ChangesIn(Assert.Single(plan.Blocked).Cure));
        RequireTrueCures(plan);
    }

    private static bool Names(string cure, string expected) =>
        CureText.ChangesIn(cure).Any(change => change.Contains(expected, StringComparison.Ordinal));

    private static IEnumerable<string> LinksIn(Remedy remedy)
    {
        IEnumerable<string> shared = remedy.Risks.Where(risk => risk.Kind == RiskKind.Link).Select(risk => risk.Id);
        return remedy.FullLinks.Concat(remedy.DoubledLinks).Concat(shared).Append(remedy.ShortLink).OfType<string>();
    }

    /// <summary>Cuts each link at huts, into spans of less than 100 km.</summary>
    private static Problem WithHuts(Problem plain)
    {
        static string[] HutsOn(Link link) => [.. Enumerable.Range(0, (int)(link.LengthKm!.Value / 100)).Select(at => $"H{link.Id}.{at}")];
        static IEnumerable<Link> SpansOf(Link link)
        {
            string[] stops = [link.From, .. HutsOn(link), link.To];
            double? km = link.LengthKm / (stops.Length - 1);
            return stops.Skip(1).Select((to, at) => new Link($"{link.Id}/{at}", stops[at], to, km) { Pair = link.Id });
        }

        IEnumerable<Node> huts = plain.Network.Links.SelectMany(HutsOn).Select(name => new Node(name) { Type = NodeType.Ila });
        Network network = new(plain.Network.Nodes.Concat(huts), plain.Network.Links.SelectMany(SpansOf));
        return new Problem(network, plain.Demands, plain.Settings, plain.Equipment);
    }

    private static void RequireTrueCures(Plan plan)
    {
        Assert.Equal(plan.Blocked.IsEmpty, plan.CureForAll is null);
        foreach (BlockedConnection blocked in plan.Blocked.Take(3))
        {
            if (blocked.Remedy is null)
                Assert.Matches("has not been tried|No cure that was tried", blocked.Cure);
            else
                RequireServed(plan, blocked.Cure, [blocked.Id]);
        }

        if (plan.CureForAll is { Remedy: not null } forAll)
            RequireServed(plan, forAll.Cure, [.. plan.Blocked.Select(blocked => blocked.Id)]);
    }

    /// <summary>Adds only these blocked demands to the plan, under the changed input.</summary>
    private static void RequireServed(Plan plan, string cure, string[] ids)
    {
        Problem changed = CureText.CarryOut(cure, plan.Problem, ids);
        HashSet<string> others = [.. plan.Blocked.Select(blocked => blocked.Id).Except(ids)];
        IEnumerable<Demand> demands = changed.Demands.Where(demand => !others.Contains(demand.Id));
        IEnumerable<DisjointGroup> groups = changed.DisjointGroups.Where(group => !others.Overlaps(group.DemandIds));

        Plan after = Solve(new Problem(changed.Network, demands, changed.Settings, changed.Equipment, groups) { Live = plan.Connections });

        Assert.True(after.Blocked.IsEmpty, $"{string.Join(", ", ids)}: {cure} Then: {after.Blocked.FirstOrDefault()?.Cure}");
    }

    private static Plan Solve(Problem problem) =>
        Planner.Solve(problem, new PlanOptions { Iterations = 300, Threads = 1 }, TestContext.Current.CancellationToken);

    private static Problem Starved(QotModel model, string shortage, int seed)
    {
        bool flexible = model == QotModel.Coherent;
        double reachKm = flexible ? 4500 : 2500;
        double longestOverReach = shortage switch { "reach" => 2, "pools" or "sites" or "margin" => 0.9, "rate" => 0.4, _ => 0.2 };
        Network network = Build.RandomNetwork(seed, nodes: 7, extraLinks: 2, longestKm: reachKm * longestOverReach);
        network = new(network.Nodes.Select(node => node with { CanRegenerate = shortage != "sites" }), network.Links);
        ProblemSettings settings = new()
        {
            Qot = model,
            ReachKm = model == QotModel.Reach ? reachKm : null,
            Load = flexible && seed % 3 == 0 ? ChannelLoad.Actual : default,
            Duplex = seed % 2 == 0,
            Wavelengths = shortage == "spectrum" ? (flexible ? 8 : 2) : flexible ? null : 8,
            MaxFill = shortage == "fill" ? 0.25 : 1,
            RegeneratorPools = shortage == "pools" ? Planned.RandomPools(seed, network, largest: 1) : null,
            Protection = shortage == "pairs" ? (Protection)(1 + (seed % 3)) : Protection.None,
        };
        IEnumerable<Demand> demands = Build.RandomDemands(seed, network, count: 10).Select(demand => demand with
        {
            Gbps = !flexible ? null : shortage == "rate" ? 400 : 100,
            Mode = flexible && shortage != "rate" ? "slow" : null,
            MaxLatencyMs = shortage == "latency" ? 2 : null,
        });
        return new Problem(network, demands, settings, flexible ? Flex.Equipment with { Coherent = CoherentFor(shortage) } : null);
    }

    private static CoherentEquipment CoherentFor(string shortage)
    {
        CoherentEquipment usual = Flex.Equipment.Coherent;
        return usual with
        {
            BandMinThz = 193.1,
            BandMaxThz = shortage switch { "band" or "tuning" => 193.2, "rate" => 195, _ => 193.5 },
            MarginDb = shortage == "margin" ? 8 : usual.MarginDb,
            Transceivers = [.. usual.Transceivers.Select(part => shortage == "tuning" ? part with { MaxThz = 193.2 } : part)],
        };
    }
}
