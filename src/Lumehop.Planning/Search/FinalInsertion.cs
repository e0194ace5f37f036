using Lumehop.Model;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>
/// Serves what a search cannot, and moves nothing. The search takes a shared carrier whole or not at all. Its walks were
/// found before any pool was used up, and keep loose waypoints however full those are.
/// </summary>
internal static class FinalInsertion
{
    /// <param name="blocked">The jobs that would have a walk in an empty network.</param>
    /// <returns>What was placed, which the draft has taken in.</returns>
    public static ResidualProblem Serve(PlanBuilder builder, Infrastructure infrastructure, Job[] blocked, InsertionCosts costs, CancellationToken abort)
    {
        SpareCapacityFill.Board(builder);
        HashSet<int> waiting = [.. builder.Unserved];
        Job[] parts = [.. blocked.SelectMany(job => EndToEndGrooming.Parts(infrastructure, [.. job.Requests.Where(waiting.Contains)])).Select(part => part with { DropsLooseWaypoints = true })];
        int slots = infrastructure.Problem.Settings.Usable(builder.Wavelengths);
        ResidualProblem residual = new(builder, infrastructure, parts, slots);
        residual.Solution.Occupancy.Limit = slots;
        int[] pools = [.. residual.PoolsLeft.Select(left => Math.Max(0, left))];
        SeededRandom random = new(1);
        WalkInserter inserter = new(residual.Instance, residual.Solution, new ResourceLimits(residual.Solution, pools, random), residual.FindWalks(pools, abort), random) { InsertionCosts = costs };
        foreach (int part in Enumerable.Range(0, parts.Length).OrderByDescending(part => residual.Instance.Worths[part]).ThenBy(inserter.SizeOf).TakeWhile(_ => !abort.IsCancellationRequested))
        {
            if (parts[part].Requests.All(waiting.Contains) && inserter.TryInsert(part, mayEvict: false))
                waiting.ExceptWith(parts[part].Requests);
        }

        residual.Solution.Commit();
        builder.Take(residual.Solution, parts);
        SpareCapacityFill.Board(builder);
        return residual;
    }
}
