using System.Runtime.InteropServices;
using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>
/// Ejection chains with job weighting: places waiting jobs by evicting others, which then wait in turn. A job grows heavier each
/// time that it is evicted, so the hard ones settle and the easy ones move round them.
/// </summary>
internal sealed class EjectionSearch(Solution solution, IInserter inserter, SeededRandom random)
{
    private readonly Queue<int> _waiting = new();
    private readonly List<int> _leftByChain = [];
    private InsertionPolicy _policy;
    private long _patience;
    private long _stalled;
    private long _movesSinceFading;
    private long _leastMissing;
    private bool _keepPartial;

    /// <summary>The share of learnt weight that is kept after about one move for each job. Null never fades.</summary>
    public float? WeightKept { get; init; }

    public int WaitingCount => _waiting.Count;

    public Queue<int> Waiting => _waiting;

    /// <summary>What the moves of the current run pay.</summary>
    public InsertionCosts Costs { get => _policy.Costs; set => _policy = _policy with { Costs = value }; }

    /// <summary>Places all jobs, largest first, wherever they fit without evicting.</summary>
    public void Fill(InsertionPolicy policy, CancellationToken abort = default)
    {
        int[] order = [.. Enumerable.Range(0, solution.JobCount)];
        random.Shuffle(order.AsSpan());
        GreedyInsertion.Run(inserter, order.OrderByFewKeys(job => -inserter.SizeOf(job, policy), abort), policy, abort);
        solution.Commit();
    }

    /// <summary>Serves as many jobs as it can, and returns whether that is all of them.</summary>
    public bool ServeMost(InsertionPolicy policy, MoveBudget budget)
    {
        while (!budget.IsSpent && Unplaced(policy) is { Count: > 0 } left)
        {
            // A long run would displace far more live circuits than may move, so with those the short chains come first.
            if (solution.Homes is not null && (left = RunShortChains(policy, budget)).Count == 0)
                break;

            // One long run serves everything where that is possible. Under overload, short chains do better.
            ResetWeights();
            Begin(left, policy, ServingPatiencePerJob * solution.FirstJobCount, keepPartial: true);
            if (TrySettle(budget))
                break;
            RunShortChains(policy, budget);
        }

        return Unplaced(policy).Count == 0;
    }

    /// <summary>Tries to free the highest slot in use. On failure nothing changes.</summary>
    public bool TryLowerTop(InsertionPolicy policy, MoveBudget budget, long patience)
    {
        int top = solution.TopSlot - 1;
        List<int> displaced = [.. Enumerable.Range(0, solution.JobCount).Where(job => solution[job].TopSlot > top)];
        displaced.ForEach(solution.Remove);
        if (displaced.Count == 0 || solution.TopSlot > top)
        {
            solution.Rollback();
            return false;
        }

        Begin(displaced, policy with { SlotLimit = top }, patience);
        return TrySettle(budget);
    }

    /// <summary>The jobs that have no place, but could have one.</summary>
    public List<int> Unplaced(InsertionPolicy policy) =>
        [.. Enumerable.Range(0, solution.JobCount).Where(job => solution.IsLeftOut(job) && inserter.SizeOf(job, policy) > 0)];

    /// <summary>Starts a run in which the given jobs wait, and those that the solution has just evicted.</summary>
    /// <param name="patience">The run fails when what is missing has not reached a new low for so many moves.</param>
    /// <param name="keepPartial">Whether to commit each new low.</param>
    public void Begin(List<int> jobs, InsertionPolicy policy, long patience, bool keepPartial = false)
    {
        _policy = policy with { MayEvict = true };
        _waiting.Clear();
        jobs.ForEach(_waiting.Enqueue);
        QueueEvicted();
        (_leastMissing, _stalled, _patience, _keepPartial) = (solution.Missing, 0, patience, keepPartial);
    }

    /// <summary>Goes on with the run. It neither commits its end nor rolls back.</summary>
    public RunOutcome Continue(MoveBudget budget)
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

        if (_waiting.Count == 0)
            return RunOutcome.Settled;
        return _stalled < _patience ? RunOutcome.Paused : RunOutcome.Stalled;
    }

    /// <summary>Places the job that has waited longest.</summary>
    public void Move(MoveBudget budget)
    {
        budget.Spend();
        if (WeightKept is { } kept && ++_movesSinceFading > solution.FirstJobCount + ExtraJobsForEffort)
            FadeWeights(kept);
        int job = _waiting.Dequeue();
        solution.Weights[job] += LeastWeightGain + (float)random.NextDouble();
        solution.Channels.Jitter(JitterPerWeight * solution.Weights[job], random);
        if (!inserter.TryInsert(job, _policy))
            _waiting.Enqueue(job);
        QueueEvicted();
    }

    public void ResetWeights()
    {
        for (int job = 0; job < solution.JobCount; job++)
            solution.Weights[job] = solution.LeastWeightOf(job) + (float)random.NextDouble();
        solution.Occupancy.Reweigh(solution.Weights);
    }

    /// <summary>Returns the jobs that are still left out.</summary>
    private List<int> RunShortChains(InsertionPolicy policy, MoveBudget budget)
    {
        _policy = policy with { MayEvict = true };
        ResetWeights();
        List<int> left = Unplaced(policy);
        for (int chain = 0; chain < solution.FirstJobCount && left.Count > 0 && !budget.IsSpent; chain++)
            TryShortChain(left, budget);
        return left;
    }

    private bool TrySettle(MoveBudget budget)
    {
        bool settled = Continue(budget) == RunOutcome.Settled;
        if (settled)
            solution.Commit();
        solution.Rollback();
        return settled;
    }

    /// <summary>
    /// Brings in one of the jobs left out. It may stay at the expense of others worth less, or of one of equal worth that is about
    /// as large or larger.
    /// </summary>
    private void TryShortChain(List<int> left, MoveBudget budget)
    {
        int index = random.Next(left.Count);
        (long missing, float size) = (solution.Missing, inserter.SizeOf(left[index], _policy));
        long moved = solution.Usage.Moves.Total;
        _waiting.Clear();
        _waiting.Enqueue(left[index]);
        _leftByChain.Clear();
        _leftByChain.Add(left[index]);
        for (int move = 0; move < ShortChainMoves && _waiting.Count > 0 && _waiting.Count < _leftByChain.Count + ShortChainBacklog; move++)
        {
            Move(budget);
            float nextSize = _waiting.TryPeek(out int next) ? inserter.SizeOf(next, _policy) : 0;
            if (solution.Missing > missing || (solution.Missing == missing && solution.Usage.Moves.Total > moved))
                continue;
            if (solution.Missing == missing && nextSize < size * (1 - (ShortChainSizeTolerance * random.NextDouble())))
                continue;
            (missing, size, moved) = (solution.Missing, nextSize, solution.Usage.Moves.Total);
            _leftByChain.Clear();
            _leftByChain.AddRange(_waiting);
            solution.Commit();
        }

        solution.Rollback();
        left.RemoveAt(index);
        left.AddRange(_leftByChain);
    }

    private void FadeWeights(float kept)
    {
        _movesSinceFading = 0;
        for (int job = 0; job < solution.JobCount; job++)
            solution.Weights[job] = solution.LeastWeightOf(job) + ((solution.Weights[job] - solution.LeastWeightOf(job)) * kept);
        solution.Occupancy.Reweigh(solution.Weights);
    }

    private void QueueEvicted()
    {
        foreach (int victim in CollectionsMarshal.AsSpan(solution.Evicted))
            _waiting.Enqueue(victim);
        solution.Evicted.Clear();
    }
}

internal enum RunOutcome
{
    /// <summary>No job waits.</summary>
    Settled,

    /// <summary>The run is out of patience.</summary>
    Stalled,

    /// <summary>The budget is spent, and the run can go on under another.</summary>
    Paused,
}
