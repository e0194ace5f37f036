using Lumehop.Planning.Insertion;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>
/// Local search over which live circuits are away from home. Ejection chains move a circuit only when it is in the way, so this
/// tries those whose move is a gain in itself, and sends home those whose move is none.
/// </summary>
/// <param name="cheapest">It evicts nothing.</param>
internal sealed class MoveReview(
    SearchContext context, Solution solution, HomingInserter inserter, InsertionPolicy cheapest, CancellationToken stop)
{
    private readonly Homes _homes = context.Homes!;
    private Score _score = context.Evaluator.Evaluate(solution);

    public void Run()
    {
        SendHome();
        MoveForGain();
        SendHome();
    }

    /// <summary>One return may leave room for another.</summary>
    private void SendHome()
    {
        for (int before = int.MaxValue; _score.Moves < before;)
        {
            before = _score.Moves;
            foreach (int job in _homes.Jobs.Where(job => !solution.IsAtHome(job)))
                KeepIfBetter(TryReturn(job));
        }
    }

    /// <summary>Moves are few, so all are tried alone, and the best are made first.</summary>
    private void MoveForGain()
    {
        bool IsOpen() => solution.Usage.Moves.Spare > 0 && !stop.IsCancellationRequested;
        List<(int Job, Score Score)> gains = [];
        foreach (int job in _homes.Jobs.Where(solution.IsAtHome).TakeWhile(_ => IsOpen()))
        {
            if (TryLeave(job) is { } score && context.Ranking.Compare(score, _score) < 0)
                gains.Add((job, score));
            solution.Rollback();
        }

        foreach ((int job, _) in gains.OrderBy(gain => gain.Score, context.Ranking).TakeWhile(_ => IsOpen()))
            KeepIfBetter(TryLeave(job));
    }

    /// <summary>What has taken the circuit's home must find another place that is free.</summary>
    private Score? TryReturn(int job)
    {
        solution.Remove(job);
        if (!inserter.TryHome(job, cheapest with { MayEvict = true }))
            return null;
        int[] evicted = [.. solution.Evicted];
        return evicted.All(other => inserter.TryInsert(other, cheapest)) ? context.Evaluator.Evaluate(solution) : null;
    }

    /// <summary>The new jobs that could regenerate on the cards that it frees are placed again.</summary>
    private Score? TryLeave(int job)
    {
        solution.Remove(job);
        if (!inserter.TryInsertAsNew(job, cheapest))
            return null;
        Score score = context.Evaluator.Evaluate(solution);
        foreach (int other in RegeneratedBeside(_homes[job]))
        {
            Placement before = solution[other].Copy();
            solution.Remove(other);
            inserter.TryInsert(other, cheapest);
            Score next = context.Evaluator.Evaluate(solution);
            if (context.Ranking.Compare(next, score) < 0)
                score = next;
            else
                solution.Restore(other, before);
        }

        return score;
    }

    /// <summary>Only a circuit with regenerators frees any cards, and room alone is the business of the ejection chains.</summary>
    private int[] RegeneratedBeside(Placement home)
    {
        HashSet<int> freed = [];
        foreach (ref PlacedLightpath lightpath in home.Lightpaths)
        {
            if (lightpath.Outlay.Regenerators > 0)
                freed.Add(solution.SourceOf(home, lightpath));
        }

        bool Passes(int job) => solution[job].Fibres.ToArray().Any(fibre => freed.Contains(solution.PhysicalLayer.To[fibre]));
        IEnumerable<int> jobs = Enumerable.Range(0, freed.Count == 0 ? 0 : solution.JobCount);
        return [.. jobs.Where(job => !_homes.Has(job) && solution.Usage.Regenerators.SpentBy(job) > 0 && Passes(job))];
    }

    private void KeepIfBetter(Score? tried)
    {
        if (tried is { } score && context.Ranking.Compare(score, _score) < 0)
        {
            _score = score;
            solution.Commit();
        }

        solution.Rollback();
    }
}
