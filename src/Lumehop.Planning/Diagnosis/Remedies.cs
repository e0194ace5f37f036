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
    private const int MostOwnSearches = 24;
    private const double StepDb = 0.1;
    private const double StepKm = 1;
    private const double StepMs = 0.001;

    private readonly PlanBuilder _builder;
    private readonly Problem _problem;
    private readonly TrialBudget _budget;
    private readonly EmptyNetworkAnalysis _emptyNetwork;
    private readonly Lazy<LitQualityCheck> _lit;
    private readonly HashSet<string> _grouped;
    private readonly Dictionary<Demand, Lazy<Outcome>> _outcomes = [];
    private readonly Dictionary<(bool BestEffort, double Relief), RemedySearch> _sharedSearches = [];
    private readonly Dictionary<int, RoutePair?> _shortest = [];
    private int _ownSearches;

    public Remedies(PlanBuilder builder, TrialBudget budget)
    {
        _budget = budget;
        (_builder, _problem, _emptyNetwork) = (builder, builder.Problem, new EmptyNetworkAnalysis(builder.Problem));
        _lit = new(() => new LitQualityCheck(builder));
        _grouped = [.. _problem.DisjointGroups.SelectMany(group => group.DemandIds)];

        foreach (int request in builder.Unserved.TakeWhile(_ => !budget.IsSpent).DistinctBy(KindOf).Take(KindsToTry(_problem)))
        {
            budget.SpendFibres(_problem.Network.Fibres.Length);
            _shortest[request] = _emptyNetwork.Shortest(_problem.Requests[request]);
            _outcomes[KindOf(request)] = new Lazy<Outcome>(() => Seek(request));
        }
    }

    /// <param name="risks">What the planner found that its two paths must share, to be named even if nothing is tried.</param>
    public BlockedConnection AddTo(BlockedConnection diagnosis, int request, ImmutableArray<Risk> risks = default)
    {
        // Only another channel helps, and the choice of one is the user's.
        if (diagnosis.Cause == BlockingCause.OutOfBand)
            return diagnosis with { Cure = $"{diagnosis.Cure} {RemedyMessages.NotTried}" };
        Demand demand = _problem.Requests[request].Demand;
        Outcome outcome = _outcomes.GetValueOrDefault(KindOf(request))?.Value
            ?? new Outcome(new Remedy { Risks = risks }, Verdict.NotTried);
        bool isServed = outcome.Verdict == Verdict.Served;
        (BlockingCause cause, string obstacle) = isServed && RemedyMessages.ChangesNothing(outcome.Remedy)
            ? (diagnosis.Cause, RemedyMessages.Missed)
            : RemedyMessages.Obstacle(_problem, demand, outcome.Remedy, diagnosis);
        string result = outcome.Verdict switch
        {
            Verdict.Served => RemedyMessages.Tried(_problem, outcome.Remedy),
            Verdict.Failed => RemedyMessages.Failed,
            _ => RemedyMessages.NotTried,
        };
        string hint = RemedyMessages.SplitHint(_problem, demand, cause);
        return diagnosis with { Cause = cause, Cure = $"{obstacle} {result}{hint}", Remedy = isServed ? outcome.Remedy : null };
    }

    private static int KindsToTry(Problem problem)
    {
        // Under the actual load, each trial judges the whole plan again.
        if (problem is { Grid.IsFlexible: true, Settings.Load: ChannelLoad.Actual })
            return FewestKinds;
        return Math.Clamp(FibresTimesKinds / Math.Max(1, problem.Network.Fibres.Length), FewestKinds, MostKinds);
    }

    /// <summary>The latency limit that a path of this length needs, or null if the demand's own allows it.</summary>
    private static double? LatencyNeeded(Demand demand, double km) =>
        Latency.MsOf(km) > demand.MaxLatencyMs ? RoundUp(Latency.MsOf(km), StepMs) : null;

    private static double RoundUp(double value, double step) => Math.Round(Math.Ceiling(value / step) * step, 3);

    private Demand KindOf(int index)
    {
        Request request = _problem.Requests[index];
        return request.Demand with { Id = _grouped.Contains(request.Demand.Id) ? $"#{request.Id}" : "any", Count = 1, Priority = 0 };
    }

    private Outcome Seek(int index)
    {
        Request request = _problem.Requests[index];
        if (_budget.IsSpent || _shortest[index] is not { } shortest)
            return new Outcome(new Remedy(), Verdict.NotTried);
        Remedy found = new() { Risks = _problem.Settings.Unprotectable == Unprotectable.Block ? shortest.Shared : [] };
        Outcome outcome = Try(index, found);
        if (outcome.Verdict == Verdict.Served || _budget.IsSpent)
            return outcome;
        if (_emptyNetwork.Weakest(request) is not var (km, link, shortfall) || !double.IsFinite(shortfall))
            return outcome with { Verdict = Verdict.NotTried };
        if (shortfall > 0)
        {
            // The planner keeps a guard above the threshold.
            found = _problem.Settings.Qot == QotModel.Reach
                ? found with { ShortLink = link, ShortKm = RoundUp(shortfall, StepKm) }
                : found with { ShortLink = link, ShortDb = RoundUp(shortfall + (StepDb / 5), StepDb) };
        }

        found = found with { LatencyMs = LatencyNeeded(request.Demand, km) };
        if (found is not { ShortLink: null, LatencyMs: null })
            outcome = Try(index, found);
        if (outcome.Verdict != Verdict.Failed || request.Demand.MaxLatencyMs is null)
            return outcome;
        Outcome slower = Try(index, found, anyLatency: true);
        return slower.Verdict == Verdict.Served ? slower : outcome;
    }

    private Outcome Try(int index, Remedy found, bool anyLatency = false)
    {
        if (SearchFor(index, found, anyLatency) is not { } search)
            return new Outcome(found, Verdict.NotTried);
        if (search.Try(index) is not { } fit)
            return new Outcome(found, _budget.IsSpent ? Verdict.NotTried : Verdict.Failed);
        Remedy remedy = found with
        {
            ExtraWavelengths = fit.Remedy.ExtraWavelengths,
            FullLinks = fit.Remedy.FullLinks,
            ExtraRegenerators = fit.Remedy.ExtraRegenerators,
            LatencyMs = anyLatency ? LatencyNeeded(_problem.Requests[index].Demand, fit.Km) : found.LatencyMs,
        };
        return new Outcome(remedy, Verdict.Served);
    }

    /// <summary>A search under the changes found so far, shared unless a latency limit changes. Null if the budget is spent.</summary>
    private RemedySearch? SearchFor(int index, Remedy found, bool anyLatency)
    {
        (bool BestEffort, double Relief) change = (!found.Risks.IsEmpty, found.ShortKm ?? found.ShortDb ?? 0);
        bool isShared = !anyLatency && found.LatencyMs is null;
        if (isShared && _sharedSearches.TryGetValue(change, out RemedySearch? known))
            return known;
        if ((!isShared || change.Relief > 0) && ++_ownSearches > MostOwnSearches)
            return null;
        Problem problem = _problem;
        if (change.BestEffort)
            problem = problem.With(problem.Settings with { Unprotectable = Unprotectable.BestEffort });
        if (change.Relief > 0)
            problem = problem.WithRelief(change.Relief);
        if (isShared)
        {
            int[] routable = [.. _shortest.Where(entry => entry.Value is not null).Select(entry => entry.Key)];
            return _sharedSearches[change] = new RemedySearch(_builder, _lit, problem, routable, _budget);
        }

        problem = problem.WithLatency(_problem.Requests[index].Demand, anyLatency ? null : found.LatencyMs);
        return new RemedySearch(_builder, _lit, problem, [index], _budget);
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
