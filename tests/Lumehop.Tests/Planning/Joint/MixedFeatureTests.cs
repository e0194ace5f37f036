using Lumehop.Formats;
using Lumehop.Planning;
using Lumehop.Report;

namespace Lumehop.Tests.Planning.Joint;

/// <summary>Each feature has tests of its own. These draw many at once, since faults hide where two meet.</summary>
public class MixedFeatureTests
{
    private static readonly double[] Rates = [10, 50, 100, 200, 400, 500];

    public static TheoryData<int> Seeds { get; } = new(Enumerable.Range(0, 100));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_mix_is_planned_and_then_grown_past_the_checker(int seed)
    {
        SeededRandom random = new(seed);
        Network network = Build.RandomNetwork(seed, nodes: 4 + random.Next(5), extraLinks: random.Next(7), longestKm: random.Next(2) == 0 ? 400 : 1500);
        ProblemSettings settings = DrawSettings(seed, network, random);
        Demand[] demands = [.. Build.RandomDemands(seed, network, 4 + random.Next(14)).Select(demand => DrawTerms(demand, network, settings, random))];
        DisjointGroup[] groups = [.. Enumerable.Range(0, random.Next(3)).Select(_ => DrawGroup(demands, random))];
        demands = [.. demands.Select(demand => demand with { MayShare = !groups.Any(group => group.DemandIds.Contains(demand.Id)) })];
        PlanOptions options = new() { Iterations = 300, Seed = seed, Minimize = [(Objective)random.Next(4)] };
        Plan Solve(IEnumerable<Demand> asked, ImmutableArray<Connection> live) => Planner.Solve(
            new Problem(network, asked, settings, Flex.Equipment, groups.Where(group => group.DemandIds.All(id => asked.Any(demand => demand.Id == id)))) { Live = live },
            options,
            TestContext.Current.CancellationToken);

        Plan first = Solve(demands[..(demands.Length / 2)], live: []);
        Plan grown = Solve(demands, first.Connections);

        Assert.InRange(grown.Summary!.Served, first.Summary!.Served, grown.Summary.Requested);
        Assert.Subset(Planned.Layout(grown).ToHashSet(), Planned.Layout(first).ToHashSet());
        Assert.DoesNotContain(first.Blocked.Concat(grown.Blocked), blocked => blocked.Cure.Contains("fits as things stand", StringComparison.Ordinal));
        RequireEveryOutput(grown);
    }

    private static void RequireEveryOutput(Plan plan)
    {
        using Workspace folder = new();
        PlanFile.Write(plan, folder.PathOf("plan.json"));
        Plan stored = Planned.Valid(PlanFile.Read(folder.PathOf("plan.json")));
        Assert.Equal(Planned.Layout(plan), Planned.Layout(stored));
        Assert.Equal(plan.Summary!.PurchaseCost, (double)BillOfMaterials.Of(stored).Total, tolerance: 1e-6);
        Assert.All(stored.Connections.Take(2), connection => Assert.Contains(QualityAnalysis.Explain(stored, connection.Id), lit => lit.Role == connection.Role));
        PlanReport.Write(stored, folder.PathOf("plan.html"));
        if (plan.Problem.Band is not null)
            GnpyResults.Write(stored, folder.PathOf("gnpy.json"));
    }

    private static ProblemSettings DrawSettings(int seed, Network network, SeededRandom random)
    {
        QotModel model = random.Next(2) == 0 ? QotModel.Coherent : (QotModel)random.Next(4);
        bool flexible = model == QotModel.Coherent;
        return new ProblemSettings
        {
            Qot = model,
            ReachKm = model == QotModel.Reach ? 1600 : null,
            Wavelengths = (2 + random.Next(10)) * (flexible ? 5 : 1),
            Duplex = random.Next(2) == 0,
            AllowSplit = flexible && random.Next(4) == 0,
            Load = flexible && random.Next(8) == 0 ? ChannelLoad.Actual : default,
            RegeneratorPools = random.Next(4) == 0 ? Planned.RandomPools(seed, network, largest: 4) : null,
            Protection = random.Next(3) == 0 ? (Protection)random.Next(4) : Protection.None,
            Unprotectable = (Unprotectable)random.Next(2),
            ProtectionStyle = (ProtectionStyle)random.Next(2),
        };
    }

    private static Demand DrawTerms(Demand demand, Network network, ProblemSettings settings, SeededRandom random)
    {
        bool flexible = settings.Qot == QotModel.Coherent;
        string[] others = [.. network.Nodes.Select(node => node.Name).Except([demand.From, demand.To])];
        ImmutableArray<Waypoint> Sometimes(string node) => random.Next(8) == 0 ? [new Waypoint(WaypointKind.Node, node) { Loose = random.Next(2) == 0 }] : [];
        return demand with
        {
            Gbps = flexible ? Rates[random.Next(Rates.Length)] : null,
            MaySplit = flexible && random.Next(6) == 0,
            Route = new RouteRules { Via = Sometimes(others[0]), Avoid = Sometimes(others[^1]) },
            MaxLatencyMs = random.Next(10) == 0 ? 8 : null,
            Priority = random.Next(10) == 0 ? 1 : 0,
        };
    }

    private static DisjointGroup DrawGroup(Demand[] demands, SeededRandom random)
    {
        int first = random.Next(demands.Length - 1);
        return new DisjointGroup([demands[first].Id, demands[first + 1 + random.Next(demands.Length - first - 1)].Id], (Disjointness)random.Next(2));
    }
}
