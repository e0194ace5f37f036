namespace Lumehop.Model;

/// <summary>What the parts of a plan cost. The built-in figures are illustrative.</summary>
public sealed record Prices
{
    /// <summary>One transceiver. A connection needs one at each end.</summary>
    public double Transceiver { get; init => field = Require.NotNegative(value); } = 1;

    /// <summary>One regenerator. Null prices it as the two transceivers that it is made of.</summary>
    public double? Regenerator { get; init => field = value is { } price ? Require.NotNegative(price) : null; }

    /// <summary>Opening a node for regeneration.</summary>
    public double Site { get; init => field = Require.NotNegative(value); } = 10;

    /// <summary>50 GHz on one link. Nobody buys this; it keeps a plan from spending spectrum to save a little money.</summary>
    public double ChannelOnLink { get; init => field = Require.NotNegative(value); } = 0.05;

    internal double RegeneratorOrPair => Regenerator ?? (2 * Transceiver);
}
