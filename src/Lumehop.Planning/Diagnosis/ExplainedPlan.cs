using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Finishes a plan with the causes and cures of what it blocks. All causes come first, so that trials cannot starve them.</summary>
internal static class ExplainedPlan
{
    /// <summary>For a planner that places jobs on candidate walks.</summary>
    public static Plan Of(PlanBuilder builder, Instance instance, Func<CandidatePool> pool, TrialBudget budget)
    {
        Lazy<JobDiagnosis> diagnosis = new(() => new JobDiagnosis(builder, instance, pool(), budget.Cancellation));
        Plan plan = WithCauses(builder, budget, request => diagnosis.Value.Explain(request));
        return WithCures(plan, builder, budget, request => diagnosis.Value.SharedRisks(request));
    }

    /// <summary>For a planner that treats all requests alike.</summary>
    public static Plan Of(PlanBuilder builder, QualityModel quality, TrialBudget budget)
    {
        BlockingDiagnosis diagnosis = new(builder, quality, budget.Cancellation);
        return WithCures(WithCauses(builder, budget, request => diagnosis.Explain(request)), builder, budget, _ => []);
    }

    private static Plan WithCauses(PlanBuilder builder, TrialBudget budget, Func<int, BlockedConnection> explain)
    {
        LateListing listing = new(budget.Cancellation);
        return builder.ToPlan(request => listing.TryTakeTurn() ? explain(request) : LateListing.Stopped(builder.Problem.Requests[request]));
    }

    private static Plan WithCures(Plan plan, PlanBuilder builder, TrialBudget budget, Func<int, ImmutableArray<Risk>> sharedRisks)
    {
        if (plan.Blocked.IsEmpty)
            return plan;
        Remedies remedies = new(builder, budget);
        LateListing listing = new(budget.Cancellation);
        BlockedConnection Cured(BlockedConnection blocked, int request) =>
            listing.TryTakeTurn() ? remedies.AddTo(blocked, request, sharedRisks(request)) : listing.Untried(blocked);
        return plan with { Blocked = [.. plan.Blocked.Zip(builder.Unserved, Cured)] };
    }
}
