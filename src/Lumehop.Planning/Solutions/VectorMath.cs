using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lumehop.Planning.Solutions;

/// <summary>The few vector steps that the price estimates share.</summary>
internal static class VectorMath
{
    /// <summary>
    /// Reads with no test of the bounds. <see cref="Occupancy"/> pads its arrays, so that a vector at any slot of any fibre lies within
    /// them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Load<T>(T[] cells, int cell) => Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(cells), (nuint)cell);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Vector<float> lanes)
    {
        Vector128<float> least = lanes.AsVector128();
        if (Vector<float>.Count >= 8)
            least = Vector128.MinNative(least, lanes.AsVector256().GetUpper());
        for (int lane = 8; lane < Vector<float>.Count; lane++)
            least = Vector128.MinNative(least, Vector128.Create(lanes[lane]));
        least = Vector128.MinNative(least, Vector128.Shuffle(least, Vector128.Create(2, 3, 0, 1)));
        return float.MinNative(least[0], least[1]);
    }
}
