using Lumehop.Model;

namespace Lumehop.Planning.Diagnosis;

/// <summary>The nodes where a regenerator could stand, whether or not the problem gives them a pool.</summary>
internal static class PossibleSites
{
    public static bool Include(Network network, int node) => network.Nodes[node] is { Type: not NodeType.Ila, CanRegenerate: true };
}
