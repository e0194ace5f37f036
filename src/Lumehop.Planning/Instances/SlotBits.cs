using System.Numerics;

namespace Lumehop.Planning.Instances;

/// <summary>Sets of slots, one bit each.</summary>
internal static class SlotBits
{
    private static readonly Vector<int> LaneBits = new([.. Enumerable.Range(0, Vector<int>.Count).Select(lane => 1 << lane)]);

    /// <param name="other">An empty one stands for all slots.</param>
    public static void Intersect(Span<ulong> common, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < Math.Min(common.Length, other.Length); word++)
            common[word] &= other[word];
    }

    /// <summary>Keeps the slots that start a run of so many.</summary>
    public static void KeepRuns(Span<ulong> slots, int width)
    {
        // Each pass keeps the bits that have another some way above, and so lengthens the run that a bit stands for.
        for (int run = 1; run < width;)
        {
            int shift = Math.Min(Math.Min(run, width - run), 32);
            for (int word = 0; word < slots.Length; word++)
                slots[word] &= (slots[word] >> shift) | (word + 1 < slots.Length ? slots[word + 1] << (64 - shift) : 0);
            run += shift;
        }
    }

    /// <summary>Infinity in each lane whose slot is not in the set, and 0 in the others. The slot is a multiple of the lanes.</summary>
    public static Vector<float> Barred(ReadOnlySpan<ulong> allowed, int slot)
    {
        Vector<int> bits = new Vector<int>((int)(allowed[slot >> 6] >> slot)) & LaneBits;
        return Vector.AsVectorSingle(Vector.Equals(bits, Vector<int>.Zero)) & new Vector<float>(float.PositiveInfinity);
    }
}
