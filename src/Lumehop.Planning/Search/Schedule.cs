using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>Shares the effort among the objectives. Each gets most of what is left, and hands on what it does not need.</summary>
internal sealed class Schedule(SearchContext context, IslandModel islands, long usualMoves)
{
    private readonly Ranking _ranking = context.Ranking;

    /// <summary>A bound on a later objective, while those before it stay at a plan's figures.</summary>
    public Func<Objective, Score, long> GivenFloor { get; init; } = (_, _) => 0;

    /// <summary>Whether nobody asked for the later objectives, or for an effort. They then end once they stop gaining.</summary>
    public bool IsImpatient { get; init; }

    /// <summary>Enough moves for a small problem to settle, and for a large one no more than some seconds allow.</summary>
    public static long UsualMoves(SearchContext context, FirstPlan first)
    {
        Instance instance = context.Instance;
        double growth = Math.Clamp(Math.Sqrt(instance.JobCount / JobsInUsualWork), 1, MostUsualWorkGrowth);
        double work = UsualWork * instance.Parameters.UsualWorkFactor * growth;

        // A move reads its fibres eight slots at a time. The added figures stand for what it costs besides.
        double workOfMove = (FibresInMove(context) + 20) * ((first.SlotsOfUse / 8.0) + 4);
        return (long)Math.Min(UsualMovesPerJob * (long)(instance.JobCount + ExtraJobsForEffort), work / workOfMove);
    }

    public void Run(StageBudget whole)
    {
        Serve(whole);
        islands.Leader.ReviewMoves(whole.Cancellation);
        using (StageBudget stated = whole.Share(StatedShare))
            ImproveStated(stated);
        BreakTies(whole);
    }

    private static double FibresInMove(SearchContext context)
    {
        // A corridor holds about a quarter of the fibres.
        if (context.Corridors is not null)
            return context.Instance.PhysicalLayer.FibreCount / 4.0;
        static double FibresOf(Candidates candidates) =>
            (double)candidates.Entries.Sum(entry => entry.Walk.Hops) * (candidates.Backups is null ? 1 : WorkOfPair);
        return context.Pool.Candidates.Select(FibresOf).DefaultIfEmpty().Average();
    }

    /// <summary>Where few requests share, repacking comes second, since from the start it was found to serve fewer.</summary>
    private void Serve(StageBudget whole)
    {
        bool repacksAtOnce = OpenSharing.IsWorthAtOnce(context.Instance);
        if (repacksAtOnce)
            islands.AllowRepacking(whole);
        using (StageBudget serving = whole.Share(StageShare))
            islands.ServeMost(serving);
        if (repacksAtOnce)
            return;
        islands.AllowRepacking(whole);
        using StageBudget again = whole.Share(SecondServingShare * islands.Leader.Context.Instance.BundledShare);
        islands.ServeMost(again);
    }

    private void ImproveStated(StageBudget stated)
    {
        // A later objective may meet its bound early, and an earlier one then has a use for the rest.
        while (!stated.IsSpent && _ranking.Stated.Where(IsOpen).ToArray() is [_, ..] open)
        {
            foreach (Objective objective in open)
            {
                using StageBudget stage = stated.Share(objective == open[^1] ? 1 : StageShare);
                if (objective == _ranking.Order[0])
                    islands.Improve(objective, stage);
                else
                    ImproveLater(objective, stage);
            }
        }
    }

    private void ImproveLater(Objective objective, StageBudget stage)
    {
        long floor = context.ServesAll(islands.Leader.Score) && !stage.IsSpent ? GivenFloor(objective, islands.Leader.Score) : 0;
        long patience = usualMoves / (objective == Objective.Sites ? UsualMovesPerSitePatience : UsualMovesPerLaterPatience);
        islands.Improve(objective, stage, floor, IsImpatient ? Math.Max(patience, LeastLaterPatience) : long.MaxValue);
    }

    private bool IsOpen(Objective objective)
    {
        bool isAnnealed = context.IsAnnealed && objective == _ranking.Order[0] && context.Instance.JobCount > JobsToSearchAfterAnnealing;
        return !isAnnealed && !islands.IsDoneWith(objective);
    }

    private void BreakTies(StageBudget whole)
    {
        foreach (Objective objective in _ranking.Order.Except(_ranking.Stated).Where(objective => !IsPricedIn(objective)))
        {
            using StageBudget share = whole.Share(objective == _ranking.Order[^1] ? 1 : StageShare);
            using StageBudget stage = share.AtMost(Math.Min(usualMoves / UsualMovesPerTieMove, MostMovesForTie(objective)));
            islands.Improve(objective, stage);
        }
    }

    private long MostMovesForTie(Objective objective)
    {
        if (_ranking.Outranks(Objective.Cost, objective))
            return objective == Objective.Wavelengths ? PackingMovesPerJob * context.Instance.FirstJobCount : MostMovesForEqualCost;
        return objective == Objective.Cost ? MostMovesForTiedCost : usualMoves;
    }

    /// <summary>Where cost comes first and has weighed each site, fewer sites at the same cost are dear to seek and unlikely.</summary>
    private bool IsPricedIn(Objective objective) =>
        objective == Objective.Sites && _ranking.Outranks(Objective.Cost, objective) && context.Instance.Prices.ChargesForSites;
}
