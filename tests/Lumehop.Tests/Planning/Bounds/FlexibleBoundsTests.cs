using Lumehop.Checking;
using Lumehop.Physics;
using Lumehop.Planning.Bounds;
using static Lumehop.Tests.Support.Flex;

namespace Lumehop.Tests.Planning.Bounds;

public class FlexibleBoundsTests
{
    [Theory]
    [InlineData(1, 4, 2.05)]
    [InlineData(2, 4, 4.1)]
    [InlineData(4, 6, 5.075)]
    [InlineData(5, 8, 7.125)]
    public void Requests_are_packed_into_the_cheapest_carriers(int requests, int slots, double cost)
    {
        Demand demand = Demand("a", "A", "B") with { Count = requests };

        PlanBounds bounds = Compute(new(Build.Network(("A", "B", 80)), [demand], Settings, Flex.Equipment));

        Assert.Equal((slots, 0, cost), (bounds.Wavelengths, bounds.Regenerators, bounds.Cost));
    }

    [Theory]
    [InlineData(false, 1, 10 + 10 + 0.15)]
    [InlineData(true, 0, 8 + 0.4)]
    public void A_fast_mode_regenerates_where_slow_carriers_need_not(bool maySplit, int regenerators, double cost)
    {
        Network line = Build.Network(("A", "B", 480), ("B", "C", 480));

        PlanBounds bounds = Compute(new(line, [Demand("a", "A", "C", 400) with { MaySplit = maySplit }], Settings, Flex.Equipment));

        Assert.Equal((regenerators, regenerators, cost), (bounds.Regenerators, bounds.Sites, bounds.Cost));
    }

    [Fact]
    public void What_no_signal_can_carry_is_left_out()
    {
        Demand[] demands =
        [
            Demand("far", "A", "B", 400), Demand("fine", "A", "B"), Demand("narrow", "A", "B") with { SpacingGhz = 25 },
            Demand("wide", "A", "B", 1e6), Demand("outside", "A", "B") with { FixedChannel = new(900, 4) },
        ];

        PlanBounds bounds = Compute(new(Build.Network(("A", "B", 1500)), demands, Settings, Flex.Equipment));

        Assert.Equal(["far", "narrow", "outside", "wide"], bounds.LeftOut.Order(StringComparer.Ordinal));
        Assert.Equal(2.05, bounds.Cost);
    }

    [Fact]
    public void Packing_matches_a_search_of_every_partition_and_shares_never_exceed_it()
    {
        SeededRandom random = new(5);
        for (int trial = 0; trial < 200; trial++)
        {
            Bin[] bins = [new(200, 1 + random.Next(4)), new(400, 4 + random.Next(3))];
            PackingItem Draw() => new(50 * (1 + random.Next(9)), 1 + random.Next(2), 1);
            PackingItem[] items = [.. Enumerable.Range(0, 1 + random.Next(3)).Select(_ => Draw())];
            items = [.. items.Select(item => item with { CostAlone = Math.Min(LeastBin(bins, item.Gbps), 2 + random.Next(8)) })];

            double best = ByPartitions([.. items.SelectMany(item => Enumerable.Repeat(item, item.Count))], bins);

            Assert.Equal(best, BinPacking.Least(items, bins));
            Assert.InRange(BinPacking.ByShares(items, bins), 1, best);
        }
    }

    // On a line there is one route, so trying each mode on each stretch, with and without sharing, comes near the best plan.
    [Fact]
    public void No_valid_plan_gets_under_a_bound_and_some_meet_it()
    {
        (int valid, int tight) = (0, 0);
        for (int seed = 0; seed < 16; seed++)
        {
            Problem problem = RandomLine(seed);
            PlanBounds bounds = Compute(problem);
            Plan[] plans = [.. ValidPlans(problem)];

            Assert.All(plans, plan => Assert.Empty(PlanChecker.Check(plan with { Bounds = bounds }).Violations));
            Assert.True(plans.Length == 0 || bounds.LeftOut.IsEmpty);
            valid += plans.Length;
            tight += plans.Any(plan => Math.Abs(plan.Summary!.Cost - bounds.Cost!.Value) < 1e-6) ? 1 : 0;
        }

        Assert.InRange(valid, 50, int.MaxValue);
        Assert.InRange(tight, 8, 16);
    }

    private static Problem RandomLine(int seed)
    {
        SeededRandom random = new(seed);
        Network line = Build.Network(("A", "B", 80 + random.Next(500)), ("B", "C", 80 + random.Next(1500)));
        Demand[] demands = [Demand("a", "A", "C", 100 * (1 + random.Next(4))), Demand("b", "C", "A", 50 * (1 + random.Next(4)))];
        ChannelLoad load = seed % 2 == 0 ? ChannelLoad.Full : ChannelLoad.Actual;
        Prices prices = new() { Regenerator = seed % 3 == 0 ? 0.5 : null, Site = seed % 5 };
        ProblemSettings settings = Settings with { AllowSplit = seed % 4 != 0, Load = load };
        return new Problem(line, demands, settings, Flex.Equipment with { Prices = prices });
    }

    private static IEnumerable<Plan> ValidPlans(Problem problem)
    {
        IEnumerable<Plan> apart =
            from a in Chains("a", problem.Demands[0].Gbps, -260)
            from b in Chains("b", problem.Demands[1].Gbps, -220)
            select new Plan(problem, [a, b], []);
        IEnumerable<Plan> shared = Chains("a b", 100, -282).Select(both => new Plan(problem, [both], []));
        return apart.Concat(shared).Select(plan => PlanChecker.Check(plan)).Where(result => result.IsValid).Select(result => result.Plan);
    }

    private static IEnumerable<Connection> Chains(string ids, double? gbps, int n)
    {
        int slowCarriers = (int)Math.Ceiling(gbps!.Value / 100);
        Lightpath[] Over(string nodes) => [Lightpath(nodes, "fast", n), Lightpath(nodes, "slow", n, carriers: slowCarriers)];
        IEnumerable<Connection> transparent = Over("A B C").Select(whole => Connection(ids, whole));
        IEnumerable<Connection> regenerated = from first in Over("A B") from second in Over("B C") select Connection(ids, first, second);
        return transparent.Concat(regenerated);
    }

    private static double ByPartitions(PackingItem[] items, Bin[] bins)
    {
        double best = items.Length == 0 ? 0 : double.PositiveInfinity;
        for (int set = 1; set < 1 << items.Length; set += 2)
        {
            ILookup<bool, PackingItem> isTaken = items.Index().ToLookup(item => ((set >> item.Index) & 1) == 1, item => item.Item);
            double cost = set == 1 ? items[0].CostAlone : LeastBin(bins, isTaken[true].Sum(item => item.Gbps));
            best = Math.Min(best, cost + ByPartitions([.. isTaken[false]], bins));
        }

        return best;
    }

    /// <summary>The cost of the cheapest bin that holds the rate, or infinity if none holds it.</summary>
    private static double LeastBin(Bin[] bins, double gbps) => bins.Min(bin => bin.Gbps >= gbps ? bin.Cost : double.PositiveInfinity);

    private static PlanBounds Compute(Problem problem) =>
        LowerBounds.Compute(problem, QualityModel.For(problem), TestContext.Current.CancellationToken).Figures;
}
