using Lumehop.Model;
using Lumehop.Planning;
using static System.FormattableString;
using static Lumehop.Model.Objective;

namespace Lumehop;

/// <summary>
/// Plans that trade cost, sites, regenerators and wavelengths against each other. After the plain plan come two sweeps: the least
/// cost at rising numbers of sites, and the fewest regenerators and sites at rising numbers of wavelengths.
/// </summary>
internal sealed class Tradeoff
{
    private const int SiteLimitsPerStep = 2;

    // The plain plan, the cheapest, and those with the fewest sites and the fewest wavelengths.
    private const int AnchorRuns = 4;

    private static readonly ImmutableArray<Objective>[] Orders = [[Regenerators, Sites, Wavelengths], [Sites, Regenerators, Wavelengths]];

    private readonly PlanningSession _session = new();
    private readonly List<Plan> _plans = [];
    private readonly Problem _problem;
    private readonly PlanOptions _options;
    private readonly int _steps;
    private readonly CancellationToken _cancellation;

    private Tradeoff(Problem problem, PlanOptions options, int steps, CancellationToken cancellation) =>
        (_problem, _options, _steps, _cancellation) = (problem, options, steps, cancellation);

    private bool GoesOn => !_cancellation.IsCancellationRequested;

    public static void RequireUngroomed(Problem problem)
    {
        if (problem.Settings.Groom)
            throw new ModelException("A trade-off cannot go with grooming, which minimises only cost. Leave out grooming.");
    }

    /// <summary>Every plan has passed the checker. After a cancellation, they are those of the runs so far.</summary>
    /// <param name="steps">How many numbers of wavelengths to try above the fewest, and half as many as of sites.</param>
    public static TradeoffPlans Find(Problem problem, PlanOptions options, int steps, CancellationToken cancellation)
    {
        RequireUngroomed(problem);
        Tradeoff tradeoff = new(problem, options, steps, cancellation);
        Plan plain = tradeoff.Solve(problem, options);
        if (tradeoff.GoesOn)
            tradeoff.SweepSites(plain);
        if (tradeoff.GoesOn)
            tradeoff.SweepWavelengths();
        return TradeoffPlans.Among(plain, tradeoff._plans);
    }

    /// <summary>The numbers above the fewest up to the most: all of them, or so many that lie closest together at the low end.</summary>
    internal static IEnumerable<int> SiteLimits(int fewest, int most, int count)
    {
        // The first few more sites save the most.
        int span = most - fewest;
        int Above(int step) => Math.Max(step, (int)Math.Round(Math.Pow(span, (double)step / count)));
        return Enumerable.Range(1, Math.Clamp(span, 0, count)).Select(step => fewest + (span <= count ? step : Above(step))).Distinct();
    }

    private static int SitesOf(Plan plan) => plan.Summary?.Sites ?? 0;

    /// <summary>Each run starts from the one before, which is within its limit, so the cost never rises with the limit.</summary>
    private void SweepSites(Plan plain)
    {
        // A problem that leaves its wavelengths open would otherwise get another number in each run.
        Problem problem = _problem.With(_problem.Settings with { Wavelengths = plain.Problem.Settings.Wavelengths });
        PlanOptions byCost = _options with { Minimize = [Cost] };
        Plan cheapest = plain.Provenance?.Minimize is [Cost, ..] ? plain : Solve(problem, byCost with { WarmStart = plain });
        if (!GoesOn || SitesOf(cheapest) == 0)
            return;
        Plan last = Solve(problem, _options with { Minimize = [Sites, Cost], WarmStart = cheapest });
        foreach (int limit in SiteLimits(SitesOf(last), SitesOf(cheapest), SiteLimitsPerStep * _steps).TakeWhile(_ => GoesOn))
            last = Solve(problem, byCost with { MostSites = limit, WarmStart = last });
    }

    private void SweepWavelengths()
    {
        Plan narrowest = Solve(_problem, _options with { Minimize = [Wavelengths, Regenerators, Sites] });
        double fewest = Math.Max(1, (narrowest.Summary?.Wavelengths ?? 0) / Math.Max(_problem.Settings.MaxFill, 1e-9));
        double most = _problem.OfferedSlots ?? Math.Clamp(2 * fewest, JointPlanner.UsualWavelengths, Limits.Wavelengths);

        // The first few more wavelengths save the most, so the steps grow.
        int LimitAt(int step) => (int)Math.Min(most, Math.Ceiling(fewest * Math.Pow(most / fewest, (double)step / _steps)));
        foreach (int wavelengths in Enumerable.Range(1, _steps).Select(LimitAt).Distinct())
        {
            foreach (ImmutableArray<Objective> order in Orders.TakeWhile(_ => GoesOn))
                Solve(_problem.With(_problem.Settings with { Wavelengths = wavelengths }), _options with { Minimize = order });
        }
    }

    private Plan Solve(Problem problem, PlanOptions options)
    {
        int mostRuns = AnchorRuns + ((SiteLimitsPerStep + Orders.Length) * _steps);
        options.Progress?.Report(new PlanProgress(Invariant($"Run {_plans.Count + 1} of at most {mostRuns}")));
        Plan plan = _session.Solve(problem, options with { Progress = null }, _cancellation);
        if (options.MostSites < int.MaxValue && plan.Provenance is { } made)
        {
            string note = Invariant($"The search had a limit of {options.MostSites} on sites. The bounds are for plans with any number.");
            plan = plan with { Provenance = made with { Notes = made.Notes.Add(note) } };
        }

        _plans.Add(plan);
        return plan;
    }
}
