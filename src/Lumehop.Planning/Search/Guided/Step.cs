using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Guided;

/// <summary>The jobs that one step of annealing moved, so that another solution can take the same step.</summary>
/// <param name="Rise">What it added to the objective.</param>
internal sealed record Step((int Job, Placement Before, Placement After)[] Moves, double Rise)
{
    /// <summary>What has changed since the last commit. Null if nothing has.</summary>
    public static Step? Of(Solution solution, double rise)
    {
        List<(int, Placement, Placement)>? moves = null;
        foreach (int job in solution.ChangedJobs)
        {
            if (!solution[job].IsSameAs(solution.Committed(job)))
                (moves ??= []).Add((job, solution.Committed(job).Copy(), solution[job].Copy()));
        }

        return moves is null ? null : new Step([.. moves], rise);
    }

    /// <summary>Fails if one of the jobs has moved since, or something is now in the way. The caller then rolls back.</summary>
    public bool TryApply(Instance instance, Solution solution, ResourceLimits limits)
    {
        if (!Array.TrueForAll(Moves, move => solution[move.Job].IsSameAs(move.Before)))
            return false;
        foreach ((int job, _, _) in Moves)
            solution.Remove(job);
        foreach ((int job, _, Placement after) in Moves)
        {
            foreach (DisjointPartner partner in instance.PartnersOf[job])
            {
                if (!after.IsEmpty && partner.Bars(solution.PhysicalLayer, solution[partner.Job].Fibres, after.Fibres))
                    return false;
            }

            if (!solution.TryPlaceAs(job, after) || !limits.TryKeepPools(job, mayEvict: false))
                return false;
        }

        return true;
    }
}
