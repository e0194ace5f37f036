using Lumehop.Model;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>
/// The island model: runs searches side by side in rounds of a fixed number of moves. After each round, those that are behind take
/// over the best plan. Nothing passes between them in a round, so the result does not depend on threads or timing.
/// </summary>
internal sealed class IslandModel(SearchContext context, Island first, int slots, long seed, int threads, Action<Island> report)
{
    private readonly List<Island> _islands = [];
    private readonly HashSet<Objective> _finished = [];
    private long _moves;

    /// <summary>Whether a cost near its bound will do.</summary>
    public bool SettlesForNearCost { get; init; }

    public Island Leader { get; private set; } = first;

    public void ServeMost(StageBudget stage)
    {
        // A longer run of moves can settle what a shorter one cannot, so these rounds grow without limit.
        Rounds rounds = new(Leader.Solution.FirstJobCount + FirstRoundMoves, MostMoves: long.MaxValue / 4, Compared: Objective.Cost);
        Run(rounds, stage, (island, budget) => island.ServeMore(budget), isDone: () => context.ServesAll(Leader.Score));
    }

    /// <summary>Goes on with islands that may change sharing, where that can matter.</summary>
    public void AllowRepacking(StageBudget stage)
    {
        if (stage.IsSpent || OpenSharing.For(Leader, seed, threads, stage.Cancellation) is not { } open)
            return;
        Island leader = new(open, slots, seed);
        leader.StartFrom(Leader);
        Leader = leader;
        _islands.Clear();
    }

    /// <param name="floor">A bound that holds while the earlier objectives stay where they are.</param>
    /// <param name="patience">The moves with no gain after which the objective is left as it is.</param>
    public void Improve(Objective objective, StageBudget stage, long floor = 0, long patience = long.MaxValue)
    {
        if (IsDoneWith(objective) || stage.IsSpent)
            return;
        ImproveLeaderAlone(objective, stage);
        Rounds rounds = new(FirstRoundMoves, LongestRoundMoves, objective);
        (long figure, long gainedAt) = (Leader.Score[objective], _moves);
        bool IsDone()
        {
            if (Leader.Score[objective] < figure)
                (figure, gainedAt) = (Leader.Score[objective], _moves);
            if (figure <= floor || _moves - gainedAt > patience)
                _finished.Add(objective);
            return IsDoneWith(objective);
        }

        Run(rounds, stage, (island, budget) => island.Improve(objective, budget), IsDone);
    }

    public bool IsDoneWith(Objective objective)
    {
        bool maySettle = SettlesForNearCost && objective == Objective.Cost && _moves > MovesBeforeSettling;
        bool isNear = context.ServesAll(Leader.Score) && Leader.Score.Cost <= NearCostRatio * context.Floor.Cost;
        return Leader.HasReached(objective) || _finished.Contains(objective) || (maySettle && isNear);
    }

    private void ImproveLeaderAlone(Objective objective, StageBudget stage)
    {
        long moves = Math.Min(stage.MovesLeft, LeaderMovesPerJob * (Leader.Solution.FirstJobCount + ExtraJobsForLeader));
        MoveBudget budget = new(moves, stage.Cancellation);
        Leader.StartAfresh();
        if (objective == Objective.Cost && Leader.Score.Sites > 0 && context.Instance.Prices.ChargesForSites)
            Leader.Improve(objective, budget, mostAttempts: 1);
        Leader.Polish(objective, budget);
        Spend(stage, moves - budget.Left);
        report(Leader);
    }

    private void Spend(StageBudget stage, long moves)
    {
        _moves += moves;
        stage.Spend(moves);
    }

    private void Run(Rounds rounds, StageBudget stage, Action<Island, MoveBudget> work, Func<bool> isDone)
    {
        long moves = rounds.FirstMoves;
        long siteLead = rounds.Compared == Objective.Cost ? MovesPerJobBeforeNewSites * Leader.Solution.FirstJobCount : 0;
        for (bool isFirst = true; !isDone() && !stage.IsSpent; isFirst = false)
        {
            Populate(stage.IsOpenEnded && _moves > MovesBeforeIslandPerThread ? threads : Islands, stage);
            if (stage.IsSpent)
                return;
            Migrate(rounds.Compared, toAll: isFirst);
            long share = Math.Min(moves, (stage.MovesLeft / _islands.Count) + 1);
            MoveBudget[] budgets = [.. _islands.Select(_ => new MoveBudget(share, stage.Cancellation))];
            ForEach(index =>
            {
                if (isFirst)
                    _islands[index].StartAfresh(siteLead);
                work(_islands[index], budgets[index]);
            });
            Spend(stage, budgets.Sum(budget => Math.Max(1, share - budget.Left)));
            Leader = _islands.MinBy(island => island.Score, context.Ranking) ?? Leader;
            report(Leader);
            moves = Math.Min(moves + (moves / 3), rounds.MostMoves);
        }
    }

    /// <summary>Gives the leader's plan to the islands that are behind it.</summary>
    private void Migrate(Objective compared, bool toAll) => ForEach(index =>
    {
        if (toAll || context.Ranking.CompareUpTo(compared, Leader.Score, _islands[index].Score) < 0)
            _islands[index].Follow(Leader);
    });

    private void Populate(int count, StageBudget stage)
    {
        if (_islands.Count > count)
            _islands.RemoveRange(count, _islands.Count - count);
        if (_islands.Count == 0 && Leader.Solution.Occupancy.Capacity == slots)
            _islands.Add(Leader);
        while (_islands.Count < count && !stage.IsSpent)
            _islands.Add(new Island(Leader.Context, slots, (long)SeededRandom.Mix((ulong)seed + ((ulong)(_islands.Count + 1) << 40))));
    }

    private void ForEach(Action<int> body) =>
        Parallel.For(0, _islands.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, body);

    /// <param name="Compared">An island is behind if it is worse in this objective, or in one that outranks it.</param>
    private sealed record Rounds(long FirstMoves, long MostMoves, Objective Compared);
}
