using System.Diagnostics;
using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Search.Expansion;

namespace Lumehop;

/// <summary>
/// Chooses the candidates to buy, by adding, dropping and swapping them. The L band changes the physics of its section, so each
/// selection is a network of its own: the joint search plans on it briefly, and the checker prices that plan. The best selection is
/// then planned at the full effort.
/// </summary>
internal sealed class ExpansionSearch(Problem problem, PlanOptions options, CancellationToken cancellation)
{
    // Trials times the size of the problem: some ten seconds on a national network.
    private const int Work = 120_000, FewestTrials = 6, MostTrials = 300;
    private const int MovesPerRequest = 200, FewestMoves = 1500, ProposalsPerRound = 3, MostToEnumerate = 8;

    // A trial's cost is within about this share of that of a full search.
    private const double Doubt = 0.05;

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Selection _none = Selection.None(problem.Candidates);
    private readonly Dictionary<string, Trial?> _trials = [];
    private readonly ExpansionBounds _bounds = new();
    private readonly List<string> _notes = [];
    private Trial _best = null!;

    /// <summary>Whether to try every selection from a small offer, once the moves gain no more. Only tests turn it off.</summary>
    public bool Enumerates { get; init; } = true;

    private int NewRequests => problem.Requests.Count(request => !problem.IsLive(request.Id));

    private int TrialLimit => (int)Math.Clamp(
        Work / ((1.0 + NewRequests + (problem.Live.Length / 4)) * (1 + problem.Network.BySections.Links.Length)), FewestTrials, MostTrials);

    private TimeSpan? TimeForTrials => (options.TimeLimit / 2) - Stopwatch.GetElapsedTime(_start);

    private bool HasTime => !cancellation.IsCancellationRequested && !(TimeForTrials <= TimeSpan.Zero);

    private bool ServesAll => _best.Plan.Blocked.Length <= _bounds.LeftOut;

    public CheckResult Run()
    {
        (Trial nothing, Trial? allFibre) = Begin();
        bool improves = true;
        while (improves)
            improves = Neighbours(allFibre).TakeWhile(_ => HasTime && _trials.Count <= TrialLimit).Any(Improves);
        if (Enumerates && problem.Candidates.Length <= MostToEnumerate)
        {
            foreach (Selection selection in Selection.All(problem.Candidates).TakeWhile(_ => HasTime && _trials.Count <= TrialLimit))
                Improves(selection);
        }

        bool isInDoubt = _best != nothing && nothing.Plan.Blocked.Length == _best.Plan.Blocked.Length
            && nothing.Plan.Summary!.Cost < (1 + Doubt) * _best.Plan.Summary!.Cost;
        Trial[] finals = isInDoubt ? [Finish(nothing, runsLeft: 2), Finish(_best, runsLeft: 1)] : [Finish(_best, runsLeft: 1)];
        return WithBounds(finals.Aggregate((one, other) => other.IsBetterThan(one) ? other : one).Plan);
    }

    /// <summary>Plans with nothing bought and with all the fibre, if any is on offer, and works out the bounds.</summary>
    private (Trial Nothing, Trial? AllFibre) Begin()
    {
        Selection fibre = _none.With(problem.Candidates).Where(candidate => candidate.Kind == CandidateKind.Fibre);
        Candidate[] bands = [.. problem.Candidates.Where(candidate => candidate.Kind == CandidateKind.LBand)];
        (Problem widest, PlanOptions effort) = (problem.Buy(fibre.Candidates), TrialOptions(provesBound: true));
        PlanBounds? BoundsWithL()
        {
            Plant plant = new Plant(widest.Network, widest.Equipment).WithCopiesInL(bands);
            return new PlanningSession().BoundsOf(widest.On(plant, [], [], []), ByCost(effort) with { Progress = null }, cancellation);
        }

        // Designing every section for two bands takes as long as the two plans.
        Task<PlanBounds?>? withL = bands.Length > 0 && options.Threads != 1 ? Task.Run(BoundsWithL, CancellationToken.None) : null;
        _trials[_none.Key] = _best = new Trial(_none, Solve(problem, effort));
        _bounds.Add(_best.Plan.Bounds, leastPrice: 0);
        Trial? allFibre = fibre.Count == 0 ? null : new Trial(fibre, Solve(widest, TrialOptions(provesBound: true)));
        if (allFibre is not null)
            _bounds.Add(allFibre.Plan.Bounds, fibre.Candidates.Min(candidate => candidate.Price));
        if (bands.Length > 0)
            _bounds.Add(withL is null ? BoundsWithL() : withL.GetAwaiter().GetResult(), bands.Min(band => band.Price), keepsSlots: false);
        return (_best, allFibre);
    }

    private IEnumerable<Selection> Neighbours(Trial? allFibre)
    {
        Trial from = _best;
        int threads = options.Threads ?? Environment.ProcessorCount;
        IEnumerable<Candidate[]> proposals = from.Plan.Problem.Candidates.IsEmpty || !HasTime
            ? []
            : new ReliefModel(from.Plan, options.Seed, threads, cancellation).Proposals();
        foreach (Selection more in proposals.Select(from.Selection.With).Where(IsWorthTrial).Take(ProposalsPerRound))
            yield return more;

        // The model moves one connection at a time and sees no interference, so it may miss what would serve more.
        if (allFibre is not null && allFibre.Plan.Blocked.Length < from.Plan.Blocked.Length)
            yield return allFibre.Selection.Where(candidate => UseOf(allFibre, candidate) > 0);
        if (!ServesAll)
            yield return _none.With(problem.Candidates);
        Candidate[] leastUsedFirst = [.. from.Selection.Candidates.OrderBy(candidate => UseOf(from, candidate) / candidate.Price)];
        if (leastUsedFirst.Length > 2 * ProposalsPerRound)
            yield return _none.With(leastUsedFirst[(leastUsedFirst.Length / 3)..]);
        foreach (Candidate bought in leastUsedFirst)
            yield return from.Selection.Without(bought);
        foreach (Candidate bought in leastUsedFirst)
        {
            if (_trials.GetValueOrDefault(from.Selection.Without(bought).Key) is not { } fewer || !HasTime)
                continue;
            IEnumerable<Candidate[]> instead = new ReliefModel(fewer.Plan, options.Seed, threads, cancellation).Proposals();
            foreach (Selection swapped in instead.Select(fewer.Selection.With).Where(IsWorthTrial).Take(1))
                yield return swapped;
        }
    }

    private CheckResult Solve(Problem built, PlanOptions effort) => new PlanningSession().SolveAsBuilt(built, ByCost(effort), cancellation);

    private static PlanOptions ByCost(PlanOptions given) => given.Minimize.IsEmpty ? given with { Minimize = [Objective.Cost] } : given;

    private int UseOf(Trial trial, Candidate candidate) => CandidateUse.Lightpaths(trial.Plan, problem.Network, candidate);

    private bool IsWorthTrial(Selection selection)
    {
        double floor = problem.Bought.Sum(candidate => candidate.Price) + selection.Price + _bounds.LeastOtherCost;
        return !_trials.ContainsKey(selection.Key) && !(ServesAll && floor >= _best.Plan.Summary!.Cost) && IsAllowed(selection);
    }

    /// <summary>Whether the live circuits bear it. If not, it counts as tried.</summary>
    private bool IsAllowed(Selection selection)
    {
        Selection bands = selection.Where(candidate => candidate.Kind == CandidateKind.LBand);
        if (bands.Count == 0 || CandidateUse.Victim(problem.Buy(bands.Candidates), bands.Candidates) is not { } victim)
            return true;
        _trials[selection.Key] = null;
        if (_notes.Count == 0)
            _notes.Add($"Not bought, because live circuit '{victim}' would not bear it: {string.Join(" with ", bands.Candidates)}.");
        return false;
    }

    private bool Improves(Selection selection)
    {
        if (!IsWorthTrial(selection))
            return false;
        Trial trial = new(selection, Solve(problem.Buy(selection.Candidates), TrialOptions(provesBound: false)));
        _trials[selection.Key] = trial;
        trial = WithoutIdle(trial);
        _trials.TryAdd(trial.Selection.Key, trial);
        if (!trial.IsBetterThan(_best))
            return false;
        _best = trial;
        return true;
    }

    /// <summary>The same lightpaths without the candidates that none of them takes, if they stay valid.</summary>
    private Trial WithoutIdle(Trial trial)
    {
        Selection used = trial.Selection.Where(candidate => UseOf(trial, candidate) > 0);
        if (used.Count == trial.Selection.Count)
            return trial;
        (Problem before, Problem after) = (trial.Plan.Problem, problem.Buy(used.Candidates));
        int shift = after.Grid.IsFlexible ? after.Equipment.Coherent.SlotsBelow(before.Equipment.Coherent.LowestSlotThz) : 0;
        if (shift == 0)
            after = after.With(before.Settings);
        CheckResult result = PlanChecker.Check(trial.Plan.Restated(after, shift));
        return result.IsValid ? new Trial(used, result) : trial;
    }

    private PlanOptions TrialOptions(bool provesBound)
    {
        long moves = Math.Max(FewestMoves, MovesPerRequest * (long)NewRequests);
        return options with
        {
            Iterations = Math.Min(options.Iterations ?? moves, moves),
            TimeLimit = TimeForTrials < TimeSpan.Zero ? TimeSpan.Zero : TimeForTrials,
            IsTrial = true,
            SkipsPathBound = !provesBound,
            WarmStart = null,
            Progress = new StageProgress(options.Progress, FormattableString.Invariant($"Choosing candidates, trial {_trials.Count + 1}"))
            {
                IsBrief = true,
            },
        };
    }

    /// <summary>The plan of a selection at the full effort, which also explains what it blocks.</summary>
    private Trial Finish(Trial trial, int runsLeft)
    {
        if (cancellation.IsCancellationRequested)
            return trial;
        TimeSpan? left = (options.TimeLimit - Stopwatch.GetElapsedTime(_start)) / runsLeft;
        PlanOptions full = options with { TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left, SkipsPathBound = true };
        Trial found = new(trial.Selection, Solve(problem.Buy(trial.Selection.Candidates), full));
        if (!trial.IsBetterThan(found))
            return WithoutIdle(found);
        if (trial.Plan.Blocked.IsEmpty || trial.Plan.IsGroomed)
            return trial;
        PlanOptions explaining = TrialOptions(provesBound: false) with { IsTrial = false, WarmStart = trial.Plan };
        return new Trial(trial.Selection, Solve(trial.Plan.Problem, explaining));
    }

    private CheckResult WithBounds(Plan plan)
    {
        Provenance made = plan.Provenance!;
        IEnumerable<string> notes = made.Notes.Concat(_notes).Concat(cancellation.IsCancellationRequested ? [Deadline.Note(true)] : []);
        PlanBounds bounds = _bounds.Combine(paid: problem.Bought.Sum(candidate => candidate.Price));

        // The path LP keeps two paths apart wherever they can be, and a best effort may not have found how.
        if (problem.Settings.Unprotectable == Unprotectable.BestEffort && bounds.Cost > plan.Summary!.Cost)
            bounds = bounds with { Cost = null };
        return PlanChecker.Check(plan with { Bounds = bounds, Provenance = made with { Notes = [.. notes.Distinct()] } });
    }

    private sealed record Trial(Selection Selection, CheckResult Result)
    {
        public Plan Plan => Result.Plan;

        public bool IsBetterThan(Trial other) => PlanOrder.Compare(Plan, other.Plan) < 0;
    }
}
