using Lumehop.Planning.Insertion;
using Lumehop.Planning.Solutions;

namespace Lumehop.Tests.Planning.Solutions;

public sealed class CostEvaluatorTests
{
    public static MatrixTheoryData<QotModel, Protection, ProtectionStyle> Cases =>
        new([QotModel.Reach, QotModel.Ook, QotModel.Coherent], [Protection.None, Protection.Link], Enum.GetValues<ProtectionStyle>());

    [Theory, MemberData(nameof(Cases))]
    public void The_score_is_the_checkers_summary_when_filled_after_evictions_and_when_grown(
        QotModel model, Protection protection, ProtectionStyle style)
    {
        int seed = (4 * (int)model) + (2 * (int)protection) + (int)style;
        Problem whole = RandomProblem(seed, model, protection, style);
        SearchParts first = new(new Problem(whole.Network, whole.Demands.Take(8), whole.Settings, whole.Equipment), seed);
        first.Fill();
        Plan live = AssertScoredAsByTheChecker(first);

        Problem growth = new(whole.Network, whole.Demands, whole.Settings, whole.Equipment) { Live = live.Connections };
        SearchParts grown = new(growth, seed);
        grown.Fill();
        PlanSummary filled = AssertScoredAsByTheChecker(grown).Summary!;

        Reinsert(grown);
        AssertScoredAsByTheChecker(grown);

        Assert.InRange(filled.Regenerators, live.Summary!.Regenerators + 1, int.MaxValue);
        Assert.InRange(filled.Blocked, 1, int.MaxValue);
    }

    private static void Reinsert(SearchParts parts)
    {
        WalkInserter inserter = new(parts.Instance, parts.Solution, parts.Limits, parts.Random);
        InsertionPolicy policy = new(InsertionCosts.ForWalks, parts.Pool, parts.Slots, MayEvict: true);
        for (int move = 1; move <= 60; move++)
        {
            int job = parts.Random.Next(parts.Instance.JobCount);
            parts.Solution.Remove(job);
            inserter.TryInsert(job, policy);
            if (move % 7 == 0)
                parts.Solution.Rollback();
            if (move % 5 == 0)
                parts.Solution.Commit();
        }
    }

    private static Plan AssertScoredAsByTheChecker(SearchParts parts)
    {
        Problem problem = parts.Instance.Problem;
        PlanBuilder builder = new(problem, parts.Slots);
        builder.Take(parts.Instance.Live, hosts: []);
        builder.Take(parts.Solution, parts.Instance.Jobs);
        Plan plan = Planned.Valid(builder.ToPlan(request => Blocked(problem.Requests[request])));

        Score score = new CostEvaluator(parts.Instance).Evaluate(parts.Solution);

        PlanSummary summary = plan.Summary!;
        Assert.Equal(new Score(summary.Blocked, summary.Wavelengths, summary.Regenerators, summary.Sites, score.Cost), score);
        Assert.Equal(summary.Cost, parts.Instance.Prices.InMoney(score.Cost), tolerance: 1e-4);
        return plan;
    }

    private static BlockedConnection Blocked(Request request) =>
        new(request.Id, request.Demand.From, request.Demand.To, BlockingCause.Wavelengths, "None.");

    private static Problem RandomProblem(int seed, QotModel model, Protection protection, ProtectionStyle style)
    {
        bool flexible = model == QotModel.Coherent;
        Network network = Build.RandomNetwork(seed, nodes: 7, extraLinks: 6, longestKm: flexible ? 600 : 2000);
        ProblemSettings settings = Planned.Reach(2000, wavelengths: flexible ? 32 : 6) with
        {
            Qot = model,
            Duplex = true,
            Protection = protection,
            ProtectionStyle = style,
            SpareRegenerators = Planned.Pools(("N0", 1), ("N2", 2)),
        };
        IEnumerable<Demand> demands = Build.RandomDemands(seed, network, 60)
            .Select((demand, index) => demand with { Gbps = flexible ? 100 << (index % 3) : null });
        Prices prices = new() { Regenerator = seed % 2 == 0 ? 1.5 : null, Site = 7, ChannelOnLink = 0.3 };
        return new Problem(network, demands, settings, Flex.Equipment with { Prices = prices });
    }
}
