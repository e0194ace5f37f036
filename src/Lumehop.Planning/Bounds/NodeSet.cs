using System.Numerics;

namespace Lumehop.Planning.Bounds;

/// <summary>Sets of nodes, at one bit a node.</summary>
internal static class NodeSet
{
    public static ulong[] Empty(int nodes) => new ulong[(nodes + 63) >> 6];

    public static ulong[] Of(int nodes, IEnumerable<int> members)
    {
        ulong[] set = Empty(nodes);
        foreach (int node in members)
            Add(set, node);
        return set;
    }

    public static bool Has(ReadOnlySpan<ulong> set, int node) => (set[node >> 6] & (1UL << node)) != 0;

    public static void Add(Span<ulong> set, int node) => set[node >> 6] |= 1UL << node;

    public static void Remove(Span<ulong> set, int node) => set[node >> 6] &= ~(1UL << node);

    public static int[] Members(ReadOnlySpan<ulong> set)
    {
        List<int> members = [];
        for (int word = 0; word < set.Length; word++)
        {
            for (ulong bits = set[word]; bits != 0; bits &= bits - 1)
                members.Add((word << 6) + BitOperations.TrailingZeroCount(bits));
        }

        return [.. members];
    }
}
