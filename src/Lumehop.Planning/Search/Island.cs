using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>
/// One thread's search. Its committed solution is a whole plan, and only ever gets better. To improve it, the island tightens
/// a limit, evicts the jobs that break it, and moves jobs until all have a place again.
/// </summary>
internal sealed class Island
{
    private readonly SearchContext _context;
    private readonly SeededRandom _random;
    private readonly IInserter _inserter;
    private readonly FirstFill _fill;
    private readonly EjectionSearch _search;
    private readonly Repacker _repacker;
    private readonly EpsilonConstraints _constraints;
    private CandidatePool _committedPool;
    private StepControl _steps = new();
    private bool _underWay;
    private float _tollToServe = RegeneratorToll;

    public Island(SearchContext context, int slots, long seed)
    {
        Instance instance = context.Instance;
        (_context, _random, _committedPool) = (context, new SeededRandom(seed), context.Pool);
        int alternatives = instance.JobCount - instance.FirstJobCount;
        Solution = new Solution(
            instance.PhysicalLayer, slots, instance.JobCount, instance.Live.Lightpaths, instance.Worths,
            alternatives: alternatives, prices: instance.Prices)
        {
            Homes = context.Homes,
        };
        ResourceLimits limits = new(Solution, instance.Pools, _random);
        _inserter = context.Corridors is { } corridors
            ? new PlainInserter(instance, Solution, limits, corridors, _random)
            : new WalkInserter(instance, Solution, limits, _random);
        if (context.Homes is { } homes)
            _inserter = new HomingInserter(instance, Solution, homes, _inserter, limits, _random);
        _fill = new FirstFill(instance, Solution, _inserter, _random);
        _search = new EjectionSearch(Solution, _inserter, _random) { WeightKept = context.WeightKept };
        _repacker = new Repacker(instance, context.Ranking, Solution, _random);
        _constraints = new EpsilonConstraints(context, Solution, limits, _repacker, _random);
        _search.ResetWeights();
        Score = Measure();
    }

    public SearchContext Context => _context;

    public Solution Solution { get; }

    /// <summary>The figures of the committed solution.</summary>
    public Score Score { get; private set; }

    /// <summary>Takes over a plan that was made before there were alternative jobs.</summary>
    public void StartFrom(Island other)
    {
        Solution.Adopt(other.Solution);
        _tollToServe = other._tollToServe;
        Keep();
    }

    /// <summary>Places each job where it fits as things stand. Returns false if that ran out of slots.</summary>
    public bool Fill(bool largestFirst, CancellationToken abort)
    {
        Objective first = _context.Ranking.Order[0];
        InsertionPolicy policy = _constraints.PolicyWith(_context.CostsFor(first));
        if (first == Objective.Wavelengths)
            policy = policy with { SlotLimit = _context.Floor.Wavelengths };
        bool hadRoom = _fill.Run(policy, largestFirst, abort);
        Keep();
        return hadRoom;
    }

    /// <summary>Fills on the fewest sites of the reach graph, where those are known. Returns whether that served all.</summary>
    public bool TryFillOnFewestSites(CancellationToken stop)
    {
        if (_context.Sites.FewestKnown() is not { } sites)
            return false;
        Keep();
        _constraints.Pool = _constraints.PoolFor(sites, new MoveBudget(long.MaxValue, stop));
        _fill.Run(_constraints.PolicyWith(_context.CostsFor(Objective.Sites)), largestFirst: true, stop);

        // Once time is short, what is placed stays, and the usual fill adds to it.
        if (_context.ServesAll(Measure()) || stop.IsCancellationRequested)
            Keep();
        GiveUp();
        _constraints.Release();
        return _context.ServesAll(Score);
    }

    public void ServeMore(MoveBudget budget)
    {
        _constraints.Release();
        long before = Score.Blocked - _context.Floor.Blocked;
        InsertionPolicy policy = _constraints.PolicyWith(_context.CostsForRoom.WithToll(_tollToServe));
        long moves = budget.Left - (_repacker.HasChoices ? (long)(budget.Left * RepackingShare) : 0);
        MoveBudget asPacked = new(moves, budget.Cancellation);
        _search.ServeMost(policy, asPacked);
        budget.Spend(moves - asPacked.Left);
        if (_repacker.HasChoices)
            ServeByRepacking(policy, budget);
        Keep();
        long left = Score.Blocked - _context.Floor.Blocked;
        if (left > MostStillBlocked * before)
            _tollToServe /= left == before ? TollCutWithNoGain : 2;
        TopUp(budget.Cancellation);
    }

    /// <summary>Places the blocked jobs that now fit, the smallest first. Moves made for other ends can leave such room.</summary>
    public void TopUp(CancellationToken cancellation)
    {
        GiveUp();
        if (_context.ServesAll(Score))
            return;
        _constraints.Release();
        _fill.Run(_constraints.PolicyWith(_context.CostsFor(_context.Ranking.Order[0])), largestFirst: false, cancellation);
        Keep();
    }

    /// <summary>Moves live circuits where that lowers the objective, and sends home those that need not have moved.</summary>
    public void ReviewMoves(CancellationToken stop)
    {
        if (_inserter is not HomingInserter homing)
            return;
        GiveUp();
        _constraints.Release();
        InsertionPolicy cheapest = _constraints.PolicyWith(_context.CostsFor(_context.Ranking.Order[0])) with
        {
            OpenSites = _context.Instance.Live.IsOpen,
        };
        _search.ResetWeights();
        new MoveReview(_context, Solution, homing, cheapest, stop).Run();
        Keep();
    }

    /// <summary>Moves each job that takes more than it must to the best that is free.</summary>
    public void Polish(Objective objective, MoveBudget budget)
    {
        GiveUp();
        if (objective == Objective.Sites || !_constraints.TryHold(objective, Score, budget))
            return;
        if (objective == Objective.Wavelengths)
        {
            PackLow(budget);
            return;
        }

        CappedResource resource = objective == Objective.Cost ? Solution.Usage.Price : Solution.Usage.Regenerators;
        InsertionPolicy policy = _constraints.PolicyWith(_context.CostsFor(objective));
        for (int job = 0; job < Solution.JobCount && !budget.IsCancelled; job++)
        {
            if (resource.ExcessOf(job) == 0)
                continue;
            budget.Spend();
            Solution.Remove(job);
            _inserter.TryInsert(job, policy);
            if (!TryKeep())
                Solution.Rollback();
        }
    }

    /// <summary>Works on one objective, at no loss in those that outrank it. An unfinished attempt goes on in the next call.</summary>
    public void Improve(Objective objective, MoveBudget budget, int mostAttempts = int.MaxValue)
    {
        for (int attempt = 0; attempt < mostAttempts && !budget.IsSpent && !HasReached(objective); attempt++)
        {
            long before = budget.Left;
            budget.Spend();
            if (!_underWay && !_context.ServesAll(Score))
                TrySwap(objective, budget);
            RunOutcome outcome = _underWay || TryBegin(objective, budget) ? _search.Continue(budget) : RunOutcome.Stalled;
            _steps.Moves += before - budget.Left;
            _underWay = outcome == RunOutcome.Paused;
            if (_underWay)
                return;
            bool gained = outcome == RunOutcome.Settled && TryKeep();
            _steps.Conclude(gained, Solution.FirstJobCount);
            GiveUp();
        }
    }

    public bool HasReached(Objective objective) => Score[objective] <= _constraints.FloorOf(objective, Score);

    /// <summary>Takes over the committed solution of another island.</summary>
    public void Follow(Island leader)
    {
        if (leader == this)
            return;
        Solution.Adopt(leader.Solution);
        Score = leader.Score;
        _constraints.Pool = _committedPool = leader._committedPool;
        _underWay = false;
        _steps.Step = leader._steps.Step;
        _tollToServe = leader._tollToServe;
    }

    /// <summary>Forgets what was learnt for the last objective.</summary>
    /// <param name="siteLead">The moves to make before it moves sites.</param>
    public void StartAfresh(long siteLead = 0)
    {
        GiveUp();
        _search.ResetWeights();
        _steps = new StepControl { SiteLead = siteLead };
    }

    /// <summary>Short chains that each start with a change of sharing, and count only if they serve more.</summary>
    private void ServeByRepacking(InsertionPolicy policy, MoveBudget budget)
    {
        _search.ResetWeights();
        List<int> left = _search.Unplaced(policy);
        while (left.Count > 0 && !budget.IsSpent)
        {
            long missing = Solution.Missing;
            _repacker.BringIn(left[_random.Next(left.Count)], policy.Pool);
            _search.Begin([], policy, ShortChainMoves);
            int moves = _search.WaitingCount + ShortChainMoves;
            int mostWaiting = _search.WaitingCount + ShortChainBacklog;
            for (; moves > 0 && _search.WaitingCount > 0 && _search.WaitingCount < mostWaiting && Solution.Missing >= missing; moves--)
                _search.Move(budget);
            if (Solution.Missing >= missing)
            {
                Solution.Rollback();
                continue;
            }

            Solution.Commit();
            left = _search.Unplaced(policy);
        }
    }

    /// <summary>Moves the jobs on the top slot to lower ones that are free, for as long as that works and loses nothing else.</summary>
    private void PackLow(MoveBudget budget)
    {
        // Where wavelengths come first, the first plan is packed already.
        Objective first = _context.Ranking.Order[0];
        InsertionPolicy policy = _constraints.PolicyWith(_context.CostsFor(first));
        while (first != Objective.Wavelengths && !budget.IsSpent && !HasReached(Objective.Wavelengths))
        {
            int top = Score.Wavelengths;
            foreach (int job in Enumerable.Range(0, Solution.JobCount).Where(job => Solution[job].TopSlot == top))
            {
                budget.Spend();
                Solution.Remove(job);
                _inserter.TryInsert(job, policy with { SlotLimit = top - 1 });
            }

            if (Solution.TopSlot < top && TryKeep())
                continue;
            Solution.Rollback();
            return;
        }
    }

    private bool TryBegin(Objective objective, MoveBudget budget)
    {
        if (_constraints.TryTighten(objective, Score, _steps, budget) is not { } patience)
            return false;
        InsertionCosts costs = _context.CostsForRoom;
        if (objective == Objective.Cost)
        {
            // Closing sites can leave much to spare under the cap, which moves that seek only room would waste.
            InsertionPolicy cheapest = _constraints.PolicyWith(_context.CostsFor(objective));
            budget.Spend(Solution.Evicted.Count);
            Solution.Evicted.RemoveAll(job => _inserter.TryInsert(job, cheapest));
            if (_context.Instance.Prices.Regenerator > 0)
                costs = costs.WithToll(RegeneratorToll);
        }

        _search.Begin([], _constraints.PolicyWith(costs), patience);
        return true;
    }

    /// <summary>Where not all can be served, tries to leave out another job instead, or other requests of one.</summary>
    private void TrySwap(Objective objective, MoveBudget budget)
    {
        List<int> left = _search.Unplaced(_constraints.PolicyWith(_context.CostsForRoom));
        _constraints.Release();
        InsertionPolicy policy = _constraints.PolicyWith(_random.Next(2) == 0 ? _context.CostsForRoom : _context.CostsFor(objective));
        if (_random.Next(2) == 0 && _context.Ranking.Outranks(Objective.Wavelengths, objective))
            policy = policy with { SlotLimit = Score.Wavelengths };
        List<int> entering = left.Count == 0 ? [] : [left[_random.Next(left.Count)]];
        if (entering is [int job] && _repacker.HasChoices && _random.Next(2) == 0)
        {
            _repacker.BringIn(job, policy.Pool);
            entering.Clear();
        }

        _search.Begin(entering, policy, ShortChainMoves);
        for (int move = 0; move < ShortChainMoves && _search.WaitingCount > 0; move++)
        {
            _search.Move(budget);
            TryKeep();
        }

        GiveUp();
    }

    private Score Measure() => _context.Evaluator.Evaluate(Solution);

    private bool TryKeep()
    {
        if (_context.Ranking.Compare(Measure(), Score) > 0)
            return false;
        Keep();
        return true;
    }

    private void Keep()
    {
        Solution.Commit();
        (Score, _committedPool) = (Measure(), _constraints.Pool);
    }

    private void GiveUp()
    {
        Solution.Rollback();
        (_constraints.Pool, _underWay) = (_committedPool, false);
    }
}
