using Lumehop.Planning;

namespace Lumehop.Tests.Planning.Diagnosis;

public sealed class RemedyTests
{
    private const int Seeds = 6;

    public static TheoryData<QotModel, string> Shortages { get; } = new(
        from model in Enum.GetValues<QotModel>()
        from shortage in (string[])["spectrum", "pools", "reach", "pairs", "latency"]
        where model != QotModel.Ideal || shortage is not ("pools" or "reach")
        select (model, shortage));

    [Theory]
    [MemberData(nameof(Shortages))]
    public void A_remedy_serves_its_demand_with_the_rest_of_the_plan_left_as_it_is(QotModel model, string shortage)
    {
        int cured = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            Plan plan = Solve(Starved(model, shortage, seed));
            foreach (BlockedConnection blocked in plan.Blocked.Take(3))
            {
                if (blocked.Remedy is not { } remedy)
                {
                    Assert.Matches("has not been tried|No cure that was tried", blocked.Cure);
                    continue;
                }

                Plan after = Solve(Apply(plan, blocked.Id, remedy));
                string? stillBlocked = after.Blocked.FirstOrDefault()?.Cure;
                Assert.True(after.Blocked.IsEmpty, $"Seed {seed}, {blocked.Id}: {blocked.Cure} Then: {stillBlocked}");
                cured += Answers(shortage, blocked.Cause, remedy) ? 1 : 0;
            }
        }

        Assert.InRange(cured, 3, int.MaxValue);
    }

    [Theory]
    [InlineData("joint")]
    [InlineData("ph-ilpmax")]
    public void The_full_link_and_the_pool_are_named_with_what_they_lack(string algorithm)
    {
        Network line = Build.Network(("A", "B", 800), ("B", "C", 800), ("C", "D", 1040));
        Remedy? RemedyOf(string to, ProblemSettings settings)
        {
            Problem problem = new(line, Build.Demands(("A", to, to == "D" ? 1 : 3)), settings);
            return Assert.Single(Solve(problem, algorithm).Blocked).Remedy;
        }

        Remedy? full = RemedyOf("B", Planned.Reach(1000, wavelengths: 2));
        Remedy? pool = RemedyOf("C", Planned.Reach(1000) with { RegeneratorPools = Planned.Pools(("B", 2)) });
        Remedy? far = RemedyOf("D", Planned.Reach(1000));

        Assert.Equal((1, "A-B"), (full?.ExtraWavelengths, Assert.Single(full!.FullLinks)));
        Assert.Equal((0, KeyValuePair.Create("B", 1)), (pool?.ExtraWavelengths, Assert.Single(pool!.ExtraRegenerators)));
        Assert.Equal(("C-D", 40), (far?.ShortLink, far?.ShortKm));
    }

    [Fact]
    public void Live_regenerators_count_once_against_their_pool()
    {
        Network line = Build.Network(("A", "B", 800), ("B", "C", 800));
        ProblemSettings settings = Planned.Reach(1000, wavelengths: 1) with { RegeneratorPools = Planned.Pools(("B", 2)) };
        Demand[] demands = Build.Demands(("A", "C", 1), ("A", "C", 1));
        Plan first = Solve(new Problem(line, demands[..1], settings));

        Remedy? remedy = Assert.Single(Solve(new Problem(line, demands, settings) { Live = first.Connections }).Blocked).Remedy;

        Assert.Equal((1, 0), (remedy?.ExtraWavelengths, remedy?.ExtraRegenerators.Count));
    }

    [Fact]
    public void A_spur_behind_an_optical_switch_is_named_even_under_best_effort()
    {
        Network network = Build.Network(("A", "B", 100), ("B", "C", 100), ("C", "D", 100), ("D", "B", 100));
        ProblemSettings settings = Planned.Reach(1000) with { Protection = Protection.Link, Unprotectable = Unprotectable.BestEffort };
        Demand[] demands = Build.Demands(("A", "C", 1));
        Plan Under(ProtectionStyle style) => Solve(new Problem(network, demands, settings with { ProtectionStyle = style }));

        BlockedConnection blocked = Assert.Single(Under(ProtectionStyle.OpticalSwitch).Blocked);

        Assert.Equal(BlockingCause.NoDisjointRoute, blocked.Cause);
        Assert.Contains("A has only one link. Add a link, or use --protection-style transceivers.", blocked.Cure, StringComparison.Ordinal);
        Assert.Empty(Under(ProtectionStyle.Transceivers).Blocked);
    }

    private static bool Answers(string shortage, BlockingCause cause, Remedy remedy) => shortage switch
    {
        "spectrum" => cause == BlockingCause.Wavelengths && remedy.ExtraWavelengths > 0,
        "pools" => cause == BlockingCause.Regenerators && !remedy.ExtraRegenerators.IsEmpty,
        "reach" => cause == BlockingCause.Quality && (remedy.ShortDb ?? remedy.ShortKm) > 0,
        "pairs" => cause == BlockingCause.NoDisjointRoute && !remedy.Risks.IsEmpty,
        _ => cause == BlockingCause.NoRoute && remedy.LatencyMs > 0,
    };

    private static Plan Solve(Problem problem, string algorithm = "joint") =>
        Planner.Solve(problem, new PlanOptions { Algorithm = algorithm, Iterations = 200 }, TestContext.Current.CancellationToken);

    private static Problem Starved(QotModel model, string shortage, int seed)
    {
        bool flexible = model == QotModel.Coherent;
        double reachKm = flexible ? 4500 : 2500;
        double longestOverReach = shortage switch { "reach" => 2, "pools" => 0.9, _ => 0.2 };
        Network network = Build.RandomNetwork(seed, nodes: 7, extraLinks: 2, longestKm: reachKm * longestOverReach);
        ProblemSettings settings = new()
        {
            Qot = model,
            ReachKm = model == QotModel.Reach ? reachKm : null,
            Load = flexible && seed % 3 == 0 ? ChannelLoad.Actual : default,
            Duplex = seed % 2 == 0,
            Wavelengths = flexible ? null : shortage == "spectrum" ? 2 : 8,
            RegeneratorPools = shortage == "pools" ? Planned.RandomPools(seed, network, largest: 1) : null,
            Protection = shortage == "pairs" ? (Protection)(1 + (seed % 3)) : Protection.None,
        };
        IEnumerable<Demand> demands = Build.RandomDemands(seed, network, count: 10).Select(demand => demand with
        {
            Gbps = flexible ? 100 : null,
            Mode = flexible ? "slow" : null,
            MaxLatencyMs = shortage == "latency" ? 2 : null,
        });
        CoherentEquipment narrow = Flex.Equipment.Coherent with { BandMinThz = 193.1, BandMaxThz = shortage == "spectrum" ? 193.2 : 193.5 };
        return new Problem(network, demands, settings, flexible ? Flex.Equipment with { Coherent = narrow } : null);
    }

    /// <summary>What a user would do on reading the remedy.</summary>
    private static Problem Apply(Plan plan, string id, Remedy remedy)
    {
        Problem problem = plan.Problem;
        IEnumerable<Demand> demands = problem.Demands
            .Where(demand => demand.Id == id || plan.Blocked.All(blocked => blocked.Id != demand.Id))
            .Select(demand => demand.Id == id ? demand with { MaxLatencyMs = remedy.LatencyMs ?? demand.MaxLatencyMs } : demand);
        ProblemSettings settings = Apply(problem.Settings, remedy);
        return new Problem(problem.Network, demands, settings, Apply(problem.Equipment, remedy)) { Live = plan.Connections };
    }

    private static ProblemSettings Apply(ProblemSettings settings, Remedy remedy)
    {
        int Enlarged(KeyValuePair<string, int> pool) => pool.Value + remedy.ExtraRegenerators.GetValueOrDefault(pool.Key);
        return settings with
        {
            Wavelengths = settings.Wavelengths + remedy.ExtraWavelengths,
            ReachKm = settings.ReachKm + (remedy.ShortKm ?? 0),
            RegeneratorPools = settings.RegeneratorPools?.ToImmutableSortedDictionary(pool => pool.Key, Enlarged),
            Unprotectable = remedy.Risks.IsEmpty ? Unprotectable.Block : Unprotectable.BestEffort,
        };
    }

    private static Equipment Apply(Equipment equipment, Remedy remedy)
    {
        (OokEquipment ook, CoherentEquipment coherent, double db) = (equipment.Ook, equipment.Coherent, remedy.ShortDb ?? 0);
        TransceiverMode Relaxed(TransceiverMode mode) => mode with { RequiredOsnrDb = mode.RequiredOsnrDb - db };
        return equipment with
        {
            Ook = ook with { Signal = ook.Signal with { MinimumQDb = Math.Max(0, ook.Signal.MinimumQDb - db) } },
            Coherent = coherent with
            {
                BandMaxThz = coherent.BandMaxThz + (0.0125 * remedy.ExtraWavelengths),
                Transceivers = [.. coherent.Transceivers.Select(part => part with { Modes = [.. part.Modes.Select(Relaxed)] })],
            },
        };
    }
}
