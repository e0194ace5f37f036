namespace Lumehop.Model;

/// <summary>
/// The grid that a problem is on: <see cref="FixedGrid"/> or <see cref="FlexibleGrid"/>. Both number a fibre's spectrum in slots
/// from 1, and on the fixed grid a slot is a wavelength.
/// </summary>
internal abstract class SpectrumGrid
{
    public abstract bool IsFlexible { get; }

    /// <summary>What users call one slot of this grid.</summary>
    public abstract string Unit { get; }

    /// <summary>The slots in a fibre's band. Null if the grid sets no limit.</summary>
    public abstract int? Slots { get; }

    /// <summary>The price of one slot on one link.</summary>
    public abstract double SlotPrice(Prices prices);

    /// <summary>The slots that a lightpath touches.</summary>
    public abstract SlotRange SlotsOf(Lightpath lightpath);
}

/// <summary>Wavelengths of equal width, one for each lightpath.</summary>
internal sealed class FixedGrid : SpectrumGrid
{
    private FixedGrid()
    {
    }

    public static FixedGrid Instance { get; } = new();

    public override bool IsFlexible => false;

    public override string Unit => "wavelength";

    public override int? Slots => null;

    public override double SlotPrice(Prices prices) => prices.ChannelOnLink;

    public override SlotRange SlotsOf(Lightpath lightpath) => lightpath.Slots;
}

/// <summary>The flexible grid of ITU-T G.694.1, where a coherent lightpath takes as many 12.5 GHz slots as its signal needs.</summary>
internal sealed class FlexibleGrid(SpectrumBand band, ImmutableArray<OpticalBand> bands) : SpectrumGrid
{
    /// <summary>All the slots, from the lowest band to the highest.</summary>
    public SpectrumBand Band { get; } = band;

    /// <summary>The whole slots of each named band, the lowest first.</summary>
    public ImmutableArray<SlotRange> Bands { get; } =
        [.. bands.OrderBy(one => one.MinThz).Select(one => band.Within(one.MinThz, one.MaxThz))];

    public override bool IsFlexible => true;

    public override string Unit => "slot";

    public override int? Slots => Band.Slots;

    public override double SlotPrice(Prices prices) => prices.SlotOnLink;

    public override SlotRange SlotsOf(Lightpath lightpath) => lightpath.Channel is { } channel ? Band.Covering(channel) : lightpath.Slots;
}
