namespace Lumehop.Physics.Coherent;

/// <summary>A run of spectrum, edges included.</summary>
internal readonly record struct FrequencyRange(double MinGhz, double MaxGhz)
{
    private const double RoundingGhz = 5e-4;

    public static FrequencyRange All => new(0, double.PositiveInfinity);

    public static FrequencyRange OfThz(double minThz, double maxThz) => new(minThz * 1000, maxThz * 1000);

    /// <summary>What two rising lists of ranges share.</summary>
    public static ImmutableArray<FrequencyRange> Common(ImmutableArray<FrequencyRange> one, ImmutableArray<FrequencyRange> other)
    {
        if (one.AsSpan().SequenceEqual(other.AsSpan()))
            return one;
        return
        [
            .. from a in one
               from b in other
               let common = new FrequencyRange(Math.Max(a.MinGhz, b.MinGhz), Math.Min(a.MaxGhz, b.MaxGhz))
               where common.MinGhz < common.MaxGhz
               select common,
        ];
    }

    public bool Holds(double centreGhz, double widthGhz = 0) =>
        centreGhz - (widthGhz / 2) + RoundingGhz >= MinGhz && centreGhz + (widthGhz / 2) - RoundingGhz <= MaxGhz;

    public bool Overlaps(FrequencyRange other) => Math.Max(MinGhz, other.MinGhz) < Math.Min(MaxGhz, other.MaxGhz) - RoundingGhz;

    public override string ToString() => CoherentFaults.Range(MinGhz, MaxGhz);
}
