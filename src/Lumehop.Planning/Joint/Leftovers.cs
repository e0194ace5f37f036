using Lumehop.Model;

namespace Lumehop.Planning.Joint;

/// <summary>
/// Serves what a search cannot, and moves nothing. The search takes a shared carrier whole or not at all. Its walks were
/// found before any pool was used up, and keep loose waypoints however full those are.
/// </summary>
internal static class Leftovers
{
    /// <param name="blocked">The jobs that would have a walk in an empty network.</param>
    /// <returns>What was placed, which the draft has taken in.</returns>
    public static Annex Serve(Draft draft, Plant plant, Job[] blocked, Taste taste, CancellationToken abort)
    {
        Riders.Board(draft);
        HashSet<int> waiting = [.. draft.Unserved];
        Job[] parts = [.. blocked.SelectMany(job => Bundling.Parts(plant, [.. job.Requests.Where(waiting.Contains)])).Select(part => part with { DropsWishes = true })];
        int slots = plant.Problem.Settings.Usable(draft.Wavelengths);
        Annex annex = new(draft, plant, parts, slots);
        annex.Layout.Occupancy.Limit = slots;
        int[] pools = [.. annex.PoolsLeft.Select(left => Math.Max(0, left))];
        SeededRandom random = new(1);
        WalkPlacer placer = new(annex.Workload, annex.Layout, new Rationing(annex.Layout, pools, random), annex.FindWalks(pools, abort), random) { Taste = taste };
        foreach (int part in Enumerable.Range(0, parts.Length).OrderByDescending(part => annex.Workload.Worths[part]).ThenBy(placer.SizeOf).TakeWhile(_ => !abort.IsCancellationRequested))
        {
            if (parts[part].Requests.All(waiting.Contains) && placer.TryPlace(part, mayEvict: false))
                waiting.ExceptWith(parts[part].Requests);
        }

        annex.Layout.Commit();
        draft.Take(annex.Layout, parts);
        Riders.Board(draft);
        return annex;
    }
}
