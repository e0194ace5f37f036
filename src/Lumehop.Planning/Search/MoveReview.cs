using Lumehop.Planning.Insertion;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>
/// Local search over which live circuits are away from home. Long ejection chains seldom end within the cap on moves, so
/// this tries short ones that lower the objective, and sends home the circuits whose move is no gain.
/// </summary>
/// <param name="cheapest">It evicts nothing.</param>
internal sealed class MoveReview(
    SearchContext context, Solution solution, HomingInserter inserter, InsertionPolicy cheapest, CancellationToken stop)
{
    private readonly Homes _homes = context.Homes!;
    private Score _score = context.Evaluator.Evaluate(solution);

    private bool CanMove => solution.Usage.Moves.Spare > 0 && !stop.IsCancellationRequested;

    public void Run()
    {
        SendHome();
        MoveForGain();
        MakeRoom();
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
        List<(int Job, Score Score)> gains = [];
        foreach (int job in _homes.Jobs.Where(solution.IsAtHome).TakeWhile(_ => CanMove))
        {
            if (TryLeave(job) is { } score && context.Ranking.Compare(score, _score) < 0)
                gains.Add((job, score));
            solution.Rollback();
        }

        foreach ((int job, _) in gains.OrderBy(gain => gain.Score, context.Ranking).TakeWhile(_ => CanMove))
            KeepIfBetter(TryLeave(job));
    }

    /// <summary>Each new job that regenerates, the dearest first, takes its cheapest chain whatever is in the way.</summary>
    private void MakeRoom()
    {
        CappedResource price = solution.Usage.Price, regenerators = solution.Usage.Regenerators;
        foreach (int job in Enumerable.Range(0, solution.JobCount).Where(IsNewAndRegenerated).OrderByDescending(price.SpentBy))
        {
            for (int tries = 0; tries < TriesToMakeRoom && CanMove; tries++)
            {
                (long paid, long held) = (price.SpentBy(job), regenerators.SpentBy(job));
                solution.Remove(job);
                bool isPlaced = inserter.TryInsert(job, cheapest with { MayEvict = true });
                bool gains = isPlaced && (price.SpentBy(job) < paid || regenerators.SpentBy(job) < held);

                // Should this fail, the next try prefers other victims.
                solution.Evicted.ForEach(victim => solution.Weights[victim] += solution.LeastWeightOf(victim));
                KeepIfBetter(gains ? TryPlaceEvicted() : null);
                if (!gains)
                    break;
            }
        }
    }

    private Score? TryReturn(int job)
    {
        solution.Remove(job);
        return inserter.TryHome(job, cheapest with { MayEvict = true }) ? TryPlaceEvicted() : null;
    }

    /// <summary>Null unless each finds a place that is free.</summary>
    private Score? TryPlaceEvicted() =>
        solution.Evicted.TrueForAll(job => inserter.TryInsert(job, cheapest)) ? context.Evaluator.Evaluate(solution) : null;

    private bool IsNewAndRegenerated(int job) => !_homes.Has(job) && solution.Usage.Regenerators.SpentBy(job) > 0;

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

    /// <summary>Only a circuit with regenerators frees any cards.</summary>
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
        return [.. jobs.Where(job => IsNewAndRegenerated(job) && Passes(job))];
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
