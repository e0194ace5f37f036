using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Diagnosis;

/// <summary>Gives what a plan blocks its causes and cures. All causes come first, so that trials cannot starve them.</summary>
internal static class ExplainedPlan
{
    /// <summary>For a planner that places jobs on candidate walks.</summary>
    public static Plan Of(PlanBuilder builder, Instance instance, Func<CandidatePool> pool, TrialBudget budget)
    {
        Lazy<JobDiagnosis> diagnosis = new(() => new JobDiagnosis(builder, instance, pool(), budget.Cancellation));
        Plan plan = WithCauses(builder, budget, request => diagnosis.Value.Explain(request));
        return WithCures(plan, builder, budget, request => diagnosis.Value.SharedRisks(request), request => diagnosis.Value.JobOf(request));
    }

    /// <summary>For a planner that treats all requests alike.</summary>
    public static Plan Of(PlanBuilder builder, QualityModel quality, TrialBudget budget)
    {
        BlockingDiagnosis diagnosis = new(builder, quality, budget.Cancellation);
        Plan plan = WithCauses(builder, budget, request => diagnosis.Explain(request));
        return WithCures(plan, builder, budget, _ => [], request => request);
    }

    private static Plan WithCauses(PlanBuilder builder, TrialBudget budget, Func<int, BlockedConnection> explain)
    {
        LateListing listing = new(budget.Cancellation);
        return builder.ToPlan(request => listing.TryTakeTurn() ? explain(request) : LateListing.Stopped(builder.Problem.Requests[request]));
    }

    /// <param name="sharedRisks">What the planner found that a request's paths must share, to be named even if nothing is tried.</param>
    /// <param name="jobOf">The planner's job of a request, which says what would share a carrier.</param>
    private static Plan WithCures(
        Plan plan, PlanBuilder builder, TrialBudget budget, Func<int, ImmutableArray<Risk>> sharedRisks, Func<int, int> jobOf)
    {
        if (plan.Blocked.IsEmpty)
            return plan;
        IEnumerable<(BlockedConnection Diagnosis, int Request)> blocked = plan.Blocked.Zip(builder.Unserved);
        BlockedJobs jobs = new(builder, Carriers(blocked, jobOf), budget);
        Remedies remedies = new(builder, jobs, budget);
        RemedyMessages messages = new(builder.Problem, builder.Wavelengths);

        // Only another channel helps one that is out of band, and the choice of one is the user's.
        Outcome? Single(BlockedConnection diagnosis, int request) =>
            diagnosis.Cause == BlockingCause.OutOfBand ? Outcome.NotTried(new Remedy()) : remedies.ForOne(request);

        // The cure for all builds on the cures of what lacks more than spectrum. The others wait, since they could use up the budget.
        foreach ((BlockedConnection diagnosis, int request) in blocked.TakeWhile(_ => !budget.IsSpent))
        {
            if (diagnosis.Cause != BlockingCause.Wavelengths)
                Single(diagnosis, request);
        }

        CureForAll forAll = messages.ForAll(remedies.ForAll(), plan.Blocked.Length);

        // The requests of one demand lie side by side and mostly get the same words, which are then made once.
        (string Words, Outcome? Outcome, Demand Demand)? lastCase = null;
        BlockedConnection last = plan.Blocked[0];
        LateListing listing = new(budget.Cancellation);
        BlockedConnection Cured(BlockedConnection diagnosis, int request)
        {
            if (diagnosis.Cure == CureMessages.StoppedEarly || !listing.TryTakeTurn())
                return listing.Untried(diagnosis);
            Demand demand = builder.Problem.Requests[request].Demand;
            Outcome? outcome = Single(diagnosis, request);
            if (lastCase != (diagnosis.Cure, outcome, demand))
                last = messages.ForOne(diagnosis, demand, outcome ?? Outcome.NotTried(new() { Risks = sharedRisks(request) }));
            lastCase = (diagnosis.Cure, outcome, demand);
            return last with { Id = diagnosis.Id };
        }

        return plan with { Blocked = [.. plan.Blocked.Zip(builder.Unserved, Cured)], CureForAll = forAll };
    }

    /// <summary>The requests that would each take one carrier. Those that lack only spectrum share as the planner meant them to.</summary>
    private static IEnumerable<int[]> Carriers(IEnumerable<(BlockedConnection Diagnosis, int Request)> blocked, Func<int, int> jobOf)
    {
        ILookup<bool, int> lacksRoom = blocked.ToLookup(one => one.Diagnosis.Cause == BlockingCause.Wavelengths, one => one.Request);
        foreach (int request in lacksRoom[false])
            yield return [request];
        foreach (IGrouping<int, int> sharing in lacksRoom[true].GroupBy(jobOf))
            yield return [.. sharing];
    }
}
