using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Insertion;

/// <summary>
/// Greedy insertion that keeps the top slot low: jobs go by priority and then by size, and each takes a higher slot only if
/// nothing lower is free.
/// </summary>
internal sealed class FirstFill(Instance instance, Solution solution, IInserter inserter, SeededRandom random)
{
    /// <summary>Returns false if some job might have fitted in a solution with more slots.</summary>
    /// <param name="policy">Its slot limit is the first one to try.</param>
    public bool Run(InsertionPolicy policy, bool largestFirst, CancellationToken abort)
    {
        int capacity = solution.Occupancy.Capacity;
        bool hadRoom = true;
        foreach (int job in Order(policy, largestFirst, abort))
        {
            int limit = Math.Clamp(Math.Max(policy.SlotLimit, solution.TopSlot), 1, capacity);
            InsertLowest(job, policy with { SlotLimit = limit });
            hadRoom &= !solution[job].IsEmpty || limit + HeadroomSlots <= capacity;
        }

        return hadRoom;
    }

    private IEnumerable<int> Order(InsertionPolicy policy, bool largestFirst, CancellationToken abort)
    {
        float SizeOf(int job) => inserter.SizeOf(job, policy);
        int[] waiting = [.. Enumerable.Range(0, solution.JobCount).Until(abort).Where(job => solution.IsLeftOut(job) && SizeOf(job) > 0)];
        random.Shuffle(waiting.AsSpan());
        long WorthOfEach(int job) => instance.Worths[job] / instance.Jobs[job].Requests.Length;
        return waiting.OrderByFewKeys(job => (-WorthOfEach(job), largestFirst ? -SizeOf(job) : SizeOf(job)), abort);
    }

    /// <summary>Raises the slot limit in doubling steps, until the job fits or more slots cannot help.</summary>
    private void InsertLowest(int job, InsertionPolicy policy)
    {
        int capacity = solution.Occupancy.Capacity;
        int first = policy.SlotLimit;
        int last = solution.PhysicalLayer.SlotsAreAlike ? Math.Min(first + HeadroomSlots, capacity) : capacity;
        while (!inserter.TryInsert(job, policy) && policy.SlotLimit < last)
            policy = policy with { SlotLimit = Math.Min(first + Math.Max(1, 2 * (policy.SlotLimit - first)), capacity) };
    }
}
