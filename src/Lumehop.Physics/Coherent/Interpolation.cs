namespace Lumehop.Physics.Coherent;

/// <summary>Linear interpolation that holds the values at the ends.</summary>
internal static class Interpolation
{
    public static double At(ReadOnlySpan<double> rising, ReadOnlySpan<double> values, double x)
    {
        int found = rising.BinarySearch(x), above = ~found;
        if (found >= 0)
            return values[found];
        if (above == 0 || above == rising.Length)
            return values[Math.Max(above - 1, 0)];
        return double.Lerp(values[above - 1], values[above], (x - rising[above - 1]) / (rising[above] - rising[above - 1]));
    }

    /// <summary>Between samples that are spread evenly from 0 to 1. It is 0 where there are none.</summary>
    public static double Evenly(ImmutableArray<double> samples, double share)
    {
        if (samples.IsEmpty)
            return 0;
        double place = Math.Clamp(share, 0, 1) * (samples.Length - 1);
        int below = (int)place;
        return double.Lerp(samples[below], samples[Math.Min(below + 1, samples.Length - 1)], place - below);
    }
}
