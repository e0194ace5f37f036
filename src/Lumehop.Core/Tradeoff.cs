using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop;

/// <summary>
/// Plans that trade sites, regenerators and wavelengths against each other. It finds the fewest wavelengths, and then, at
/// several numbers from there up, the fewest regenerators and the fewest sites.
/// </summary>
internal static class Tradeoff
{
    private static readonly ImmutableArray<Objective>[] Orders =
    [
        [Objective.Regenerators, Objective.Sites, Objective.Wavelengths],
        [Objective.Sites, Objective.Regenerators, Objective.Wavelengths],
    ];

    /// <summary>
    /// The checked plans that no other found beats, by rising wavelengths. After a cancellation, those of the runs so far.
    /// </summary>
    /// <param name="steps">How many numbers of wavelengths to try, above the fewest.</param>
    public static ImmutableArray<Plan> Find(Problem problem, PlanOptions options, int steps, CancellationToken cancellation)
    {
        int run = 0;
        int mostRuns = 1 + (Orders.Length * steps);
        Plan Solve(Problem given, ImmutableArray<Objective> order)
        {
            options.Progress?.Report(new PlanProgress(FormattableString.Invariant($"Run {++run} of at most {mostRuns}")));
            return Planner.Solve(given, options with { Minimize = order, Progress = null }, cancellation);
        }

        List<Plan> plans = [Solve(problem, [Objective.Wavelengths, Objective.Regenerators, Objective.Sites])];
        double fewest = Math.Max(1, (plans[0].Summary?.Wavelengths ?? 0) / Math.Max(problem.Settings.MaxFill, 1e-9));
        double most = problem.OfferedSlots ?? Math.Clamp(2 * fewest, JointPlanner.UsualWavelengths, Limits.Wavelengths);

        // The first few more wavelengths save the most, so the steps grow.
        int LimitAt(int step) => (int)Math.Min(most, Math.Ceiling(fewest * Math.Pow(most / fewest, (double)step / steps)));
        foreach (int wavelengths in Enumerable.Range(1, steps).Select(LimitAt).Distinct())
        {
            foreach (ImmutableArray<Objective> order in Orders.TakeWhile(_ => !cancellation.IsCancellationRequested))
                plans.Add(Solve(problem.With(problem.Settings with { Wavelengths = wavelengths }), order));
        }

        return NonDominated(plans);
    }

    /// <summary>A plan that blocks more needs less of everything, so only the plans that serve the most are compared.</summary>
    internal static ImmutableArray<Plan> NonDominated(IReadOnlyList<Plan> plans)
    {
        static (int Wavelengths, int Regenerators, int Sites) FiguresOf(Plan plan) =>
            plan.Summary is { } summary ? (summary.Wavelengths, summary.Regenerators, summary.Sites) : default;
        static bool Beats((int, int, int) one, (int, int, int) other) =>
            one != other && one.Item1 <= other.Item1 && one.Item2 <= other.Item2 && one.Item3 <= other.Item3;

        int leastBlocked = plans.Min(plan => plan.Blocked.Length);
        IEnumerable<Plan> servingMost = plans.Where(plan => plan.Blocked.Length == leastBlocked);
        Plan[] compared = [.. servingMost.OrderBy(plan => plan.Summary?.Cost).DistinctBy(FiguresOf)];
        return [.. compared.Where(plan => !compared.Any(other => Beats(FiguresOf(other), FiguresOf(plan)))).OrderBy(FiguresOf)];
    }
}
