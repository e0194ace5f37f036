using Lumehop.Model;

namespace Lumehop.Planning;

/// <summary>What a planner is doing.</summary>
public sealed record PlanProgress(string Activity)
{
    /// <summary>The best plan so far. The joint search reports it for its first plan, and then at each improvement.</summary>
    public PlanFigures? Best { get; init; }

    /// <summary>The lower bounds known so far.</summary>
    public PlanBounds? Bounds { get; init; }

    /// <summary>What the search makes small before all else.</summary>
    internal Objective? FirstObjective { get; init; }
}
