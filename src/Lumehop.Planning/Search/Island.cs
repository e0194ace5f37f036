using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>
/// One thread's search. Its committed layout is a whole plan, and only ever gets better. To improve it, the island tightens
/// a limit, evicts the jobs that break it, and moves jobs until all have a place again.
/// </summary>
internal sealed class Island
{
    private const int MovesInSwap = 30;

    // A regenerator is the easiest way to find room, and once bought in a full network it is slow to shed.
    // So a move pays for one about as much as for a few evictions, for as long as serving gets on at that price.
    private const float RegeneratorToll = 4;
    private const double MostStillBlocked = 0.75;

    private readonly SearchContext _context;
    private readonly SeededRandom _random;
    private readonly IJointPlacer _inserter;
    private readonly EjectionSearch _search;
    private readonly EpsilonConstraints _constraints;
    private CandidatePool _committedCatalogue;
    private StepControl _steps = new();
    private bool _underWay;
    private float _tollToServe = RegeneratorToll;

    public Island(SearchContext context, int slots, long seed)
    {
        Instance instance = context.Instance;
        (_context, _random, _committedCatalogue) = (context, new SeededRandom(seed), context.CandidatePool);
        Solution = new Solution(instance.PhysicalLayer, slots, instance.JobCount, instance.Live.Lightpaths, instance.Worths);
        ResourceLimits limits = new(Solution, instance.Pools, _random);
        _inserter = context.Corridors is { } corridors
            ? new PlainInserter(instance, Solution, limits, corridors, context.CandidatePool, _random)
            : new WalkInserter(instance, Solution, limits, context.CandidatePool, _random);
        _search = new EjectionSearch(Solution, _inserter, _random) { Learning = context.Learning };
        _constraints = new EpsilonConstraints(context, Solution, _inserter, limits, _random);
        _search.ResetWeights();
        Score = Measure();
    }

    public Solution Solution { get; }

    /// <summary>The figures of the committed layout.</summary>
    public Score Score { get; private set; }

    /// <summary>Places each job where it fits as things stand. Returns false if that ran out of slots.</summary>
    public bool Fill(bool largestFirst, CancellationToken abort)
    {
        Objective first = _context.Ranking.Order[0];
        _inserter.InsertionCosts = _context.Greedy(first);
        bool roomy = FirstFill.Run(Solution, _inserter, _context.Instance, _random, largestFirst, first == Objective.Wavelengths ? _context.Floor.Wavelengths : Solution.Occupancy.Capacity, abort);
        Keep();
        return roomy;
    }

    public void ServeMore(MoveBudget budget)
    {
        _constraints.Release();
        _inserter.InsertionCosts = _context.Thrifty.WithToll(_tollToServe);
        long before = Score.Blocked - _context.Floor.Blocked;
        _search.ServeMost(budget);
        Keep();
        if (Score.Blocked - _context.Floor.Blocked > MostStillBlocked * before)
            _tollToServe /= 2;
        TopUp(budget.Cancellation);
    }

    /// <summary>Places the blocked jobs that now fit, the smallest first. Moves made for other ends can leave such room.</summary>
    public void TopUp(CancellationToken cancellation)
    {
        GiveUp();
        if (Score.Blocked <= _context.Floor.Blocked)
            return;
        _constraints.Release();
        _inserter.InsertionCosts = _context.Greedy(_context.Ranking.Order[0]);
        FirstFill.Run(Solution, _inserter, _context.Instance, _random, largestFirst: false, Solution.Occupancy.Capacity, cancellation);
        Keep();
    }

    /// <summary>Moves each job that spends more than it must to the best that is free.</summary>
    public void Polish(Objective objective, MoveBudget budget)
    {
        GiveUp();
        if (objective is Objective.Wavelengths or Objective.Sites || !_constraints.TryHold(objective, Score, budget))
            return;
        CappedResource resource = objective == Objective.Cost ? Solution.Usage.Price : Solution.Usage.Regenerators;
        _inserter.InsertionCosts = _context.Greedy(objective);
        for (int job = 0; job < Solution.JobCount && !budget.IsCancelled; job++)
        {
            if (resource.ExcessOf(job) == 0)
                continue;
            budget.Spend();
            Solution.Remove(job);
            _inserter.TryInsert(job, mayEvict: false);
            if (!TryKeep())
                Solution.Rollback();
        }
    }

    /// <summary>Works on one objective, at no loss in those that outrank it. An attempt that is under way at the end goes on in the next call.</summary>
    public void Improve(Objective objective, MoveBudget budget, int mostAttempts = int.MaxValue)
    {
        while (!budget.IsSpent && !HasReached(objective) && mostAttempts-- > 0)
        {
            long before = budget.Left;
            budget.Spend();
            if (!_underWay && Score.Blocked > _context.Floor.Blocked)
                TrySwap(objective, budget);
            Outcome outcome = _underWay || TryBegin(objective, budget) ? _search.Continue(budget) : Outcome.Stalled;
            _steps.Moves += before - budget.Left;
            _underWay = outcome == Outcome.Paused;
            if (_underWay)
                return;
            bool gained = outcome == Outcome.Settled && TryKeep();
            _steps.Conclude(gained, Solution.JobCount);
            GiveUp();
        }
    }

    /// <summary>Whether the objective has met its bound. With more blocked than the bound allows for, it can pass it, and only 0 is the end.</summary>
    public bool HasReached(Objective objective) => Score[objective] <= _constraints.FloorOf(objective, Score);

    /// <summary>Takes over the committed layout of another island.</summary>
    public void Follow(Island leader)
    {
        if (leader == this)
            return;
        Solution.Adopt(leader.Solution);
        (Score, _inserter.CandidatePool, _committedCatalogue, _underWay) = (leader.Score, leader._committedCatalogue, leader._committedCatalogue, false);
        (_steps.Step, _tollToServe) = (leader._steps.Step, leader._tollToServe);
    }

    /// <summary>Forgets what was learnt for the last objective.</summary>
    /// <param name="siteLead">The moves to make before it moves sites.</param>
    public void StartAfresh(long siteLead = 0)
    {
        GiveUp();
        _search.ResetWeights();
        _steps = new StepControl { SiteLead = siteLead };
    }

    private bool TryBegin(Objective objective, MoveBudget budget)
    {
        if (_constraints.TryTighten(objective, Score, _steps, budget) is not { } patience)
            return false;
        if (objective == Objective.Cost)
        {
            // Closing sites can leave much to spare under the cap, which moves that seek only room would squander.
            _inserter.InsertionCosts = _context.Greedy(objective);
            budget.Spend(Solution.Evicted.Count);
            Solution.Evicted.RemoveAll(job => _inserter.TryInsert(job, mayEvict: false));
        }

        _inserter.InsertionCosts = objective == Objective.Cost && _context.Instance.Prices.Regenerator > 0 ? _context.Thrifty.WithToll(RegeneratorToll) : _context.Thrifty;
        _search.Begin([], patience);
        return true;
    }

    /// <summary>Where not all can be served, tries to leave out another job instead.</summary>
    private void TrySwap(Objective objective, MoveBudget budget)
    {
        List<int> left = _search.Unplaced();
        _constraints.Release();
        _inserter.InsertionCosts = _random.Next(2) == 0 ? _context.Thrifty : _context.Greedy(objective);
        if (_random.Next(2) == 0 && _context.Ranking.Outranks(Objective.Wavelengths, objective))
            Solution.Occupancy.Limit = Score.Wavelengths;
        _search.Begin(left.Count == 0 ? [] : [left[_random.Next(left.Count)]], MovesInSwap);
        for (int move = 0; move < MovesInSwap && _search.WaitingCount > 0; move++)
        {
            _search.Move(budget);
            TryKeep();
        }

        GiveUp();
    }

    private Score Measure() => Score.Of(Solution, _context.Instance);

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
        (Score, _committedCatalogue) = (Measure(), _inserter.CandidatePool);
    }

    private void GiveUp()
    {
        Solution.Rollback();
        (_inserter.CandidatePool, _underWay) = (_committedCatalogue, false);
    }
}
