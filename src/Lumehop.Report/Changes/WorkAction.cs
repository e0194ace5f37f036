namespace Lumehop.Report.Changes;

/// <summary>One thing done in a step. The network is valid after each.</summary>
/// <param name="Circuit">What is lit or taken down.</param>
/// <param name="Paths">What is connected, switched or disconnected.</param>
internal sealed record WorkAction(WorkActionKind Kind, Circuit? Circuit, ImmutableArray<PathChange> Paths);

internal enum WorkActionKind
{
    Light,
    TakeDown,

    /// <summary>Puts paths that are not up on their new circuits.</summary>
    Connect,

    /// <summary>Rolls paths from their old circuits to their new ones, with both lit.</summary>
    Switch,
    Disconnect,
}
