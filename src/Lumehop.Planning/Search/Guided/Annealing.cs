using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Guided;

/// <summary>
/// Runs annealers side by side on one plan. After each short round the first repeats the steps of the others, and they take over its
/// plan. Steps seldom touch the same jobs, so little is lost, and the result does not depend on the threads.
/// </summary>
internal sealed class Annealing(GuidedContext context, long seed, int threads)
{
    /// <summary>Cools from the first temperature to none over the whole budget.</summary>
    /// <param name="best">The plan to start from. It is replaced by each better one.</param>
    /// <param name="goal">A value that will do.</param>
    /// <param name="improved">Called after each such replacement.</param>
    public void Run(Solution best, StageBudget stage, double goal, Action improved)
    {
        if (context.ValueOf(best) <= goal || stage.IsSpent)
            return;
        Annealer[] all = [.. Enumerable.Range(1, SearchParameters.Islands).Select(NewAnnealer)];
        (Annealer leader, Annealer[] others) = (all[0], all[1..]);
        ParallelOptions parallel = new() { MaxDegreeOfParallelism = threads };
        leader.Solution.Adopt(best);
        while (context.ValueOf(best) > goal && !stage.IsSpent)
        {
            double temperature = AnnealingParameters.FirstTemperature * (1 - stage.SpentShare);
            long moves = Math.Min(AnnealingParameters.RoundMoves, (stage.MovesLeft / all.Length) + 1);
            Array.ForEach(others, other => other.Solution.Adopt(leader.Solution));
            Parallel.ForEach(all, parallel, annealer => annealer.Run(new MoveBudget(moves, stage.Cancellation), temperature));
            stage.Spend(moves * all.Length);
            foreach (Step step in others.SelectMany(other => other.Kept))
                leader.Repeat(step);
            if (leader.Value >= context.ValueOf(best))
                continue;
            best.Adopt(leader.Solution);
            improved();
        }
    }

    private Annealer NewAnnealer(int number) => new(context, (long)SeededRandom.Mix((ulong)seed + ((ulong)number << 48)));
}
