using Lumehop.Model;
using Lumehop.Planning.Search;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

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

    private readonly Setting _setting;
    private readonly SeededRandom _random;
    private readonly IJointPlacer _placer;
    private readonly EjectionSearch _search;
    private readonly Constraints _constraints;
    private Catalogue _committedCatalogue;
    private Pace _pace = new();
    private bool _underWay;
    private float _tollToServe = RegeneratorToll;

    public Island(Setting setting, int slots, long seed)
    {
        Workload workload = setting.Workload;
        (_setting, _random, _committedCatalogue) = (setting, new SeededRandom(seed), setting.Catalogue);
        Layout = new Layout(workload.Medium, slots, workload.JobCount, workload.Live.Lightpaths, workload.Worths);
        Rationing rationing = new(Layout, workload.Pools, _random);
        _placer = setting.Corridors is { } corridors
            ? new PlainPlacer(workload, Layout, rationing, corridors, setting.Catalogue, _random)
            : new WalkPlacer(workload, Layout, rationing, setting.Catalogue, _random);
        _search = new EjectionSearch(Layout, _placer, _random) { Learning = setting.Learning };
        _constraints = new Constraints(setting, Layout, _placer, rationing, _random);
        _search.ResetWeights();
        Score = Measure();
    }

    public Layout Layout { get; }

    /// <summary>The figures of the committed layout.</summary>
    public Score Score { get; private set; }

    /// <summary>Places each job where it fits as things stand. Returns false if that ran out of slots.</summary>
    public bool Fill(bool largestFirst, CancellationToken abort)
    {
        Objective first = _setting.Ranking.Order[0];
        _placer.Taste = _setting.Greedy(first);
        bool roomy = FirstFill.Run(Layout, _placer, _setting.Workload, _random, largestFirst, first == Objective.Wavelengths ? _setting.Floor.Wavelengths : Layout.Occupancy.Capacity, abort);
        Keep();
        return roomy;
    }

    public void ServeMore(Effort effort)
    {
        _constraints.Release();
        _placer.Taste = _setting.Thrifty.WithToll(_tollToServe);
        long before = Score.Blocked - _setting.Floor.Blocked;
        _search.ServeMost(effort);
        Keep();
        if (Score.Blocked - _setting.Floor.Blocked > MostStillBlocked * before)
            _tollToServe /= 2;
        TopUp(effort.Cancellation);
    }

    /// <summary>Places the blocked jobs that now fit, the smallest first. Moves made for other ends can leave such room.</summary>
    public void TopUp(CancellationToken cancellation)
    {
        GiveUp();
        if (Score.Blocked <= _setting.Floor.Blocked)
            return;
        _constraints.Release();
        _placer.Taste = _setting.Greedy(_setting.Ranking.Order[0]);
        FirstFill.Run(Layout, _placer, _setting.Workload, _random, largestFirst: false, Layout.Occupancy.Capacity, cancellation);
        Keep();
    }

    /// <summary>Moves each job that spends more than it must to the best that is free.</summary>
    public void Polish(Objective objective, Effort effort)
    {
        GiveUp();
        if (objective is Objective.Wavelengths or Objective.Sites || !_constraints.TryHold(objective, Score, effort))
            return;
        Account account = objective == Objective.Cost ? Layout.Ledger.Price : Layout.Ledger.Regenerators;
        _placer.Taste = _setting.Greedy(objective);
        for (int job = 0; job < Layout.JobCount && !effort.IsCancelled; job++)
        {
            if (account.ExcessOf(job) == 0)
                continue;
            effort.Spend();
            Layout.Remove(job);
            _placer.TryPlace(job, mayEvict: false);
            if (!TryKeep())
                Layout.Rollback();
        }
    }

    /// <summary>Works on one objective, at no loss in those that outrank it. An attempt that is under way at the end goes on in the next call.</summary>
    public void Improve(Objective objective, Effort effort, int mostAttempts = int.MaxValue)
    {
        while (!effort.IsSpent && !HasReached(objective) && mostAttempts-- > 0)
        {
            long before = effort.Left;
            effort.Spend();
            if (!_underWay && Score.Blocked > _setting.Floor.Blocked)
                TrySwap(objective, effort);
            Outcome outcome = _underWay || TryBegin(objective, effort) ? _search.Continue(effort) : Outcome.Stalled;
            _pace.Moves += before - effort.Left;
            _underWay = outcome == Outcome.Paused;
            if (_underWay)
                return;
            bool gained = outcome == Outcome.Settled && TryKeep();
            _pace.Conclude(gained, Layout.JobCount);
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
        Layout.Adopt(leader.Layout);
        (Score, _placer.Catalogue, _committedCatalogue, _underWay) = (leader.Score, leader._committedCatalogue, leader._committedCatalogue, false);
        (_pace.Step, _tollToServe) = (leader._pace.Step, leader._tollToServe);
    }

    /// <summary>Forgets what was learnt for the last objective.</summary>
    /// <param name="siteLead">The moves to make before it moves sites.</param>
    public void StartAfresh(long siteLead = 0)
    {
        GiveUp();
        _search.ResetWeights();
        _pace = new Pace { SiteLead = siteLead };
    }

    private bool TryBegin(Objective objective, Effort effort)
    {
        if (_constraints.TryTighten(objective, Score, _pace, effort) is not { } patience)
            return false;
        if (objective == Objective.Cost)
        {
            // Closing sites can leave much to spare under the cap, which moves that seek only room would squander.
            _placer.Taste = _setting.Greedy(objective);
            effort.Spend(Layout.Evicted.Count);
            Layout.Evicted.RemoveAll(job => _placer.TryPlace(job, mayEvict: false));
        }

        _placer.Taste = objective == Objective.Cost && _setting.Workload.Tariff.Regenerator > 0 ? _setting.Thrifty.WithToll(RegeneratorToll) : _setting.Thrifty;
        _search.Begin([], patience);
        return true;
    }

    /// <summary>Where not all can be served, tries to leave out another job instead.</summary>
    private void TrySwap(Objective objective, Effort effort)
    {
        List<int> left = _search.Unplaced();
        _constraints.Release();
        _placer.Taste = _random.Next(2) == 0 ? _setting.Thrifty : _setting.Greedy(objective);
        if (_random.Next(2) == 0 && _setting.Ranking.Outranks(Objective.Wavelengths, objective))
            Layout.Occupancy.Limit = Score.Wavelengths;
        _search.Begin(left.Count == 0 ? [] : [left[_random.Next(left.Count)]], MovesInSwap);
        for (int move = 0; move < MovesInSwap && _search.WaitingCount > 0; move++)
        {
            _search.Move(effort);
            TryKeep();
        }

        GiveUp();
    }

    private Score Measure() => Score.Of(Layout, _setting.Workload);

    private bool TryKeep()
    {
        if (_setting.Ranking.Compare(Measure(), Score) > 0)
            return false;
        Keep();
        return true;
    }

    private void Keep()
    {
        Layout.Commit();
        (Score, _committedCatalogue) = (Measure(), _placer.Catalogue);
    }

    private void GiveUp()
    {
        Layout.Rollback();
        (_placer.Catalogue, _underWay) = (_committedCatalogue, false);
    }
}
