namespace Lumehop.Model;

/// <summary>What the parts of a plan cost. The built-in figures are illustrative.</summary>
public sealed record Prices
{
    // Keeps the cost of the largest plan finite.
    internal const double Highest = 1e15;

    /// <summary>One transceiver. A connection needs one at each end.</summary>
    public double Transceiver { get; init => field = Require.Between(value, 0, Highest); } = 1;

    /// <summary>One regenerator. Null prices it as the two transceivers that it is made of.</summary>
    public double? Regenerator { get; init => field = value is { } price ? Require.Between(price, 0, Highest) : null; }

    /// <summary>Opening a node for regeneration, grooming or both.</summary>
    public double Site { get; init => field = Require.Between(value, 0, Highest); } = 10;

    /// <summary>50 GHz on one link. Nobody buys this; it keeps a plan from spending spectrum to save a little money.</summary>
    public double ChannelOnLink { get; init => field = Require.Between(value, 0, Highest); } = 0.05;

    /// <summary>One optical protection switch. A connection that is protected through switches needs one at each end.</summary>
    public double OpticalSwitch { get; init => field = Require.Between(value, 0, Highest); } = 0.3;

    /// <summary>Each Gb/s that changes carrier at a hub.</summary>
    public double HubPerGbps { get; init => field = Require.Between(value, 0, Highest); } = 0.002;

    /// <summary>What the prices are in. It is only printed.</summary>
    public string Currency { get; init => field = Require.Text(value, nameof(Currency)); } = "units";

    internal double RegeneratorOrPair => Regenerator ?? (2 * Transceiver);

    /// <summary>12.5 GHz on one link.</summary>
    internal double SlotOnLink => ChannelOnLink / 4;
}
