using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Adds to a diagnosis a cure that has been tried. Each kind of request is tried once, within a counted budget.</summary>
internal sealed class Remedies
{
    private const int FibresTimesKinds = 400_000;
    private const int FewestKinds = 20;
    private const int MostKinds = 2000;
    private const int MostOwnTrials = 24;
    private const double StepDb = 0.1;
    private const double StepKm = 1;
    private const double StepMs = 0.001;

    private readonly PlanBuilder _builder;
    private readonly Problem _problem;
    private readonly EmptyNetworkAnalysis _survey;
    private readonly Lazy<LitQualityCheck> _lit;
    private readonly HashSet<string> _grouped;
    private readonly Dictionary<Demand, Lazy<Outcome>> _outcomes = [];
    private readonly Dictionary<(bool BestEffort, double Relief), RemedySearch> _trials = [];
    private readonly Dictionary<int, RoutePair?> _shortest = [];
    private int _ownTrials;

    /// <param name="stoppedEarly">Whether the planner was cut short. Then nothing is tried.</param>
    public Remedies(PlanBuilder builder, bool stoppedEarly)
    {
        (_builder, _problem, _survey) = (builder, builder.Problem, new EmptyNetworkAnalysis(builder.Problem));
        _lit = new(() => new LitQualityCheck(builder));
        _grouped = [.. _problem.DisjointGroups.SelectMany(group => group.DemandIds)];

        // Under the actual load, each trial judges the whole plan again.
        int kinds = stoppedEarly ? 0
            : _problem is { Band: not null, Settings.Load: ChannelLoad.Actual } ? FewestKinds
            : Math.Clamp(FibresTimesKinds / Math.Max(1, _problem.Network.Fibres.Length), FewestKinds, MostKinds);
        foreach (int request in builder.Unserved.DistinctBy(KindOf).Take(kinds))
        {
            _shortest[request] = _survey.Shortest(_problem.Requests[request]);
            _outcomes[KindOf(request)] = new Lazy<Outcome>(() => Seek(request));
        }
    }

    /// <param name="risks">What the planner found that its two paths must share, to be named even if nothing is tried.</param>
    public BlockedConnection AddTo(BlockedConnection diagnosis, int request, ImmutableArray<Risk> risks = default)
    {
        Outcome outcome = _outcomes.GetValueOrDefault(KindOf(request))?.Value ?? new Outcome(new Remedy { Risks = risks }, Verdict.NotTried);
        (BlockingCause cause, string obstacle) = outcome.Verdict == Verdict.Served && RemedyMessages.ChangesNothing(outcome.Remedy)
            ? (diagnosis.Cause, RemedyMessages.Missed)
            : RemedyMessages.Obstacle(_problem, _problem.Requests[request].Demand, outcome.Remedy, diagnosis);
        return diagnosis with
        {
            Cause = cause,
            Cure = $"{obstacle} {outcome.Verdict switch { Verdict.Served => RemedyMessages.Tried(_problem, outcome.Remedy), Verdict.Failed => RemedyMessages.Failed, _ => RemedyMessages.NotTried }}"
                + RemedyMessages.SplitHint(_problem, _problem.Requests[request].Demand, cause),
            Remedy = outcome.Verdict == Verdict.Served ? outcome.Remedy : null,
        };
    }

    private static double RoundUp(double value, double step) => Math.Round(Math.Ceiling(value / step) * step, 3);

    private Demand KindOf(int index)
    {
        Request request = _problem.Requests[index];
        return request.Demand with { Id = _grouped.Contains(request.Demand.Id) ? $"#{request.Id}" : "any", Count = 1, Priority = 0 };
    }

    private Outcome Seek(int index)
    {
        Request request = _problem.Requests[index];
        if (_shortest[index] is not { } shortest)
            return new Outcome(new Remedy(), Verdict.NotTried);
        Remedy found = new() { Risks = _problem.Settings.Unprotectable == Unprotectable.Block ? shortest.Shared : [] };
        Outcome outcome = Try(index, found);
        if (outcome.Verdict == Verdict.Served)
            return outcome;
        if (_survey.Weakest(request) is not var (km, link, shortfall) || !double.IsFinite(shortfall))
            return outcome with { Verdict = Verdict.NotTried };
        if (shortfall > 0)
        {
            // The planner keeps a guard above the threshold.
            found = _problem.Settings.Qot == QotModel.Reach
                ? found with { ShortLink = link, ShortKm = RoundUp(shortfall, StepKm) }
                : found with { ShortLink = link, ShortDb = RoundUp(shortfall + (StepDb / 5), StepDb) };
        }

        if (Latency.MsOf(km) > request.Demand.MaxLatencyMs)
            found = found with { LatencyMs = RoundUp(Latency.MsOf(km), StepMs) };
        if (found is not { ShortLink: null, LatencyMs: null })
            outcome = Try(index, found);
        return outcome.Verdict == Verdict.Failed && request.Demand.MaxLatencyMs is not null && Try(index, found, anyLatency: true) is { Verdict: Verdict.Served } slower ? slower : outcome;
    }

    private Outcome Try(int index, Remedy found, bool anyLatency = false)
    {
        Demand demand = _problem.Requests[index].Demand;
        (bool BestEffort, double Relief) change = (!found.Risks.IsEmpty, found.ShortKm ?? found.ShortDb ?? 0);
        bool isShared = !anyLatency && found.LatencyMs is null;
        if (!isShared || !_trials.TryGetValue(change, out RemedySearch? trial))
        {
            if ((!isShared || change.Relief > 0) && ++_ownTrials > MostOwnTrials)
                return new Outcome(found, Verdict.NotTried);
            Problem problem = change.BestEffort ? _problem.With(_problem.Settings with { Unprotectable = Unprotectable.BestEffort }) : _problem;
            problem = change.Relief > 0 ? problem.WithRelief(change.Relief) : problem;
            trial = isShared
                ? _trials[change] = new RemedySearch(_builder, _lit, problem, [.. _shortest.Where(entry => entry.Value is not null).Select(entry => entry.Key)])
                : new RemedySearch(_builder, _lit, problem.WithLatency(demand, anyLatency ? null : found.LatencyMs), [index]);
        }

        if (trial.Try(index) is not { } fit)
            return new Outcome(found, Verdict.Failed);
        double? latency = !anyLatency ? found.LatencyMs : Latency.MsOf(fit.Km) > demand.MaxLatencyMs ? RoundUp(Latency.MsOf(fit.Km), StepMs) : null;
        return new Outcome(found with { ExtraWavelengths = fit.Remedy.ExtraWavelengths, FullLinks = fit.Remedy.FullLinks, ExtraRegenerators = fit.Remedy.ExtraRegenerators, LatencyMs = latency }, Verdict.Served);
    }

    private enum Verdict
    {
        NotTried,
        Failed,
        Served,
    }

    /// <param name="Remedy">Unless it served, only what the empty network shows.</param>
    private sealed record Outcome(Remedy Remedy, Verdict Verdict);
}
