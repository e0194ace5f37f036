using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>Places the jobs that have no place, by priority and then by size, each on the best that is free, and on a higher slot only if nothing is.</summary>
internal static class FirstFill
{
    // Two empty slots between lightpaths keep them from disturbing each other.
    private const int SlotsForQuiet = 3;

    /// <summary>Returns false if some job might have fitted in a layout with more slots.</summary>
    public static bool Run(Solution solution, IInserter inserter, Instance instance, SeededRandom random, bool largestFirst, int slotsAtFirst, CancellationToken abort)
    {
        Occupancy occupancy = solution.Occupancy;
        int[] order = [.. Enumerable.Range(0, solution.JobCount).Where(job => solution[job].IsEmpty && inserter.SizeOf(job) > 0)];
        random.Shuffle(order.AsSpan());
        bool roomy = true;
        foreach (int job in order.OrderByDescending(job => instance.Worths[job] / instance.Jobs[job].Requests.Length).ThenBy(job => largestFirst ? -inserter.SizeOf(job) : inserter.SizeOf(job)).TakeWhile(_ => !abort.IsCancellationRequested))
        {
            int limit = Math.Clamp(Math.Max(slotsAtFirst, solution.TopSlot), 1, occupancy.Capacity);
            int ample = solution.PhysicalLayer.IsFlexible || solution.PhysicalLayer.Barred.Length > 0 ? occupancy.Capacity : limit + (4 * SlotsForQuiet);
            occupancy.Limit = limit;
            while (!inserter.TryInsert(job, mayEvict: false) && occupancy.Limit < Math.Min(ample, occupancy.Capacity))
                occupancy.Limit = Math.Min(limit + Math.Max(1, 2 * (occupancy.Limit - limit)), occupancy.Capacity);
            roomy &= !solution[job].IsEmpty || limit + (4 * SlotsForQuiet) <= occupancy.Capacity;
        }

        return roomy;
    }
}
