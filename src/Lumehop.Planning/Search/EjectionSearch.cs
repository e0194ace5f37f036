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
    private const float JitterPerWeight = 0.1f;

    private readonly Queue<int> _waiting = new();
    private readonly List<int> _leftByChain = [];
    private long _patience;
    private long _stalled;
    private long _movesSinceFading;
    private long _leastMissing;
    private bool _keepPartial;

    /// <summary>How weights fade.</summary>
    public Learning Learning { get; init; } = new(MovesPerJobBetweenFadings: float.PositiveInfinity, Kept: 1);

    public int WaitingCount => _waiting.Count;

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

    /// <summary>The jobs that have no place, but could have one.</summary>
    public List<int> Unplaced() => [.. Enumerable.Range(0, layout.JobCount).Where(job => layout[job].IsEmpty && placer.SizeOf(job) > 0)];

    /// <summary>Starts a run in which the given jobs wait, and those that the layout has just evicted.</summary>
    /// <param name="patience">The run fails when what is missing has not reached a new low for so many moves.</param>
    /// <param name="keepPartial">Whether to commit each new low.</param>
    public void Begin(List<int> jobs, long patience, bool keepPartial = false)
    {
        _waiting.Clear();
        jobs.ForEach(_waiting.Enqueue);
        QueueEvicted();
        (_leastMissing, _stalled, _patience, _keepPartial) = (layout.Missing, 0, patience, keepPartial);
    }

    /// <summary>Goes on with the run. It neither commits its end nor rolls back.</summary>
    public Outcome Continue(Effort effort)
    {
        for (; _waiting.Count > 0 && _stalled < _patience && !effort.IsSpent; _stalled++)
        {
            Move(effort);
            if (layout.Missing >= _leastMissing)
                continue;
            (_leastMissing, _stalled) = (layout.Missing, 0);
            if (_keepPartial)
                layout.Commit();
        }

        return _waiting.Count == 0 ? Outcome.Settled : _stalled < _patience ? Outcome.Paused : Outcome.Stalled;
    }

    private bool Settle(List<int> jobs, Effort effort, long patience, bool keepPartial)
    {
        Begin(jobs, patience, keepPartial);
        bool settled = Continue(effort) == Outcome.Settled;
        if (settled)
            layout.Commit();
        layout.Rollback();
        return settled;
    }

    /// <summary>Brings in one of the jobs left out. It may stay at the expense of others worth less, or of one as worthy that is about as large or larger.</summary>
    private void TryShortChain(List<int> left, Effort effort)
    {
        int index = random.Next(left.Count);
        (long missing, float size) = (layout.Missing, placer.SizeOf(left[index]));
        _waiting.Clear();
        _waiting.Enqueue(left[index]);
        _leftByChain.Clear();
        _leftByChain.Add(left[index]);
        for (int move = 0; move < MovesInShortChain && _waiting.Count > 0 && _waiting.Count < _leftByChain.Count + 4; move++)
        {
            Move(effort);
            if (layout.Missing > missing || (layout.Missing == missing && placer.SizeOf(_waiting.Peek()) < size * (1 - (0.3 * random.NextDouble()))))
                continue;
            (missing, size) = (layout.Missing, _waiting.TryPeek(out int next) ? placer.SizeOf(next) : 0);
            _leftByChain.Clear();
            _leftByChain.AddRange(_waiting);
            layout.Commit();
        }

        layout.Rollback();
        left.RemoveAt(index);
        left.AddRange(_leftByChain);
    }

    /// <summary>Places the job that has waited longest.</summary>
    public void Move(Effort effort)
    {
        effort.Spend();
        if (++_movesSinceFading > Learning.MovesPerJobBetweenFadings * (layout.JobCount + 20))
            FadeWeights();
        int job = _waiting.Dequeue();
        layout.Weights[job] += 0.5f + (float)random.NextDouble();
        layout.Channels.Jitter(JitterPerWeight * layout.Weights[job], random);
        if (!placer.TryPlace(job, mayEvict: true))
            _waiting.Enqueue(job);
        QueueEvicted();
    }

    private void FadeWeights()
    {
        _movesSinceFading = 0;
        foreach (ref float weight in layout.Weights.AsSpan(0, layout.JobCount))
            weight = ChannelChooser.LeastWeight + ((weight - ChannelChooser.LeastWeight) * Learning.Kept);
        layout.Occupancy.Reweigh(layout.Weights);
    }

    private void QueueEvicted()
    {
        foreach (int victim in CollectionsMarshal.AsSpan(layout.Evicted))
            _waiting.Enqueue(victim);
        layout.Evicted.Clear();
    }

    public void ResetWeights()
    {
        for (int job = 0; job < layout.JobCount; job++)
            layout.Weights[job] = ChannelChooser.LeastWeight + (float)random.NextDouble();
        layout.Occupancy.Reweigh(layout.Weights);
    }
}

internal enum Outcome
{
    Settled,
    Stalled,
    Paused,
}

/// <param name="Kept">The share of what was learnt that a fading keeps. Without fading, weights would drown all other prices.</param>
internal sealed record Learning(float MovesPerJobBetweenFadings, float Kept);
