using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Search;

/// <summary>
/// Places waiting jobs by evicting others, which then wait in turn. A job grows heavier each time that it is evicted, so
/// the hard ones settle and the easy ones move round them.
/// </summary>
internal sealed class EjectionSearch(Layout layout, IPlacer placer, SeededRandom random)
{
    private const int MovesInShortChain = 30;

    private readonly Queue<int> _waiting = new();

    /// <summary>Places jobs, largest first, wherever they fit without evicting.</summary>
    public void Fill(IEnumerable<int> jobs, Effort effort)
    {
        int[] order = [.. jobs];
        random.Shuffle(order.AsSpan());
        foreach (int job in order.OrderByDescending(placer.SizeOf).TakeWhile(_ => !effort.IsCancelled))
            placer.TryPlace(job, mayEvict: false);
        layout.Commit();
    }

    /// <summary>Serves as many jobs as it can, and returns whether that is all of them.</summary>
    public bool ServeMost(Effort effort)
    {
        while (!effort.IsSpent && Unplaced() is { Count: > 0 } left)
        {
            // One long run serves everything where that is possible, but under overload its queue only grows.
            // Short chains for one job at a time then do better.
            ResetWeights();
            if (Settle(left, effort, patience: 10L * layout.JobCount, keepPartial: true))
                break;
            ResetWeights();
            left = Unplaced();
            for (int chain = 0; chain < layout.JobCount && left.Count > 0 && !effort.IsSpent; chain++)
                TryShortChain(left, effort);
        }

        return Unplaced().Count == 0;
    }

    /// <summary>Tries to free the highest slot in use. On failure nothing changes.</summary>
    public bool TryLowerTop(Effort effort, long patience)
    {
        int limit = layout.Occupancy.Limit;
        int top = layout.Occupancy.Limit = layout.TopSlot - 1;
        List<int> displaced = [.. Enumerable.Range(0, layout.JobCount).Where(job => layout[job].TopSlot > top)];
        displaced.ForEach(layout.Remove);
        if (displaced.Count > 0 && layout.TopSlot <= top && Settle(displaced, effort, patience, keepPartial: false))
            return true;
        layout.Rollback();
        layout.Occupancy.Limit = limit;
        return false;
    }

    private List<int> Unplaced() => [.. Enumerable.Range(0, layout.JobCount).Where(job => layout[job].IsEmpty)];

    /// <summary>Runs until nothing waits, or the queue has not reached a new low for so many moves.</summary>
    private bool Settle(List<int> jobs, Effort effort, long patience, bool keepPartial)
    {
        _waiting.Clear();
        jobs.ForEach(_waiting.Enqueue);
        int fewest = _waiting.Count;
        for (long stalled = 0; _waiting.Count > 0 && stalled < patience && !effort.IsSpent; stalled++)
        {
            Move(effort);
            if (_waiting.Count >= fewest)
                continue;
            (fewest, stalled) = (_waiting.Count, 0);
            if (keepPartial || fewest == 0)
                layout.Commit();
        }

        layout.Rollback();
        return fewest == 0;
    }

    /// <summary>Brings in one of the jobs left out. It may stay at the expense of another that is about as large, or larger.</summary>
    private void TryShortChain(List<int> left, Effort effort)
    {
        int index = random.Next(left.Count);
        _waiting.Clear();
        _waiting.Enqueue(left[index]);
        for (int move = 0; move < MovesInShortChain && _waiting.Count is > 0 and < 5; move++)
        {
            Move(effort);
            if (_waiting.Count == 1 && placer.SizeOf(_waiting.Peek()) >= placer.SizeOf(left[index]) * (1 - (0.3 * random.NextDouble())))
            {
                left[index] = _waiting.Peek();
                layout.Commit();
            }
        }

        if (_waiting.Count > 0)
        {
            layout.Rollback();
            return;
        }

        layout.Commit();
        left.RemoveAt(index);
    }

    private void Move(Effort effort)
    {
        effort.Spend();
        int job = _waiting.Dequeue();
        layout.Weights[job] += 0.5f + (float)random.NextDouble();
        if (!placer.TryPlace(job, mayEvict: true))
            _waiting.Enqueue(job);
        foreach (int victim in CollectionsMarshal.AsSpan(layout.Evicted))
            _waiting.Enqueue(victim);
        layout.Evicted.Clear();
    }

    private void ResetWeights()
    {
        for (int job = 0; job < layout.JobCount; job++)
            layout.Weights[job] = ChannelChooser.LeastWeight + (float)random.NextDouble();
        layout.Occupancy.Reweigh(layout.Weights);
    }
}
