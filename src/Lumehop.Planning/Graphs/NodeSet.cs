using System.Numerics;

namespace Lumehop.Planning.Graphs;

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

    /// <summary>Adds the members of another set, and tells whether any was new.</summary>
    /// <param name="fresh">Gets those that were.</param>
    public static bool Absorb(Span<ulong> set, ReadOnlySpan<ulong> other, Span<ulong> fresh)
    {
        ulong any = 0;
        for (int word = 0; word < set.Length; word++)
        {
            any |= fresh[word] = other[word] & ~set[word];
            set[word] |= other[word];
        }

        return any != 0;
    }

    /// <summary>Whether a set has a member that another lacks.</summary>
    public static bool HasMoreThan(ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < set.Length; word++)
        {
            if ((set[word] & ~other[word]) != 0)
                return true;
        }

        return false;
    }

    /// <summary>Whether two sets share a member.</summary>
    public static bool Meets(ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < set.Length; word++)
        {
            if ((set[word] & other[word]) != 0)
                return true;
        }

        return false;
    }

    public static ulong[] Both(ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        ulong[] both = set.ToArray();
        for (int word = 0; word < both.Length; word++)
            both[word] &= other[word];
        return both;
    }

    public static ulong[] Without(ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        ulong[] rest = set.ToArray();
        for (int word = 0; word < rest.Length; word++)
            rest[word] &= ~other[word];
        return rest;
    }

    public static int Count(ReadOnlySpan<ulong> set)
    {
        int count = 0;
        foreach (ulong word in set)
            count += BitOperations.PopCount(word);
        return count;
    }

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
