using Lumehop.Model;

namespace Lumehop;

/// <summary>Orders scored plans of one problem: by what they block, then by the objectives that they state, then by cost.</summary>
internal static class PlanOrder
{
    /// <summary>Negative if the first is better.</summary>
    public static int Compare(Plan first, Plan second) =>
        Figures(first).Zip(Figures(second), (one, other) => one.CompareTo(other)).FirstOrDefault(order => order != 0);

    private static IEnumerable<double> Figures(Plan plan)
    {
        PlanSummary summary = plan.Summary ?? new PlanSummary();
        double Figure(Objective objective) => objective switch
        {
            Objective.Wavelengths => summary.Wavelengths,
            Objective.Regenerators => summary.Regenerators,
            Objective.Sites => summary.Sites,
            _ => summary.Cost,
        };
        return [summary.Blocked, .. (plan.Provenance?.Minimize ?? []).Select(Figure), summary.Cost];
    }
}
