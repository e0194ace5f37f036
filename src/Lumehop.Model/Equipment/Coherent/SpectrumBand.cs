namespace Lumehop.Model;

/// <summary>
/// The whole 12.5 GHz slots between two frequencies, counted from 1. Their edges lie at 193.1 THz + k × 12.5 GHz.
/// A channel whose edges lie in the middle of slots may also take a half slot that is left at either end.
/// </summary>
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
        LowEdge = (int)Math.Ceiling(2 * (InSlots(minThz) - 1e-6));
        HighEdge = (int)Math.Floor(2 * (InSlots(maxThz) + 1e-6));
    }

    public int Slots { get; }

    public double MinThz => (FlexChannel.AnchorGhz + (_low * SlotGhz)) / 1000;

    public double MaxThz => (FlexChannel.AnchorGhz + ((_low + Slots) * SlotGhz)) / 1000;

    /// <summary>The lowest edge that a channel may have, in steps of 6.25 GHz from 193.1 THz.</summary>
    internal int LowEdge { get; }

    internal int HighEdge { get; }

    internal double LowEdgeGhz => FlexChannel.AnchorGhz + (LowEdge * FlexChannel.StepGhz);

    internal double HighEdgeGhz => FlexChannel.AnchorGhz + (HighEdge * FlexChannel.StepGhz);

    /// <summary>The slots that channels can fill together: one more than the whole ones, if both ends have a half slot.</summary>
    internal int Room => (HighEdge - LowEdge) / 2;

    public FlexChannel ChannelOf(SlotRange slots) => new((2 * (_low + slots.First - 1)) + slots.Width, slots.Width);

    /// <summary>
    /// The slots that a channel touches. They may lie outside the band. A half slot at the band's end counts with the slot beside it.
    /// </summary>
    public SlotRange Covering(FlexChannel channel)
    {
        (int low, int high) = EdgesInSlots(channel);
        (int first, int end) = (low >> 1, (high + 1) >> 1);
        return new SlotRange(first - _low + 1, end - first);
    }

    /// <summary>The whole slots between two frequencies, as far as they lie in the band.</summary>
    internal SlotRange Within(double minThz, double maxThz)
    {
        int first = Math.Clamp((int)Math.Ceiling(InSlots(Math.Max(minThz, MinThz)) - 1e-6) - _low, 0, Slots);
        int end = Math.Clamp((int)Math.Floor(InSlots(Math.Min(maxThz, MaxThz)) + 1e-6) - _low, first, Slots);
        return new SlotRange(first + 1, end - first);
    }

    internal bool Holds(FlexChannel channel) => channel.LowEdge >= LowEdge && channel.HighEdge <= HighEdge;

    /// <summary>Whether a channel of the band reaches beyond its whole slots.</summary>
    internal bool TakesEndHalf(FlexChannel channel) => EdgesInSlots(channel) != (channel.LowEdge, channel.HighEdge);

    /// <summary>Which ends of <see cref="Covering"/> a channel only half fills.</summary>
    internal HalfSlots HalvesOf(FlexChannel channel)
    {
        (int low, int high) = EdgesInSlots(channel);
        return (int.IsOddInteger(low) ? HalfSlots.First : HalfSlots.None) | (int.IsOddInteger(high) ? HalfSlots.Last : HalfSlots.None);
    }

    // Two channels that share the half slot at an end also share the slot beside it, so leaving it out hides no clash.
    private (int Low, int High) EdgesInSlots(FlexChannel channel) => Holds(channel)
        ? (Math.Max(channel.LowEdge, 2 * _low), Math.Min(channel.HighEdge, 2 * (_low + Slots)))
        : (channel.LowEdge, channel.HighEdge);

    private static double InSlots(double thz)
    {
        double ghz = Require.Between(thz, 150, 250, "A band's edge in THz") * 1000;
        return (ghz - FlexChannel.AnchorGhz) / SlotGhz;
    }
}
