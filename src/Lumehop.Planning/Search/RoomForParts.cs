using Lumehop.Model;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search;

/// <summary>
/// The search cannot see that part of a blocked carrier might fit, so it may spend that room on a wider and cheaper mode for the other
/// carriers between the same ends. This places the part first and those again, and keeps the result only if all of them fit.
/// </summary>
internal static class RoomForParts
{
    public static void Make(PlanBuilder plan, Infrastructure infrastructure, Job[] blocked, InsertionCosts costs, CancellationToken abort)
    {
        ImmutableArray<Request> requests = plan.Problem.Requests;
        bool IsWaiting(int request) => plan.Chains[request] is null && !plan.CarriedBy.ContainsKey(request);
        IEnumerable<int[]> waiting = blocked.Until(abort)
            .Where(job => job.Requests.Length > 1)
            .Select(job => job.Requests.Where(IsWaiting).ToArray())
            .Where(left => left.Length > 0);
        foreach (int[] left in waiting.Take(CarriersToMakeRoomFor))
        {
            int smallest = left.MinBy(request => requests[request].Demand.Gbps ?? 0);
            Job[] others = CarriersBeside(plan, infrastructure, requests[smallest]);
            if (others.Length > 0 && TryPlace(plan, infrastructure, [Job.Of(infrastructure, [smallest]), .. others], costs, abort))
                SpareCapacityFill.OnNewCarriers(plan, abort);
        }
    }

    /// <summary>The new carriers that join the same two nodes as a request.</summary>
    private static Job[] CarriersBeside(PlanBuilder plan, Infrastructure infrastructure, Request part)
    {
        bool IsBeside(Request other) => (other.From, other.To) == (part.From, part.To) || (other.To, other.From) == (part.From, part.To);
        ILookup<int, int> riders = plan.CarriedBy.ToLookup(ride => ride.Value, ride => ride.Key);
        return
        [
            .. from host in plan.Problem.Requests.Index()
               where plan.Chains[host.Index] is not null && IsBeside(host.Item) && !infrastructure.Live.Ids.Contains(host.Item.Id)
               select Job.Of(infrastructure, [host.Index, .. riders[host.Index].Order()]),
        ];
    }

    /// <summary>Places the part, which is the first job, and then the others anew. Unless all fit, the plan stays as it is.</summary>
    private static bool TryPlace(PlanBuilder plan, Infrastructure infrastructure, Job[] jobs, InsertionCosts costs, CancellationToken abort)
    {
        PlanBuilder without = new(plan.Problem, plan.Wavelengths);
        plan.Chains.CopyTo(without.Chains, 0);
        plan.Backups.CopyTo(without.Backups, 0);
        foreach (int host in jobs.Select(job => job.Requests[0]))
            (without.Chains[host], without.Backups[host]) = (null, null);

        int slots = plan.Problem.Settings.Usable(plan.Wavelengths);
        ResidualProblem residual = new(without, infrastructure, jobs, slots, abort: abort);
        int[] pools = [.. residual.PoolsLeft.Select(left => Math.Max(0, left))];
        IInserter inserter = residual.InserterFor(pools);
        InsertionPolicy policy = new(costs, residual.FindWalks(pools, abort), slots);
        bool Place(int job, int limit) => !abort.IsCancellationRequested && inserter.TryInsert(job, policy with { SlotLimit = limit });
        if (!Place(job: 0, slots))
            return false;

        // The part goes as low as it can, so that the room that it leaves is in one piece.
        residual.Solution.Remove(0);
        if (!Enumerable.Range(1, slots).Any(limit => Place(job: 0, limit)))
            return false;
        if (!Enumerable.Range(1, jobs.Length - 1).All(job => Place(job, slots)))
            return false;
        residual.Solution.Commit();
        plan.Take(residual.Solution, jobs);
        return true;
    }
}
