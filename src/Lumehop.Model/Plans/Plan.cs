namespace Lumehop.Model;

/// <summary>An answer to a <see cref="Model.Problem"/>. It is only known to be valid once the checker has passed it.</summary>
public sealed record Plan(Problem Problem, ImmutableArray<Connection> Connections, ImmutableArray<BlockedConnection> Blocked)
{
    /// <summary>Null in a plan that has not been scored yet.</summary>
    public PlanSummary? Summary { get; init; }

    /// <summary>Null in a plan that another program wrote.</summary>
    public Provenance? Provenance { get; init; }
}
