using System.Globalization;
using System.Text;
using Lumehop.Formats;
using Lumehop.Planning;
using Lumehop.Report;
using Lumehop.Report.Page;

namespace Lumehop.Tests.Core.Lifecycle;

/// <summary>All features together, over a network's life. LUMEHOP_MIX_SEEDS=first,count makes it a longer sweep.</summary>
public sealed class LifecycleTests
{
    // The cheapest chain of one protected service leaves its backup no way.
    private const int TrappedBackup = 220;

    private static readonly CancellationToken Token = TestContext.Current.CancellationToken;

    public static TheoryData<int> Seeds => Environment.GetEnvironmentVariable("LUMEHOP_MIX_SEEDS")?.Split(',') is [var first, var count]
        ? [.. Enumerable.Range(int.Parse(first, CultureInfo.InvariantCulture), int.Parse(count, CultureInfo.InvariantCulture))]
        : [.. Enumerable.Range(0, 8), TrappedBackup];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_mix_is_planned_changed_and_given_a_roadmap(int seed)
    {
        LifecycleCase mix = new(seed);

        Plan first = Judged(mix.Greenfield(), mix.Options);
        Plan second = Judged(Growth.BuildProblem(first, mix.Demands(3), mix.Change(first)).Problem, mix.Options);
        Problem forecast = Growth.BuildProblem(second, [.. mix.Demands(2, 2030), .. mix.Demands(2, 2031)], mix.Change(second)).Problem;
        Roadmap roadmap = RoadmapPlanner.Solve(forecast, new RoadmapOptions { Planning = mix.Options, PriceDecline = 0.1 }, Token);

        Assert.NotNull(WorkOrderPage.Of(WorkOrder.Between(first, second, Token)));
        Assert.All(roadmap.Years, year => Stored(year.Plan));
        (int blocked, int blockedAlone) = (roadmap.Years.Sum(year => year.Blocked), roadmap.Alone.Sum(year => year.Blocked));
        Assert.True(blocked < blockedAlone || roadmap.PurchaseCost <= roadmap.PurchaseCostAlone);
    }

    private static Plan Judged(Problem problem, PlanOptions options)
    {
        Plan plan = Stored(Planner.Solve(problem, options, Token));
        Plan rival = Planner.Solve(problem, options with { Seed = ~options.Seed, Iterations = 0 }, Token);

        RequireUnder(plan.Bounds, rival);
        RequireUnder(rival.Bounds, plan);
        RequireNoneFits(plan);
        return plan;
    }

    /// <summary>The plan as its file gives it back, which the checker must pass, with its bounds.</summary>
    private static Plan Stored(Plan plan)
    {
        using MemoryStream file = new(Encoding.UTF8.GetBytes(PlanFile.ToJson(plan)));
        Plan stored = Planned.Valid(PlanFile.Read(file, "plan.json"));
        Assert.Equal(plan.Summary!.PurchaseCost, BillOfMaterials.Of(stored).Total, tolerance: 1e-4);
        Assert.Contains("To spend", HtmlReport.Of(stored), StringComparison.Ordinal);
        return stored;
    }

    private static void RequireUnder(PlanBounds? bounds, Plan plan)
    {
        Assert.False(plan.Summary!.Served > bounds?.Served, "A plan serves more than the bound allows.");
        if (bounds is not null && plan.Blocked.All(entry => bounds.LeftOut.Contains(entry.Id)))
            Assert.False(bounds.Cost > plan.Summary.Cost + 1e-6, $"The bound {bounds.Cost} is above a plan of {plan.Summary.Cost}.");
    }

    /// <summary>A quote looks for room by other means than the search, and the checker passes what it finds.</summary>
    private static void RequireNoneFits(Plan plan)
    {
        if (plan.Blocked.IsEmpty)
            return;
        Quoter quoter = new(plan);
        foreach (BlockedConnection blocked in plan.Blocked)
        {
            Demand demand = plan.Problem.Requests.First(request => request.Id == blocked.Id).Demand;
            Quote quote = quoter.Quote(demand with { Id = quoter.FreeId, Count = 1 }, Token);
            Assert.True(quote.Options.IsEmpty, $"'{blocked.Id}' is blocked, and fits. {blocked.Cure}");
        }
    }
}
