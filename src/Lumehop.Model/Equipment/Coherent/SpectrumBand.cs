namespace Lumehop.Model;

/// <summary>The whole 12.5 GHz slots between two frequencies, counted from 1. Their edges lie at 193.1 THz + k × 12.5 GHz.</summary>
public sealed record SpectrumBand
{
    internal const double SlotGhz = 12.5;
    private const int MostSlots = 1024;

    // The low edge, in slots from 193.1 THz.
    private readonly int _low;

    public SpectrumBand(double minThz, double maxThz)
    {
        _low = (int)Math.Ceiling(InSlots(minThz) - 1e-6);
        Slots = Require.Between((int)Math.Floor(InSlots(maxThz) + 1e-6) - _low, 1, MostSlots, "The number of 12.5 GHz slots in the band");
    }

    public int Slots { get; }

    public double MinThz => (FlexChannel.AnchorGhz + (_low * SlotGhz)) / 1000;

    public double MaxThz => (FlexChannel.AnchorGhz + ((_low + Slots) * SlotGhz)) / 1000;

    public FlexChannel ChannelOf(SlotRange slots) => new((2 * (_low + slots.First - 1)) + slots.Width, slots.Width);

    /// <summary>The slots that a channel touches. They may lie outside the band.</summary>
    public SlotRange Covering(FlexChannel channel)
    {
        (int low, int high) = ((channel.N - channel.M) >> 1, (channel.N + channel.M + 1) >> 1);
        return new SlotRange(low - _low + 1, high - low);
    }

    private static double InSlots(double thz)
    {
        double ghz = Require.Between(thz, 150, 250, "A band's edge in THz") * 1000;
        return (ghz - FlexChannel.AnchorGhz) / SlotGhz;
    }
}
