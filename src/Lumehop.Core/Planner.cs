using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Planning.ThreePhase;

namespace Lumehop;

/// <summary>Turns a problem into a plan that the independent checker has passed.</summary>
public static class Planner
{
    /// <summary>The values that <see cref="PlanOptions.Algorithm"/> takes.</summary>
    public static ImmutableArray<string> Algorithms { get; } = [PlanOptions.Joint, .. PaperAlgorithms.Names];

    /// <summary>
    /// Returns a valid, scored plan. What could not be served is in <see cref="Plan.Blocked"/>. When cancelled, it returns
    /// the best plan so far.
    /// </summary>
    /// <exception cref="ModelException">The problem or the options cannot be planned, or a rerouted service has no way.</exception>
    /// <exception cref="InvalidOperationException">
    /// The checker rejected the plan, which is a fault in Lumehop or in a custom assigner.
    /// </exception>
    public static Plan Solve(Problem problem, PlanOptions? options = null, CancellationToken cancellation = default) =>
        SolveWithWarnings(problem, options ?? new PlanOptions(), cancellation).Plan;

    /// <summary>As <see cref="Solve"/>, with what the checker warned of in passing the plan.</summary>
    internal static (Plan Plan, ImmutableArray<Violation> Warnings) SolveWithWarnings(
        Problem problem,
        PlanOptions options,
        CancellationToken cancellation)
    {
        CheckResult result = new PlanningSession().SolveWithWarnings(problem, options, cancellation);
        return (result.Plan, result.Warnings);
    }

    /// <summary>The options, unless <see cref="Solve"/> would refuse them for this problem.</summary>
    internal static PlanOptions Accepted(Problem problem, PlanOptions options)
    {
        OptionRules.Check(problem, options);
        RequireWholeWavelengths(problem);
        return options;
    }

    internal static Plan Checked(CheckResult result) => result.IsValid
        ? result.Plan
        : throw new InvalidOperationException($"The checker rejected the plan. Its first finding: {result.Violations[0].Message}");

    // Giving a 400 Gb/s demand one wavelength of whatever rate would look like a plan, and carry a fraction of the traffic.
    private static void RequireWholeWavelengths(Problem problem)
    {
        if (!problem.Grid.IsFlexible && problem.Demands.FirstOrDefault(demand => demand.Gbps is not null) is { } rated)
        {
            string request = FormattableString.Invariant($"Demand '{rated.Id}' asks for {rated.Gbps} Gb/s");
            string cause = $"{request}, but the {KebabCase.Of(problem.Settings.Qot)} model plans whole wavelengths.";
            throw new ModelException($"{cause} Use --qot coherent, or give their number as 'count' and no 'gbps'.");
        }
    }
}
