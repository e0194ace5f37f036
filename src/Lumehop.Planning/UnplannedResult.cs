using Lumehop.Model;
using Lumehop.Planning.Diagnosis;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning;

/// <summary>What a planner returns for the requests that it had no time for.</summary>
internal static class UnplannedResult
{
    /// <summary>The builder's plan with what can be kept of a warm start. All else is blocked.</summary>
    /// <param name="start">Connections that are valid together, and beside those of the builder.</param>
    public static Plan Of(PlanBuilder builder, ImmutableArray<Connection> start)
    {
        Plan plan = builder.ToPlan(request => LateListing.Stopped(builder.Problem.Requests[request]));
        if (start.IsEmpty)
            return plan;
        HashSet<string> open = [.. plan.Blocked.Select(blocked => blocked.Id)];
        int slots = builder.Problem.Settings.Usable(builder.Wavelengths);
        bool Fits(Connection path) => open.IsSupersetOf(path.RequestIds) && path.Lightpaths.All(lit => lit.Slots.Last <= slots);
        Connection[] kept = [.. start.GroupBy(path => path.Id).Where(paths => paths.All(Fits)).SelectMany(paths => paths)];
        open.ExceptWith(kept.SelectMany(path => path.RequestIds));
        return plan with
        {
            Connections = [.. plan.Connections, .. kept.Select(path => path.Unscored())],
            Blocked = plan.Blocked.RemoveAll(blocked => !open.Contains(blocked.Id)),
        };
    }
}
