using Lumehop.Model;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Chooses the changes to try, for one blocked request or for all. Each kind of request is tried once.</summary>
internal sealed class Remedies
{
    private const double StepDb = 0.1;
    private const double StepKm = 1;
    private const double StepMs = 0.001;

    private static readonly double[] FurtherDb = [0.2, 0.5, 1, 2];

    private readonly PlanBuilder _builder;
    private readonly Problem _problem;
    private readonly TrialBudget _budget;
    private readonly BlockedJobs _jobs;
    private readonly EmptyNetworkAnalysis _emptyNetwork;
    private readonly Lazy<LitQualityCheck> _lit;
    private readonly Dictionary<int, Outcome> _outcomes = [];
    private readonly Dictionary<(bool BestEffort, bool Split), RemedySearch> _sharedSearches = [];

    public Remedies(PlanBuilder builder, BlockedJobs jobs, TrialBudget budget)
    {
        (_builder, _problem, _jobs, _budget) = (builder, builder.Problem, jobs, budget);
        _emptyNetwork = new EmptyNetworkAnalysis(_problem);
        _lit = new(() => new LitQualityCheck(builder, budget));
    }

    /// <summary>What serves the request as the only addition to the plan. Null if its kind is not among those tried.</summary>
    public Outcome? ForOne(int request)
    {
        if (_jobs.ExampleOf(request) is not { } job)
            return null;
        if (!_outcomes.TryGetValue(job, out Outcome? outcome) && !_budget.IsSpent)
            outcome = _outcomes[job] = Seek(job);
        return outcome;
    }

    /// <summary>What serves all together: the rules and thresholds that the single cures found so far need, and room for all.</summary>
    public Outcome ForAll()
    {
        Remedy[] singles = [.. _outcomes.OrderBy(entry => entry.Key).Select(entry => entry.Value)
            .Where(outcome => outcome.Served > 0).Select(outcome => outcome.Remedy)];
        Remedy? weakest = singles.MaxBy(remedy => remedy.ShortDb ?? remedy.ShortKm ?? 0);
        Remedy found = new()
        {
            Risks = [.. singles.SelectMany(remedy => remedy.Risks).Distinct()],
            AllowSplit = singles.Any(remedy => remedy.AllowSplit),
            LatencyMs = singles.Max(remedy => remedy.LatencyMs),
            ShortLink = weakest?.ShortLink,
            ShortDb = weakest?.ShortDb,
            ShortKm = weakest?.ShortKm,
        };
        Outcome outcome = _jobs.All.Length == 0 ? Outcome.NotTried(found) : Try(_jobs.All, found);
        return _budget.IsSpent && outcome.Served < _jobs.Requests ? Outcome.NotTried(found) : outcome;
    }

    /// <summary>The latency limit that a path of this length needs, or null if the demand's own allows it.</summary>
    private static double? LatencyNeeded(Demand demand, double km) =>
        Latency.MsOf(km) > demand.MaxLatencyMs ? RoundUp(Latency.MsOf(km), StepMs) : null;

    private static double RoundUp(double value, double step) => Math.Round(Math.Ceiling(value / step) * step, 3);

    private Request RequestOf(int job) => _problem.Requests[_jobs.Carriers[job][0]];

    private Outcome Seek(int job)
    {
        Request request = RequestOf(job);
        _budget.SpendFibres(_problem.Network.Fibres.Length);
        if (_emptyNetwork.Shortest(request) is not { } shortest)
            return Outcome.NotTried(new Remedy());
        Remedy found = new() { Risks = _problem.Settings.Unprotectable == Unprotectable.Block ? shortest.Shared : [] };
        Outcome whole = Try([job], found);
        Outcome outcome = SplitIfBetter(job, found, whole);
        return outcome.Served > 0 || _budget.IsSpent ? outcome : WithLooserLimits(job, found, outcome);
    }

    /// <summary>Splitting is preferred where one carrier fails, and where it needs no more spectrum or regenerators.</summary>
    private Outcome SplitIfBetter(int job, Remedy found, Outcome whole)
    {
        Demand demand = RequestOf(job).Demand;
        bool couldSplit = _problem.Grid.IsFlexible
            && !Signals.MaySplit(_problem, demand)
            && Signals.Single(_problem, demand).Any(one => one.Gbps < demand.Gbps);

        // Slower carriers never take less spectrum, so they are no cure for a lack of it.
        if (!couldSplit || (whole.Served > 0 && !RemedyMessages.NeedsRegenerators(whole.Remedy)))
            return whole;
        Outcome split = Try([job], found with { AllowSplit = true });
        bool needsNoMore = !RemedyMessages.NeedsRegenerators(split.Remedy) && !RemedyMessages.NeedsSpectrum(split.Remedy);
        return split.Served > 0 && (whole.Served == 0 || needsNoMore) ? split : whole;
    }

    /// <summary>Lowers the threshold of quality and raises the latency limit, as far as the empty network's best route needs.</summary>
    private Outcome WithLooserLimits(int job, Remedy found, Outcome outcome)
    {
        Request request = RequestOf(job);
        if (_emptyNetwork.Weakest(request) is not var (km, link, shortfall) || !double.IsFinite(shortfall))
            return outcome with { IsTried = false };
        if (shortfall > 0)
        {
            // The planner keeps a guard above the threshold.
            found = _problem.Settings.Qot == QotModel.Reach
                ? found with { ShortLink = link, ShortKm = RoundUp(shortfall, StepKm) }
                : found with { ShortLink = link, ShortDb = RoundUp(shortfall + (StepDb / 5), StepDb) };
        }

        found = found with { LatencyMs = LatencyNeeded(request.Demand, km) };
        if (found is not { ShortLink: null, LatencyMs: null })
            outcome = Try([job], found);

        // The shortfall is that of a lone lightpath in the middle of the band. Its neighbours, or another channel, may cost more.
        foreach (double more in FurtherDb.TakeWhile(_ => found.ShortDb is not null && outcome.Served == 0 && !_budget.IsSpent))
        {
            if (Try([job], found with { ShortDb = Math.Round(found.ShortDb!.Value + more, 3) }) is { Served: > 0 } served)
                return served;
        }

        if (outcome.Served > 0 || request.Demand.MaxLatencyMs is null || _budget.IsSpent)
            return outcome;

        // The routes that work are longer than the best one. A trial with no limit shows how much.
        Problem unlimited = _problem.WithRulesOf(found).WithLatency(_jobs.Carriers[job], ms: null);
        if (new RemedySearch(_builder, _lit, unlimited, [_jobs.Carriers[job]], _budget).Try([0]) is not { } fit)
            return outcome;
        return OutcomeOf(fit, found with { LatencyMs = LatencyNeeded(request.Demand, fit.LongestKm) });
    }

    /// <summary>Only a search under the problem's own thresholds is of use again, so only that holds every job.</summary>
    private Outcome Try(int[] jobs, Remedy found)
    {
        if (_budget.IsSpent)
            return Outcome.NotTried(found);
        if (found is { ShortLink: null, LatencyMs: null })
            return OutcomeOf(SharedSearch(found).Try(jobs), found);
        int[][] carriers = [.. jobs.Select(job => _jobs.Carriers[job])];
        Problem changed = _problem.WithRulesOf(found);
        if (found.LatencyMs is { } ms)
            changed = changed.WithLatency(carriers.SelectMany(requests => requests), ms);
        RemedySearch search = new(_builder, _lit, changed, carriers, _budget);
        return OutcomeOf(search.Try([.. Enumerable.Range(0, jobs.Length)]), found);
    }

    private RemedySearch SharedSearch(Remedy found)
    {
        (bool, bool) rules = (!found.Risks.IsEmpty, found.AllowSplit);
        if (!_sharedSearches.TryGetValue(rules, out RemedySearch? search))
            search = _sharedSearches[rules] = new RemedySearch(_builder, _lit, _problem.WithRulesOf(found), _jobs.Carriers, _budget);
        return search;
    }

    private Outcome OutcomeOf(Fit? fit, Remedy found)
    {
        if (fit is null)
            return new Outcome(found, Served: 0, IsTried: !_budget.IsSpent);
        Remedy remedy = found with
        {
            MaxFill = fit.Remedy.MaxFill,
            ExtraWavelengths = fit.Remedy.ExtraWavelengths,
            DoubledLinks = fit.Remedy.DoubledLinks,
            FullLinks = fit.Remedy.FullLinks,
            ExtraRegenerators = fit.Remedy.ExtraRegenerators,
            RegeneratingNodes = fit.Remedy.RegeneratingNodes,
        };
        return new Outcome(remedy, fit.Requests, IsTried: true);
    }
}
