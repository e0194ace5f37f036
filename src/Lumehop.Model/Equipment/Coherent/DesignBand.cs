namespace Lumehop.Model;

/// <summary>The comb for which the amplifiers of one band are set. Its first channel is one spacing above its low edge.</summary>
public sealed record DesignBand
{
    public required double MinThz { get; init => field = Require.Between(value, 150, 250); }

    public required double MaxThz { get; init => field = Require.Between(value, 150, 250); }

    /// <summary>Null takes that of the design load.</summary>
    public double? SpacingGhz { get; init => field = value is { } ghz ? Require.Between(ghz, 6.25, 2000) : null; }

    internal double CentreThz => (MinThz + MaxThz) / 2;

    internal bool IsCoveredBy(AmplifierType type) => type.MinThz <= MinThz + 1e-9 && type.MaxThz >= MaxThz - 1e-9;
}
