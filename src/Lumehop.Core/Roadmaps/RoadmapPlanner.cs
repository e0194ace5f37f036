using System.Diagnostics;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop;

/// <summary>
/// Plans the years of a problem in turn, each grown from the one before. It first plans each year alone. It then plans them again,
/// offering early the candidates that later years need, and keeps the better chain of plans.
/// </summary>
public sealed class RoadmapPlanner
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Horizon _horizon;
    private readonly RoadmapOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly Problem _first;

    // What chains have in common is worked out once.
    private readonly Dictionary<RoadmapYear, Problem> _problemAfter = [];
    private readonly List<(EarlyOffer Offer, RoadmapYear Year)> _solved = [];

    private bool _isCutShort;

    private RoadmapPlanner(Horizon horizon, RoadmapOptions options, CancellationToken cancellation) =>
        (_horizon, _options, _cancellation, _first) = (horizon, options, cancellation, horizon.First());

    private ImmutableArray<int> Years => _horizon.Years;

    private TimeSpan? TimeLeft => _options.Planning.TimeLimit - Stopwatch.GetElapsedTime(_start);

    private bool CanLookAhead => Years.Length > 1 && !_horizon.Whole.Candidates.IsEmpty;

    /// <summary>
    /// Returns a valid, scored plan for each year. What a year blocks is asked for again in the next. No roadmap is worse than its years
    /// planned alone: it blocks less, or as much and spends no more. When cancelled, it returns the best roadmap so far.
    /// </summary>
    /// <param name="problem">
    /// The traffic of all years, at the first year's prices. New demands with no <see cref="Demand.Year"/> are planned in the first.
    /// To start from a live network, make the problem with <see cref="Growth"/>.
    /// </param>
    /// <exception cref="ModelException">No new demand has a year, or the problem or the options cannot be planned.</exception>
    public static Roadmap Solve(Problem problem, RoadmapOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new RoadmapOptions();
        return new RoadmapPlanner(Accepted(problem, options), options, cancellation).Run();
    }

    /// <summary>The years of the problem, unless <see cref="Solve"/> would refuse it.</summary>
    internal static Horizon Accepted(Problem problem, RoadmapOptions options)
    {
        if (options.Planning.WarmStart is not null)
            throw new ModelException("A warm start is a plan of one problem, and a roadmap has one for each year. Leave it out.");
        Planner.Accepted(problem, options.Planning);
        return new Horizon(problem, options.PriceDecline);
    }

    /// <summary>The year in which a chain buys each candidate.</summary>
    private static Dictionary<Candidate, int> PurchasesOf(IEnumerable<RoadmapYear> chain) => chain
        .SelectMany(year => year.Plan.Problem.Bought, (year, bought) => (Candidate: EarlyOffer.KeyOf(bought), year.Year))
        .DistinctBy(purchase => purchase.Candidate)
        .ToDictionary();

    /// <summary>Whether the years of a chain so far block less than they did alone, or spend less on all but candidates.</summary>
    private static bool HasGained(List<RoadmapYear> chain, List<RoadmapYear> alone)
    {
        static double Equipment(RoadmapYear year) => year.PurchaseCost - RoadmapTables.CandidateCost(year);

        List<RoadmapYear> before = alone[..chain.Count];
        return chain.Sum(year => year.Blocked) < before.Sum(year => year.Blocked) || chain.Sum(Equipment) < before.Sum(Equipment);
    }

    private Roadmap Run()
    {
        // Under a time limit, the years alone get about half of it, as all else is optional.
        List<RoadmapYear> alone = Chain(needed: [], alone: null, runsAfter: CanLookAhead ? Years.Length : 0);
        List<RoadmapYear> best = CanLookAhead && MayGoOn() ? LookAhead(alone) : alone;
        return new Roadmap([.. best], [.. alone]) { Unplanned = Years[best.Count..], Notes = [.. Notes(isAlone: best == alone)] };
    }

    private List<RoadmapYear> LookAhead(List<RoadmapYear> alone)
    {
        bool IsWholeAndNew(List<RoadmapYear> chain) => chain.Count == Years.Length && !chain.SequenceEqual(alone);

        try
        {
            List<RoadmapYear> ahead = ChainsLookingAhead(alone).FirstOrDefault(IsWholeAndNew, alone);
            return RoadmapOrder.Compare(ahead, alone) < 0 ? ahead : alone;
        }
        catch (ModelException) when (!_first.Settings.Rerouted.IsEmpty)
        {
            // A run fails if it drops a rerouted service, as one that is cut short may. The years alone serve them all.
            _isCutShort = true;
            return alone;
        }
    }

    /// <summary>
    /// There are two views of what is needed: what one plan of all the traffic buys, and what the years alone bought. They may be
    /// two cures for one shortage, so each gets a chain of its own. The second is planned only if it is asked for.
    /// </summary>
    private IEnumerable<List<RoadmapYear>> ChainsLookingAhead(List<RoadmapYear> alone)
    {
        Dictionary<Candidate, int> boughtAlone = PurchasesOf(alone);
        Plan atOnce = SolveOne(_horizon.Whole, "All years at once", runsLeft: 1 + (2 * Years.Length));
        Dictionary<Candidate, int> boughtAtOnce = atOnce.Problem.Bought
            .Select(EarlyOffer.KeyOf)
            .Distinct()
            .ToDictionary(candidate => candidate, candidate => boughtAlone.GetValueOrDefault(candidate, Years[^1]));
        if (boughtAtOnce.Count > 0)
            yield return Chain(boughtAtOnce, alone, runsAfter: Years.Length);
        if (boughtAlone.Count > 0)
            yield return Chain(boughtAlone, alone, runsAfter: 0);
    }

    /// <summary>The years in turn. It ends early when cancelled, and a chain that looks ahead also when the time is up.</summary>
    /// <param name="needed">The year by which each candidate is needed. Empty plans each year alone.</param>
    /// <param name="alone">The chain to beat. Null for that chain itself.</param>
    /// <param name="runsAfter">How many runs after this chain are to get a share of the time.</param>
    private List<RoadmapYear> Chain(Dictionary<Candidate, int> needed, List<RoadmapYear>? alone, int runsAfter)
    {
        List<RoadmapYear> chain = [];
        foreach (int year in Years)
        {
            // The last year is the fullest and takes the longest, so it is planned again only if buying early has gained something.
            bool stops = alone is null
                ? chain.Count > 0 && _cancellation.IsCancellationRequested
                : !MayGoOn() || (year == Years[^1] && !HasGained(chain, alone));
            if (stops)
                break;
            Problem problem = chain is [.., var before] ? ProblemAfter(before, year) : _first;
            string stage = alone is null ? Invariant($"{year} alone") : Invariant($"{year}, looking ahead");
            chain.Add(PlanYear(problem, year, needed, stage, runsLeft: Years.Length - chain.Count + runsAfter));
        }

        return chain;
    }

    private Problem ProblemAfter(RoadmapYear before, int year) =>
        _problemAfter.GetValueOrDefault(before) ?? (_problemAfter[before] = _horizon.Next(before.Plan, before.Year, year));

    private RoadmapYear PlanYear(Problem problem, int year, Dictionary<Candidate, int> needed, string stage, int runsLeft)
    {
        EarlyOffer offer = new(problem, year, needed, _horizon);
        if (Solved(offer) is { } known)
            return known;
        Plan plan = SolveOne(offer.Problem, stage, runsLeft);

        // A year that buys nothing early keeps the plan that it had, so that the years after it are known too.
        RoadmapYear? plain = offer.IsTakenBy(plan) ? null : Solved(new EarlyOffer(problem, year, needed: [], _horizon));
        RoadmapYear planned = plain ?? new RoadmapYear(year, offer.Restate(plan));
        _solved.Add((offer, planned));
        return planned;
    }

    private RoadmapYear? Solved(EarlyOffer offer) => _solved.Find(entry => entry.Offer.IsSameAs(offer)).Year;

    private Plan SolveOne(Problem problem, string stage, int runsLeft)
    {
        PlanOptions options = _options.Planning with
        {
            TimeLimit = TimeLeft < TimeSpan.Zero ? TimeSpan.Zero : TimeLeft / runsLeft,
            Progress = _options.Planning.Progress is { } progress ? new StageProgress(progress, stage) : null,
        };
        return Planner.Solve(problem, options, _cancellation);
    }

    private bool MayGoOn()
    {
        _isCutShort |= _cancellation.IsCancellationRequested || TimeLeft <= TimeSpan.Zero;
        return !_isCutShort;
    }

    private IEnumerable<string> Notes(bool isAlone)
    {
        if (!_horizon.Undated.IsEmpty)
            yield return Invariant($"These demands have no year, and are planned in {Years[0]}: {Listing.Of(_horizon.Undated)}.");
        if (_options.PriceDecline > 0)
            yield return Invariant($"Prices are as given in {Years[0]}, and fall by {100 * _options.PriceDecline:0.##}% a year.");
        if (_horizon.Whole.Candidates.IsEmpty)
            yield return "No candidates are on offer, so there is nothing to buy early, and each year is planned alone.";
        else if (_isCutShort)
            yield return "Looking ahead was cut short, so there may be more to save.";
        else if (CanLookAhead && isAlone)
            yield return "Looking ahead found nothing better than planning each year alone.";
    }
}
