using Lumehop.Report.Wording;
using static System.FormattableString;

namespace Lumehop.Report;

/// <summary>What the terminal and the page both say of a roadmap.</summary>
internal static class RoadmapWords
{
    public static string Verdict(Roadmap roadmap)
    {
        if (roadmap.ServesAll)
            return Invariant($"Every year is served, with {Words.Count(roadmap.Years[^1].Summary.Served, "connection")} by the last.");
        IEnumerable<string> blocked = roadmap.Years
            .Where(year => year.Blocked > 0)
            .Select(year => Invariant($"{year.Blocked} BLOCKED in {year.Year}"));
        IEnumerable<string> unplanned = roadmap.Unplanned.Select(year => Invariant($"{year} NOT PLANNED"));
        return $"Not everything is served: {string.Join(", ", blocked.Concat(unplanned))}.";
    }

    public static string Comparison(Roadmap roadmap)
    {
        (double ahead, double alone) = (roadmap.PurchaseCost, roadmap.PurchaseCostAlone);
        string sums = Invariant($"The sum is {ahead:#,0.##} {roadmap.Currency}, against {alone:#,0.##} with each year planned alone.");
        bool blocksTheSame = roadmap.Years.Select(year => year.Blocked).SequenceEqual(roadmap.Alone.Select(year => year.Blocked));
        if (!blocksTheSame)
            return $"{sums} Planned alone, the years block {string.Join(", ", roadmap.Alone.Select(year => year.Blocked))} connections.";
        return ahead < alone ? Invariant($"{sums} Looking ahead saves {100 * (1 - (ahead / alone)):0.0}%.") : sums;
    }
}
