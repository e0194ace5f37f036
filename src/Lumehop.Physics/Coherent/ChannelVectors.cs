using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lumehop.Physics.Coherent;

/// <summary>Arithmetic on one figure of every channel at once. Every span is padded to whole blocks.</summary>
internal static class ChannelVectors
{
    public const int Block = 16;

    public static int Padded(int count) => (count + Block - 1) / Block * Block;

    public static Span<Vector256<double>> Of(Span<double> values) => MemoryMarshal.Cast<double, Vector256<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref Vector256<double> lane in Of(values))
            lane *= factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> sums, Span<double> values, double factor)
    {
        Span<Vector256<double>> to = Of(sums), from = Of(values);
        for (int lane = 0; lane < to.Length; lane++)
            to[lane] += from[lane] * factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> sums, double term)
    {
        if (term == 0)
            return;
        foreach (ref Vector256<double> lane in Of(sums))
            lane += Vector256.Create(term);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(Span<double> values)
    {
        Vector256<double> sum = default;
        foreach (Vector256<double> lane in Of(values))
            sum += lane;
        return Vector256.Sum(sum);
    }
}
