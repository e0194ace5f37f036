using Lumehop.Planning.Grooming;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>
/// Serves what a search cannot. Its walks were found before any pool was used up, and keep loose waypoints however full those
/// are. On a large problem it has alternatives for only some of the carriers. Nothing is moved.
/// </summary>
internal static class FinalInsertion
{
    /// <param name="blocked">The jobs that would have a walk in an empty network.</param>
    /// <returns>What was placed, which the plan has taken in. Null if it was aborted before it could place anything.</returns>
    public static Solution? Serve(
        PlanBuilder plan,
        Infrastructure infrastructure,
        Job[] blocked,
        InsertionCosts costs,
        CancellationToken abort)
    {
        try
        {
            return Insert(plan, infrastructure, blocked, costs, abort);
        }
        catch (OperationCanceledException) when (abort.IsCancellationRequested)
        {
            return null;
        }
    }

    private static Solution Insert(
        PlanBuilder plan,
        Infrastructure infrastructure,
        Job[] blocked,
        InsertionCosts costs,
        CancellationToken abort)
    {
        SpareCapacityFill.OnNewCarriers(plan, abort);
        HashSet<int> waiting = [.. plan.Unserved];
        Job[] parts =
        [
            .. from job in blocked.OrThrow(abort)
               from part in EndToEndGrooming.Parts(infrastructure, [.. job.Requests.Where(waiting.Contains)])
               select part with { DropsLooseWaypoints = true },
        ];
        int slots = plan.Problem.Settings.Usable(plan.Wavelengths);
        ResidualProblem residual = new(plan, infrastructure, parts, slots, abort: abort);
        int[] pools = [.. residual.PoolsLeft.Select(left => Math.Max(0, left))];
        IInserter inserter = residual.InserterFor(pools);
        InsertionPolicy policy = new(costs, residual.FindWalks(pools, abort), slots);

        // The parts of a carrier overlap, so one is skipped once another has served any of its requests.
        IEnumerable<int> order = Enumerable.Range(0, parts.Length)
            .OrderByFewKeys(part => (-residual.Instance.Worths[part], inserter.SizeOf(part, policy)), abort)
            .Where(part => parts[part].Requests.All(waiting.Contains));
        void InsertOn(CandidatePool walks) =>
            GreedyInsertion.Run(inserter, order, policy with { Pool = walks }, abort, part => waiting.ExceptWith(parts[part].Requests));
        InsertOn(policy.Pool);

        // The usual walks take no account of what is lit, and among parallel fibres they can miss the one route that is free.
        if (parts.Any(part => part.Requests.All(waiting.Contains)) && !abort.IsCancellationRequested)
            InsertOn(residual.FindFreeWalks(policy.Pool, slots, abort));
        residual.Solution.Commit();
        plan.Take(residual.Solution, parts);
        SpareCapacityFill.OnNewCarriers(plan, abort);
        return residual.Solution;
    }
}
