using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Bounds;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Search;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning;

/// <summary>
/// Sets up the joint search to go on from a plan with its live circuits as jobs. All their cards are then stock, which each takes
/// again while it stays at home. A move therefore costs just what the checker will charge for it.
/// </summary>
internal static class MoveStage
{
    /// <summary>The stated infrastructure with the circuits that can move taken out of what is established.</summary>
    /// <param name="start">The connections of a valid plan, the live ones included.</param>
    public static Infrastructure Released(Problem stated, ImmutableArray<Connection> start, MovableCircuits movable, Caution caution)
    {
        Connection[] live = [.. start.Where(path => stated.IsLiveConnection(path.Id))];
        ILookup<bool, Connection> byMayMove = live.ToLookup(path => movable.Ids.Contains(path.Id));
        Problem problem = stated.Releasing([.. byMayMove[false]], movable.CardsOf(movable.Ids));
        Infrastructure infrastructure = new(problem, caution);
        Dictionary<string, int> indexOf = problem.RequestIndices();
        (string Id, Job? Job)[] circuits =
            [.. byMayMove[true].GroupBy(path => path.Id).Select(paths => (paths.Key, Home.JobOf(infrastructure, paths, indexOf)))];
        if (circuits.All(circuit => circuit.Job is not null))
            return infrastructure with { Movable = circuits.ToImmutableDictionary(circuit => circuit.Id, circuit => circuit.Job!) };
        HashSet<string> possible = [.. circuits.Where(circuit => circuit.Job is not null).Select(circuit => circuit.Id)];
        return Released(stated, start, movable with { Ids = possible }, caution);
    }

    /// <summary>Those of the stated problem. In the released one, a live circuit would seem to need buying again.</summary>
    public static LowerBounds BoundsOf(Infrastructure stated, PlanOptions options, CancellationToken cancellation)
    {
        (TimeSpan? limit, Deadline deadline) = TimeShare.Begin(stated.Problem, options, cancellation);
        using (deadline)
        {
            using StageBudget stage = StageBudget.OfTime((limit ?? TimeSpan.MaxValue) / TimeLimitsPerBoundsTime, deadline.Stop);
            return LowerBounds.Compute(stated.Problem, stated.PhysicalLayer.Quality, stage.Cancellation);
        }
    }
}
