using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>
/// Places waiting jobs by evicting others, which then wait in turn. A job grows heavier each time that it is evicted, so
/// the hard ones settle and the easy ones move round them.
/// </summary>
internal sealed class EjectionSearch(Solution solution, IInserter inserter, SeededRandom random)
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
    public void Fill(IEnumerable<int> jobs, MoveBudget budget)
    {
        int[] order = [.. jobs];
        random.Shuffle(order.AsSpan());
        foreach (int job in order.OrderByDescending(inserter.SizeOf).TakeWhile(_ => !budget.IsCancelled))
            inserter.TryInsert(job, mayEvict: false);
        solution.Commit();
    }

    /// <summary>Serves as many jobs as it can, and returns whether that is all of them.</summary>
    public bool ServeMost(MoveBudget budget)
    {
        while (!budget.IsSpent && Unplaced() is { Count: > 0 } left)
        {
            // One long run serves everything where that is possible, but under overload its queue only grows.
            // Short chains for one job at a time then do better.
            ResetWeights();
            if (Settle(left, budget, patience: 10L * solution.JobCount, keepPartial: true))
                break;
            ResetWeights();
            left = Unplaced();
            for (int chain = 0; chain < solution.JobCount && left.Count > 0 && !budget.IsSpent; chain++)
                TryShortChain(left, budget);
        }

        return Unplaced().Count == 0;
    }

    /// <summary>Tries to free the highest slot in use. On failure nothing changes.</summary>
    public bool TryLowerTop(MoveBudget budget, long patience)
    {
        int limit = solution.Occupancy.Limit;
        int top = solution.Occupancy.Limit = solution.TopSlot - 1;
        List<int> displaced = [.. Enumerable.Range(0, solution.JobCount).Where(job => solution[job].TopSlot > top)];
        displaced.ForEach(solution.Remove);
        if (displaced.Count > 0 && solution.TopSlot <= top && Settle(displaced, budget, patience, keepPartial: false))
            return true;
        solution.Rollback();
        solution.Occupancy.Limit = limit;
        return false;
    }

    /// <summary>The jobs that have no place, but could have one.</summary>
    public List<int> Unplaced() => [.. Enumerable.Range(0, solution.JobCount).Where(job => solution[job].IsEmpty && inserter.SizeOf(job) > 0)];

    /// <summary>Starts a run in which the given jobs wait, and those that the layout has just evicted.</summary>
    /// <param name="patience">The run fails when what is missing has not reached a new low for so many moves.</param>
    /// <param name="keepPartial">Whether to commit each new low.</param>
    public void Begin(List<int> jobs, long patience, bool keepPartial = false)
    {
        _waiting.Clear();
        jobs.ForEach(_waiting.Enqueue);
        QueueEvicted();
        (_leastMissing, _stalled, _patience, _keepPartial) = (solution.Missing, 0, patience, keepPartial);
    }

    /// <summary>Goes on with the run. It neither commits its end nor rolls back.</summary>
    public Outcome Continue(MoveBudget budget)
    {
        for (; _waiting.Count > 0 && _stalled < _patience && !budget.IsSpent; _stalled++)
        {
            Move(budget);
            if (solution.Missing >= _leastMissing)
                continue;
            (_leastMissing, _stalled) = (solution.Missing, 0);
            if (_keepPartial)
                solution.Commit();
        }

        return _waiting.Count == 0 ? Outcome.Settled : _stalled < _patience ? Outcome.Paused : Outcome.Stalled;
    }

    private bool Settle(List<int> jobs, MoveBudget budget, long patience, bool keepPartial)
    {
        Begin(jobs, patience, keepPartial);
        bool settled = Continue(budget) == Outcome.Settled;
        if (settled)
            solution.Commit();
        solution.Rollback();
        return settled;
    }

    /// <summary>Brings in one of the jobs left out. It may stay at the expense of others worth less, or of one as worthy that is about as large or larger.</summary>
    private void TryShortChain(List<int> left, MoveBudget budget)
    {
        int index = random.Next(left.Count);
        (long missing, float size) = (solution.Missing, inserter.SizeOf(left[index]));
        _waiting.Clear();
        _waiting.Enqueue(left[index]);
        _leftByChain.Clear();
        _leftByChain.Add(left[index]);
        for (int move = 0; move < MovesInShortChain && _waiting.Count > 0 && _waiting.Count < _leftByChain.Count + 4; move++)
        {
            Move(budget);
            if (solution.Missing > missing || (solution.Missing == missing && inserter.SizeOf(_waiting.Peek()) < size * (1 - (0.3 * random.NextDouble()))))
                continue;
            (missing, size) = (solution.Missing, _waiting.TryPeek(out int next) ? inserter.SizeOf(next) : 0);
            _leftByChain.Clear();
            _leftByChain.AddRange(_waiting);
            solution.Commit();
        }

        solution.Rollback();
        left.RemoveAt(index);
        left.AddRange(_leftByChain);
    }

    /// <summary>Places the job that has waited longest.</summary>
    public void Move(MoveBudget budget)
    {
        budget.Spend();
        if (++_movesSinceFading > Learning.MovesPerJobBetweenFadings * (solution.JobCount + 20))
            FadeWeights();
        int job = _waiting.Dequeue();
        solution.Weights[job] += 0.5f + (float)random.NextDouble();
        solution.Channels.Jitter(JitterPerWeight * solution.Weights[job], random);
        if (!inserter.TryInsert(job, mayEvict: true))
            _waiting.Enqueue(job);
        QueueEvicted();
    }

    private void FadeWeights()
    {
        _movesSinceFading = 0;
        foreach (ref float weight in solution.Weights.AsSpan(0, solution.JobCount))
            weight = ChannelChooser.LeastWeight + ((weight - ChannelChooser.LeastWeight) * Learning.Kept);
        solution.Occupancy.Reweigh(solution.Weights);
    }

    private void QueueEvicted()
    {
        foreach (int victim in CollectionsMarshal.AsSpan(solution.Evicted))
            _waiting.Enqueue(victim);
        solution.Evicted.Clear();
    }

    public void ResetWeights()
    {
        for (int job = 0; job < solution.JobCount; job++)
            solution.Weights[job] = ChannelChooser.LeastWeight + (float)random.NextDouble();
        solution.Occupancy.Reweigh(solution.Weights);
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
