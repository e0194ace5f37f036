using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>A live circuit that a plan holds in another place.</summary>
/// <param name="Before">Its working path as it is live, and then its backup if it has one.</param>
/// <param name="After">The same paths in the plan.</param>
internal sealed record Move(string Id, MoveKind Kind, ImmutableArray<Connection> Before, ImmutableArray<Connection> After);

/// <summary>The greatest change to any of a circuit's lightpaths. The least is first.</summary>
internal enum MoveKind
{
    Channel,

    /// <summary>Another mode, part or number of carriers.</summary>
    Mode,

    /// <summary>Other fibres, or other regenerators on the same ones.</summary>
    Route,
}
