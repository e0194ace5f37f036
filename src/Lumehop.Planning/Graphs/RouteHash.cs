using Lumehop.Model;

namespace Lumehop.Planning.Graphs;

/// <summary>A 64-bit hash of a list of fibres. Collisions are rare enough to ignore.</summary>
internal static class RouteHash
{
    public static ulong Of(ReadOnlySpan<int> fibres)
    {
        ulong hash = 0;
        foreach (int fibre in fibres)
            hash = Extend(hash, fibre);
        return hash;
    }

    public static ulong Extend(ulong hash, int fibre) => SeededRandom.Mix(hash + (ulong)fibre + 1);
}
