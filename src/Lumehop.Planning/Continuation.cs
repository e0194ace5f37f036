using Lumehop.Planning.Bounds;

namespace Lumehop.Planning;

/// <summary>Ties together the passes of one solve, each of which goes on from the checked plan of the one before.</summary>
internal sealed class Continuation
{
    /// <summary>The first pass finds them. They depend on the problem alone, so they hold for every pass.</summary>
    public LowerBounds? Bounds { get; set; }

    /// <summary>The path LP's bound on the first objective, which the first pass starts.</summary>
    public Task<double?>? PathBound { get; set; }

    /// <summary>The share of the moves that the next pass may make.</summary>
    public double Effort { get; set; } = 1;

    /// <summary>Whether the next pass keeps every starting connection, even one that its own estimate of quality would refuse.</summary>
    public bool TrustsStart { get; set; }
}
