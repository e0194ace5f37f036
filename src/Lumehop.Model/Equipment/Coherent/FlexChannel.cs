namespace Lumehop.Model;

/// <summary>A channel of ITU-T G.694.1's flexible grid: centred on 193.1 THz + N × 6.25 GHz, and M × 12.5 GHz wide.</summary>
public readonly record struct FlexChannel(int N, int M)
{
    internal const double AnchorGhz = 193_100;

    internal double CentreGhz => AnchorGhz + (N * 6.25);

    public bool Overlaps(FlexChannel other) => Math.Abs((long)N - other.N) < (long)M + other.M;
}
