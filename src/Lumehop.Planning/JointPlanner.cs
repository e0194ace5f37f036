using System.Diagnostics;
using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Search.Hubs;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning;

/// <summary>The joint search: <see cref="EndToEndSearch"/>, and the stage that hubs or moves of live circuits add to it.</summary>
internal static class JointPlanner
{
    /// <summary>A C band of 50 GHz channels, for a problem that states no number and does not ask for the fewest.</summary>
    internal const int UsualWavelengths = 96;

    /// <summary>An unscored plan. After a time limit or a cancellation, it is the best so far.</summary>
    /// <param name="start">Connections to start from, which must be valid together under the problem.</param>
    public static Plan Solve(
        Infrastructure infrastructure,
        ImmutableArray<Connection> start,
        PlanOptions options,
        CancellationToken cancellation)
    {
        if (options.Movable is { } movable)
            return WithMoves(infrastructure, start, movable, options, cancellation);
        return infrastructure.Problem.Settings.Groom
            ? WithHubs(infrastructure, start, options, cancellation)
            : EndToEndSearch.Run(infrastructure, start, options, cancellation).Plan;
    }

    /// <summary>The search for hubs goes on from a plan without them, and has most of a time limit.</summary>
    private static Plan WithHubs(
        Infrastructure infrastructure, ImmutableArray<Connection> start, PlanOptions options, CancellationToken cancellation)
    {
        TimeShare share = options.Share ?? new TimeShare(Stopwatch.GetTimestamp(), RunsLeft: 1);
        PlanOptions firstQuarter = options with { Share = share with { RunsLeft = 4 * share.RunsLeft }, HasHubStage = true };
        LiveGrooming live = new(infrastructure);
        Infrastructure forNew = infrastructure.Problem.Live.IsEmpty ? infrastructure : new(live.NewTraffic(), options.Caution);
        (PlanBuilder builder, Plan plan) = EndToEndSearch.Run(forNew, start, firstQuarter, cancellation);
        return HubStage.Run(forNew, live, builder, plan, options with { Share = share }, cancellation);
    }

    /// <param name="start">A whole plan that moves nothing, with its live circuits.</param>
    private static Plan WithMoves(
        Infrastructure stated,
        ImmutableArray<Connection> start,
        MovableCircuits movable,
        PlanOptions options,
        CancellationToken cancellation)
    {
        // A wider guard means that the checker faulted a try, perhaps for a starting connection that only its old neighbours suited.
        bool trustsStart = options.Caution == Caution.Default;
        Continuation pass = new() { Bounds = MoveStage.BoundsOf(stated, options, cancellation), TrustsStart = trustsStart };
        Infrastructure released = MoveStage.Released(stated.Problem, start, movable, options.Caution);
        Plan plan = EndToEndSearch.Run(released, start, options with { Continuation = pass }, cancellation).Plan;
        ProblemSettings settings = stated.Problem.Settings with { Wavelengths = plan.Problem.Settings.Wavelengths };
        return plan with { Problem = stated.Problem.With(settings) };
    }
}
