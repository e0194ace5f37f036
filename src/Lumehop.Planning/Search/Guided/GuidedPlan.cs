using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Guided;

/// <summary>The packings that annealing chose, as jobs, and where it left them.</summary>
internal sealed class GuidedPlan : IStartingPlan
{
    private readonly Placement[] _placements;

    public GuidedPlan(GuidedContext context, Solution solution)
    {
        Packings packings = context.Packings;
        HashSet<int> chosen = [.. packings.First];
        foreach (int[][] bundle in packings.Bundles)
        {
            chosen.ExceptWith(bundle[0]);
            chosen.UnionWith(Array.Find(bundle, jobs => jobs.All(job => !solution[job].IsEmpty)) ?? bundle[0]);
        }

        int[] jobs = [.. chosen.OrderBy(job => context.Instance.Jobs[job].Requests[0])];
        (Guide, TopSlot) = (context.Guide, solution.TopSlot);
        Jobs = Array.ConvertAll(jobs, job => context.Instance.Jobs[job]);
        _placements = Array.ConvertAll(jobs, job => solution[job]);
    }

    public Guide Guide { get; }

    public Job[] Jobs { get; }

    public int TopSlot { get; }

    public bool IsComplete => Array.TrueForAll(_placements, placement => !placement.IsEmpty);

    public void PlaceIn(Instance instance, Solution solution, int slots)
    {
        foreach ((int job, Placement placement) in _placements.Index())
        {
            if (!solution.TryPlaceAs(job, placement))
                solution.Remove(job);
        }
    }
}
