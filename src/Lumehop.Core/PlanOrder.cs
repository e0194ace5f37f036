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
        return [.. BlockedByPriority(plan), .. (plan.Provenance?.Minimize ?? []).Select(summary.Of), summary.Cost];
    }

    /// <summary>The highest priority comes first: as in the search, a request counts for more than all lower ones together.</summary>
    private static IEnumerable<double> BlockedByPriority(Plan plan)
    {
        HashSet<string> blocked = [.. plan.Blocked.Select(entry => entry.Id)];
        return plan.Problem.Requests
            .GroupBy(request => request.Demand.Priority)
            .OrderByDescending(level => level.Key)
            .Select(level => (double)level.Count(request => blocked.Contains(request.Id)));
    }
}
