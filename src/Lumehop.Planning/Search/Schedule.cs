using Lumehop.Model;

namespace Lumehop.Planning.Search;

/// <summary>Shares the effort among the objectives. Each gets most of what is left, and hands on what it does not need.</summary>
internal static class Schedule
{
    private const double LionsShare = 0.75;
    private const double ShareOfStated = 0.95;
    private const int MovesPerJob = 600;
    private const int UsualMovesPerTieMove = 8;
    private const int MostMovesForTiedCost = 8000;
    private const int MostMovesForEqualCost = 400;

    // The search for a pair can rule out no walk unseen.
    private const int WorkOfPair = 3;
    private const double UsualWork = 6e8;

    // With no interference, bitsets answer most questions about slots.
    private const double MoreOnFlexibleGrid = 2;

    /// <summary>Enough moves for a small problem to settle, and for a large one no more than some seconds allow.</summary>
    public static long UsualMoves(SearchContext context, int slots)
    {
        int jobs = context.Instance.JobCount;
        double fibresInMove = context.Corridors is null
            ? context.CandidatePool.Candidates.Select(candidates => (double)candidates.Entries.Sum(entry => entry.Walk.Hops) * (candidates.Backups is null ? 1 : WorkOfPair)).DefaultIfEmpty().Average()
            : context.Instance.PhysicalLayer.FibreCount / 4.0;
        double work = UsualWork * (context.Instance.PhysicalLayer.IsFlexible ? MoreOnFlexibleGrid : 1) * Math.Clamp(Math.Sqrt(jobs / 1000.0), 1, 4);
        return (long)Math.Min(MovesPerJob * (jobs + 20L), work / ((fibresInMove + 20) * ((slots / 8.0) + 4)));
    }

    /// <summary>Where cost comes first and has already weighed each site, a search for fewer at the same cost is dear and all but hopeless.</summary>
    private static bool IsPricedIn(Objective objective, SearchContext context) =>
        objective == Objective.Sites && context.Ranking.Outranks(Objective.Cost, objective) && context.Instance.Prices.Site > 0;

    public static void Run(SearchContext context, IslandModel islands, StageBudget whole, long usualMoves)
    {
        using (StageBudget serving = whole.Share(LionsShare))
            islands.ServeMost(serving);
        using (StageBudget stated = whole.Share(ShareOfStated))
        {
            // A later objective may meet its bound early, and an earlier one then has a use for the rest.
            while (!stated.IsSpent && context.Ranking.Stated.Where(objective => !islands.IsDoneWith(objective, islands.Leader)).ToArray() is [_, ..] open)
            {
                foreach (Objective objective in open)
                {
                    using StageBudget stage = stated.Share(objective == open[^1] ? 1 : LionsShare);
                    islands.Improve(objective, stage);
                }
            }
        }

        foreach (Objective objective in context.Ranking.Order.Except(context.Ranking.Stated).Where(objective => !IsPricedIn(objective, context)))
        {
            // Plans that differ seldom cost the same. As the last tie, cost differs only in hops and seldom meets its bound.
            long most = context.Ranking.Outranks(Objective.Cost, objective) ? MostMovesForEqualCost : objective == Objective.Cost ? MostMovesForTiedCost : usualMoves;
            using StageBudget share = whole.Share(objective == context.Ranking.Order[^1] ? 1 : LionsShare);
            using StageBudget stage = share.AtMost(Math.Min(usualMoves / UsualMovesPerTieMove, most));
            islands.Improve(objective, stage);
        }
    }
}
