using Lumehop.Planning;
using Lumehop.Report;

namespace Lumehop.Tests.Report;

/// <summary>Work orders between seeded plans that mix many features, each replayed through the checker.</summary>
public sealed class WorkOrderReplayTests
{
    // Set the variable for a longer run.
    private static readonly int Count =
        int.TryParse(Environment.GetEnvironmentVariable("LUMEHOP_WORK_ORDERS"), provider: null, out int count) ? count : 10;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count)];

    public static TheoryData<int> CoherentSeeds => [.. Enumerable.Range(0, Count / 2).Where(seed => Whole(seed).Grid.IsFlexible)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_network_is_grown_changed_and_planned_afresh_step_by_step(int seed)
    {
        Problem whole = Whole(seed);
        Plan first = Solve(new MixedCase(seed).FirstHalf(), seed);
        Demand[] more = [.. whole.Demands.Skip(first.Problem.Demands.Length)];
        Plan grown = Solve(Growth.BuildProblem(first, more[1..]).Problem, seed);
        GrowthOptions changes = new()
        {
            Retire = [.. grown.Connections.Take(2).Select(connection => connection.Id).Distinct()],
            ChangeSettings = settings => settings with { MayMove = 2 },
        };
        Plan changed = Solve(Growth.BuildProblem(grown, more[..1], changes).Problem, seed);
        Plan afresh = Solve(Shuffled(whole, seed), seed + 1);

        (WorkOrder growth, WorkOrder change) = (Replay.Verify(first, grown), Replay.Verify(grown, changed));
        Replay.Verify(changed, afresh);
        Replay.Verify(afresh, grown);

        Assert.Equal(grown.Summary!.PurchaseCost, growth.Cost, tolerance: 1e-6);
        Assert.Equal(changed.Summary!.PurchaseCost, change.Cost, tolerance: 1e-6);
        Assert.Equal(0, Replay.Verify(grown, first).Cost);
        Assert.Empty(Replay.Verify(changed, changed).Steps);
    }

    [Theory]
    [MemberData(nameof(CoherentSeeds))]
    public void Services_move_onto_groomed_carriers_between_them_and_off_them(int seed)
    {
        Problem whole = Whole(seed);
        ProblemSettings settings = whole.Settings with { Load = default, ProtectionStyle = ProtectionStyle.Transceivers, Groom = true };
        Equipment equipment = whole.Equipment with { Prices = new Prices { Site = 0 } };
        Problem problem = new(whole.Network, whole.Demands.Select(demand => demand with { Gbps = demand.Gbps / 8 }), settings, equipment);
        Plan plain = Solve(problem.With(settings with { Groom = false }), seed), groomed = Solve(problem, seed);
        Plan regroomed = Solve(Shuffled(problem, seed), seed + 1);

        Replay.Verify(plain, groomed);
        Replay.Verify(groomed, regroomed);
        Replay.Verify(regroomed, plain);
    }

    private static Plan Solve(Problem problem, int seed) =>
        Planner.Solve(problem, new PlanOptions { Iterations = 20, Threads = 1, Seed = seed }, TestContext.Current.CancellationToken);

    private static Problem Whole(int seed)
    {
        MixedCase mix = new(seed);
        return mix.GrownFrom(new Plan(mix.FirstHalf(), [], []));
    }

    /// <summary>The demands in another order, some of them with another protection, and a few cards in stock, so that much moves.</summary>
    private static Problem Shuffled(Problem problem, int seed)
    {
        SeededRandom random = new(seed);
        Demand Changed(Demand demand) => random.Next(5) == 0 ? demand with { Protection = (Protection)random.Next(2) } : demand;
        string part = problem.Grid.IsFlexible ? "T" : "transceiver";
        ProblemSettings settings = problem.Settings with
        {
            Stock = [.. problem.Network.Nodes.Select(node => new StockItem(node.Name, part, random.Next(1 + (3 * (seed % 3)))))],
        };
        return new Problem(problem.Network, problem.Demands.Reverse().Select(Changed), settings, problem.Equipment);
    }
}
