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

        Assert.Contains(plans.SelectMany(plan => plan.Blocked), blocked => Names(blocked.Cure));
        Assert.Contains(plans, plan => Names(plan.CureForAll?.Cure ?? ""));
        bool Names(string cure) => CureText.ChangesIn(cure).Any(change => change.Contains(expected, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(MixedSeeds))]
    public void So_it_does_in_any_mix_of_features(int seed)
    {
        MixedCase mix = new(seed);
        Plan first = Solve(mix.FirstHalf());

        RequireTrueCures(Solve(mix.GrownFrom(first)));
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
