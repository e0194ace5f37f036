using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Regeneration;

namespace Lumehop.Planning;

/// <summary>How to plan. The same problem and options give the same plan, unless a time limit cuts in.</summary>
public sealed record PlanOptions
{
    internal const string Joint = "joint";

    /// <summary>"joint", or one of the paper's: vh, ph, pl, avh, or {vh,ph,pl}-{ilpmax,ilpsum,ilpsites,ilpcost}.</summary>
    public string Algorithm { get; init; } = Joint;

    /// <summary>What the joint search makes small, in order of priority and with no repeats. Empty takes the default order.</summary>
    public ImmutableArray<Objective> Minimize { get; init => field = RequireOrder(value.IsDefault ? [] : value); } = [];

    /// <summary>
    /// A plan for the joint search to start from. Its connections that the problem still asks for and allows are kept as the first
    /// plan, and may then move. If it is a valid plan of the problem, the result is at least as good.
    /// </summary>
    public Plan? WarmStart { get; init; }

    /// <summary>A phase 1 of your own, which runs in place of <see cref="Algorithm"/>.</summary>
    public IRegeneratorSelector? Selector { get; init; }

    /// <summary>Phase 2 of the paper's algorithms. Null takes the local search.</summary>
    public IWavelengthAssigner? Assigner { get; init; }

    /// <summary>The number of candidate paths of the paper's algorithms, both physical and virtual.</summary>
    public int K { get; init => field = Require.Between(value, 1, 1000); } = 3;

    public long Seed { get; init; } = 1;

    /// <summary>How many moves a search may make. Null takes a number that suits the size of the problem.</summary>
    public long? Iterations { get; init => field = value is { } count ? (long)Require.NotNegative(count) : null; }

    /// <summary>
    /// When this has passed, the best plan so far is returned. With no <see cref="Iterations"/>, the joint search uses this time.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value < TimeSpan.Zero ? throw new ModelException("TimeLimit must not be negative.") : value;
    }

    /// <summary>The most threads to use. Null takes all cores.</summary>
    public int? Threads { get; init => field = value is { } count ? Require.Between(count, 1, 4096) : null; }

    /// <summary>Told what the planner is doing, possibly from another thread.</summary>
    public IProgress<PlanProgress>? Progress { get; init; }

    /// <summary>How far the planners trust their quick view of coherent physics.</summary>
    internal Caution Caution { get; init; } = Caution.Default;

    /// <summary>The deadline of one run among several. Null gives the run all of <see cref="TimeLimit"/>, from its own start.</summary>
    internal TimeShare? Share { get; init; }

    /// <summary>What this run shares with the other passes of its solve. Null for a run on its own.</summary>
    internal Continuation? Continuation { get; init; }

    /// <summary>A limit on sites, which ranks after what is served and before every objective. Start from a plan within it.</summary>
    internal int MostSites { get; init; } = int.MaxValue;

    /// <summary>Null unless this pass goes on from a whole plan, and may move its live circuits.</summary>
    internal MovableCircuits? Movable { get; init; }

    /// <summary>Whether the search for hubs goes on from this run's plan.</summary>
    internal bool HasHubStage { get; init; }

    /// <summary>Whether the plan only helps to choose among problems, so that it needs no cures and no bounds but the first.</summary>
    internal bool IsTrial { get; init; }

    /// <summary>Whether to do without the path LP's bound, where the caller has a bound of its own.</summary>
    internal bool SkipsPathBound { get; init; }

    /// <summary>Whether to work out the bounds, and serve nothing.</summary>
    internal bool IsForBoundsAlone { get; init; }

    internal bool IsJoint => Selector is null && Algorithm == Joint;

    private static ImmutableArray<Objective> RequireOrder(ImmutableArray<Objective> order) =>
        order.All(Enum.IsDefined) && order.Distinct().Count() == order.Length
            ? order
            : throw new ModelException("Minimize must hold only wavelengths, regenerators, sites and cost, each at most once.");
}
