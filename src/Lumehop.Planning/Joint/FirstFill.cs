using Lumehop.Model;
using Lumehop.Planning.Search;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Joint;

/// <summary>Places the jobs that have no place, by priority and then by size, each on the best that is free, and on a higher slot only if nothing is.</summary>
internal static class FirstFill
{
    // Two empty slots between lightpaths keep them from disturbing each other.
    private const int SlotsForQuiet = 3;

    /// <summary>Returns false if some job might have fitted in a layout with more slots.</summary>
    public static bool Run(Layout layout, IPlacer placer, Workload workload, SeededRandom random, bool largestFirst, int slotsAtFirst, CancellationToken abort)
    {
        Occupancy occupancy = layout.Occupancy;
        int[] order = [.. Enumerable.Range(0, layout.JobCount).Where(job => layout[job].IsEmpty && placer.SizeOf(job) > 0)];
        random.Shuffle(order.AsSpan());
        bool roomy = true;
        foreach (int job in order.OrderByDescending(job => workload.Worths[job] / workload.Jobs[job].Requests.Length).ThenBy(job => largestFirst ? -placer.SizeOf(job) : placer.SizeOf(job)).TakeWhile(_ => !abort.IsCancellationRequested))
        {
            int limit = Math.Clamp(Math.Max(slotsAtFirst, layout.TopSlot), 1, occupancy.Capacity);
            int ample = layout.Medium.IsFlexible || layout.Medium.Barred.Length > 0 ? occupancy.Capacity : limit + (4 * SlotsForQuiet);
            occupancy.Limit = limit;
            while (!placer.TryPlace(job, mayEvict: false) && occupancy.Limit < Math.Min(ample, occupancy.Capacity))
                occupancy.Limit = Math.Min(limit + Math.Max(1, 2 * (occupancy.Limit - limit)), occupancy.Capacity);
            roomy &= !layout[job].IsEmpty || limit + (4 * SlotsForQuiet) <= occupancy.Capacity;
        }

        return roomy;
    }
}
