using Lumehop.Formats;
using Lumehop.Report;

namespace Lumehop.Tests.Planning.Joint;

/// <summary>Each feature has tests of its own. These draw many at once, since faults hide where two meet.</summary>
public class MixedFeatureTests
{
    // Its one free backup takes a detour, and changes channel twice.
    private const int HiddenBackup = 220;

    public static TheoryData<int> Seeds { get; } = new(Enumerable.Range(0, MixedCase.Count).Append(HiddenBackup));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_mix_is_planned_and_then_grown_past_the_checker(int seed)
    {
        MixedCase mix = new(seed);

        Plan first = Planner.Solve(mix.FirstHalf(), mix.Options, TestContext.Current.CancellationToken);
        Plan grown = Planner.Solve(mix.GrownFrom(first), mix.Options, TestContext.Current.CancellationToken);

        Assert.InRange(grown.Summary!.Served, first.Summary!.Served, grown.Summary.Requested);
        Assert.Subset(Planned.Layout(grown).ToHashSet(), Planned.Layout(first).ToHashSet());
        Assert.DoesNotContain(first.Blocked.Concat(grown.Blocked), FitsWithNoChange);
        RequireEveryOutput(grown);
    }

    /// <summary>Whether a trial served the request with nothing changed, so that the planner should have served it.</summary>
    private static bool FitsWithNoChange(BlockedConnection blocked) => blocked.Cure.Contains("as things stand", StringComparison.Ordinal);

    private static void RequireEveryOutput(Plan plan)
    {
        using Workspace folder = new();
        PlanFile.Write(plan, folder.PathOf("plan.json"));
        Plan stored = Planned.Valid(PlanFile.Read(folder.PathOf("plan.json")));
        Assert.Equal(Planned.Layout(plan), Planned.Layout(stored));
        Assert.Equal(plan.Summary!.PurchaseCost, (double)BillOfMaterials.Of(stored).Total, tolerance: 1e-6);
        foreach (Connection connection in stored.Connections.Take(2))
            Assert.Contains(QualityAnalysis.Explain(stored, connection.Id), lit => lit.Role == connection.Role);
        PlanReport.Write(stored, folder.PathOf("plan.html"));
        if (plan.Problem.Grid.IsFlexible)
            GnpyResults.Write(stored, folder.PathOf("gnpy.json"));
    }
}
