using Lumehop.Model;
using Lumehop.Report;

namespace Lumehop;

/// <summary>Orders chains of plans for the same years: by what they block, then by what they spend in sum.</summary>
internal static class RoadmapOrder
{
    /// <summary>Negative if the first is better.</summary>
    public static int Compare(IReadOnlyList<RoadmapYear> first, IReadOnlyList<RoadmapYear> second) =>
        Figures(first).Zip(Figures(second), (one, other) => one.CompareTo(other)).FirstOrDefault(order => order != 0);

    /// <summary>From the highest priority down: what is never served, and then the years for which connections wait.</summary>
    private static IEnumerable<double> Figures(IReadOnlyList<RoadmapYear> chain)
    {
        ImmutableArray<Request> requests = chain[^1].Plan.Problem.Requests;
        Dictionary<string, int> priorities = requests.ToDictionary(request => request.Id, request => request.Demand.Priority);
        foreach (int priority in priorities.Values.Distinct().OrderDescending())
        {
            bool Counts(BlockedConnection blocked) => priorities[blocked.Id] == priority;

            yield return chain[^1].Plan.Blocked.Count(Counts);
            yield return chain.Sum(year => year.Plan.Blocked.Count(Counts));
        }

        yield return Roadmap.CostOf(chain);
    }
}
