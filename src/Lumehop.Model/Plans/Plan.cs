namespace Lumehop.Model;

/// <summary>An answer to a <see cref="Model.Problem"/>. It is only known to be valid once the checker has passed it.</summary>
public sealed record Plan(Problem Problem, ImmutableArray<Connection> Connections, ImmutableArray<BlockedConnection> Blocked)
{
    /// <summary>
    /// Under <see cref="ProblemSettings.Groom"/>, each served request and each backup; the <see cref="Connections"/> are then
    /// carriers with ids of their own. Empty in any other plan.
    /// </summary>
    public ImmutableArray<Service> Services { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Null in a plan that has not been scored yet.</summary>
    public PlanSummary? Summary { get; init; }

    /// <summary>
    /// What a file's summary claims, when that is too little or too inconsistent to make a <see cref="Summary"/>. The keys are
    /// those of the plan file, such as "sites" or "blockedBy.quality". The checker tests each claim.
    /// </summary>
    public ImmutableSortedDictionary<string, double>? StatedFigures { get; init; }

    /// <summary>How good any plan for this problem could be. Null where the plan makes no such claim.</summary>
    public PlanBounds? Bounds { get; init; }

    /// <summary>Null if nothing is blocked, and in a plan that states none.</summary>
    public CureForAll? CureForAll { get; init; }

    /// <summary>Null in a plan that another program wrote.</summary>
    public Provenance? Provenance { get; init; }

    internal bool IsGroomed => Problem.Settings.Groom;

    /// <summary>The same lightpaths under another problem, with no figures or bounds until the checker has judged them.</summary>
    /// <param name="shift">By how much that problem raises the number of each slot.</param>
    internal Plan Restated(Problem problem, int shift) => this with
    {
        Problem = problem,
        Connections = [.. Connections.Select(connection => connection.Renumbered(shift).Unscored())],
        Summary = null,
        Bounds = null,
    };

    /// <summary>The working paths and backups from end to end: the connections, or in a groomed plan one for each service.</summary>
    internal ImmutableArray<Connection> Paths() =>
        IsGroomed ? [.. new Grooming(this).Paths.Select(path => path.ToConnection())] : Connections;
}
