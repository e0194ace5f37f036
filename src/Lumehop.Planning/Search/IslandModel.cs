using Lumehop.Model;

namespace Lumehop.Planning.Search;

/// <summary>
/// Runs islands side by side in rounds of a fixed number of moves. After each round, those that have fallen behind take over
/// the best plan. Nothing passes between them in a round, so the result does not depend on threads or timing.
/// </summary>
internal sealed class IslandModel(SearchContext context, Island first, int slots, long seed, int threads, Action<Island> report)
{
    private const int FixedIslands = 4;
    private const int FirstRound = 100;
    private const int LongestRound = 10_000;
    private const int MovesPerJobAlone = 15;
    private const double NearCost = 1.05;
    private const int MovesBeforeSettling = 1500;

    // A run that is bounded by time alone and has not ended by now will not be repeatable anyway, so it takes one island a thread.
    private const int MovesBeforeOnePerThread = 100_000;

    private readonly List<Island> _islands = [];
    private long _moves;

    /// <summary>Whether a cost within 5% of its bound will do. It seldom meets it.</summary>
    public bool SettlesForNearCost { get; init; }

    public Island Leader { get; private set; } = first;

    public void ServeMost(StageBudget stage)
    {
        // A longer run of moves can settle what a shorter one cannot, so these rounds grow without limit.
        RunRounds(stage, Leader.Solution.JobCount + FirstRound, long.MaxValue / 4, (island, budget) => island.ServeMore(budget), Objective.Cost, island => island.Score.Blocked <= context.Floor.Blocked);
    }

    public void Improve(Objective objective, StageBudget stage)
    {
        if (IsDoneWith(objective, Leader) || stage.IsSpent)
            return;

        // The first and greatest gains are much the same on every island, so the leader makes them alone.
        MoveBudget alone = new(Math.Min(stage.MovesLeft, MovesPerJobAlone * (Leader.Solution.JobCount + 200L)), stage.Cancellation);
        long before = alone.Left;
        Leader.StartAfresh();
        if (objective == Objective.Cost && Leader.Score.Sites > 0 && context.Instance.Prices.Site > 0)
            Leader.Improve(objective, alone, mostAttempts: 1);
        Leader.Polish(objective, alone);
        Spend(stage, before - alone.Left);
        report(Leader);
        RunRounds(stage, FirstRound, LongestRound, (island, budget) => island.Improve(objective, budget), objective, island => IsDoneWith(objective, island));
    }

    public bool IsDoneWith(Objective objective, Island island) =>
        island.HasReached(objective)
        || (SettlesForNearCost && objective == Objective.Cost && _moves > MovesBeforeSettling && island.Score.Blocked <= context.Floor.Blocked && island.Score.Cost <= NearCost * context.Floor.Cost);

    private void Spend(StageBudget stage, long moves)
    {
        _moves += moves;
        stage.Spend(moves);
    }

    private void RunRounds(StageBudget stage, long moves, long mostMoves, Action<Island, MoveBudget> work, Objective compared, Func<Island, bool> isDone)
    {
        for (int round = 0; !isDone(Leader) && !stage.IsSpent; round++, moves = Math.Min(moves + (moves / 3), mostMoves))
        {
            Populate(stage.IsOpenEnded && _moves > MovesBeforeOnePerThread ? threads : FixedIslands);
            Island leader = Leader;
            bool isFirst = round == 0;
            ForEach(index =>
            {
                if (isFirst || context.Ranking.CompareUpTo(compared, leader.Score, _islands[index].Score) < 0)
                    _islands[index].Follow(leader);
            });
            long share = Math.Min(moves, (stage.MovesLeft / _islands.Count) + 1);
            MoveBudget[] budgets = [.. _islands.Select(_ => new MoveBudget(share, stage.Cancellation))];
            ForEach(index =>
            {
                if (isFirst)
                    _islands[index].StartAfresh(siteLead: compared == Objective.Cost ? leader.Solution.JobCount * 2L : 0);
                work(_islands[index], budgets[index]);
            });
            Spend(stage, budgets.Sum(budget => Math.Max(1, share - budget.Left)));
            Leader = _islands.MinBy(island => island.Score, context.Ranking) ?? leader;
            report(Leader);
        }
    }

    private void Populate(int count)
    {
        if (_islands.Count > count)
            _islands.RemoveRange(count, _islands.Count - count);
        if (_islands.Count == 0 && Leader.Solution.Occupancy.Capacity == slots)
            _islands.Add(Leader);
        while (_islands.Count < count)
            _islands.Add(new Island(context, slots, (long)SeededRandom.Mix((ulong)seed + ((ulong)(_islands.Count + 1) << 40))));
    }

    private void ForEach(Action<int> body) => Parallel.For(0, _islands.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, body);
}
