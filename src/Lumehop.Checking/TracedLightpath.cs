using Lumehop.Model;
using Lumehop.Physics;

namespace Lumehop.Checking;

/// <summary>A lightpath of a plan, followed through the network.</summary>
/// <param name="Number">Its place in the connection, from 1.</param>
internal sealed record TracedLightpath(string ConnectionId, int Number, Lightpath Lightpath)
{
    /// <summary>The light that it sends: the listed direction, and for a duplex circuit the way back. Empty if there is a fault.</summary>
    public ImmutableArray<Beam> Beams { get; init; } = [];

    /// <summary>Why its route cannot be followed, if it cannot.</summary>
    public string? Fault { get; init; }

    /// <summary>What it sends, under the coherent model. Null if there is a <see cref="SignalFault"/>.</summary>
    public Signal? Signal { get; init; }

    public string? SignalFault { get; init; }

    public Violation Violation(ViolationKind kind, FormattableString fault) =>
        new(kind, ConnectionId, FormattableString.Invariant($"Connection '{ConnectionId}', lightpath {Number}: {fault}"));
}
