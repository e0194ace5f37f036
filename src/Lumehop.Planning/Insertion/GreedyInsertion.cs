namespace Lumehop.Planning.Insertion;

/// <summary>Inserts jobs in a given order, each on the best that is free. Nothing is evicted.</summary>
internal static class GreedyInsertion
{
    /// <param name="jobs">Read one at a time, so the next may depend on what has been inserted.</param>
    public static void Run(
        IInserter inserter, IEnumerable<int> jobs, InsertionPolicy policy, CancellationToken cancellation, Action<int>? inserted = null)
    {
        policy = policy with { MayEvict = false };
        foreach (int job in jobs.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            if (inserter.TryInsert(job, policy))
                inserted?.Invoke(job);
        }
    }
}
