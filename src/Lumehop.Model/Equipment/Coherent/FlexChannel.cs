namespace Lumehop.Model;

/// <summary>A channel of ITU-T G.694.1's flexible grid: centred on 193.1 THz + N × 6.25 GHz, and M × 12.5 GHz wide.</summary>
public readonly record struct FlexChannel(int N, int M)
{
    internal const double AnchorGhz = 193_100;

    /// <summary>The step between centres, and so between edges: half a slot.</summary>
    internal const double StepGhz = 6.25;

    internal double CentreGhz => AnchorGhz + (N * StepGhz);

    /// <summary>In steps from 193.1 THz. An odd edge lies in the middle of a slot, and then so does the other.</summary>
    internal int LowEdge => N - M;

    internal int HighEdge => N + M;

    /// <summary>Whether it has a width, and is near enough to any band for arithmetic on its slots.</summary>
    internal bool IsPlausible => M is >= 1 and <= Limits.Wavelengths && N is >= -100_000 and <= 100_000;

    public bool Overlaps(FlexChannel other) => Math.Abs((long)N - other.N) < (long)M + other.M;
}
