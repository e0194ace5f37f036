using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>Two routes between the same nodes, as fibres, the cheaper first.</summary>
/// <param name="Shared">The risks of the protection's kinds that both routes run. Empty if they are disjoint.</param>
internal sealed record RoutePair(int[] First, int[] Second, ImmutableArray<Risk> Shared)
{
    /// <summary>Whether it is proved that no pair shares fewer risks, or as few at less cost.</summary>
    public bool Proved { get; init; } = true;
}
