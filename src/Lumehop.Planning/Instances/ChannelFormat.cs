using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>One way to send a lightpath: a wavelength of the fixed grid, or some carriers of a coherent mode.</summary>
internal sealed class ChannelFormat(int id, int width, long endPrice)
{
    /// <summary>Tells the formats of one problem apart.</summary>
    public int Id => id;

    /// <summary>The slots that it touches.</summary>
    public int Width { get; } = width;

    /// <summary>The slots that it pays for, where two halves make one.</summary>
    public int PaidSlots { get; init; } = width;

    /// <summary>Only a fixed channel has any.</summary>
    public HalfSlots Halves { get; init; }

    /// <summary>The transceivers at one end, in the units of the <see cref="PriceTable"/>.</summary>
    public long EndPrice => endPrice;

    /// <summary>Null on the fixed grid.</summary>
    public Signal? Signal { get; init; }

    public FlexChannel? FixedChannel { get; init; }

    public int Carriers { get; init; } = 1;

    /// <summary>The place of its part among the equipment's transceivers.</summary>
    public int Card { get; init; }
}

/// <summary>A format that works on some route, and where in the spectrum it does.</summary>
/// <param name="starts">A bit for each first slot that it may take. Null allows all.</param>
internal sealed class FeasibleFormat(ChannelFormat format, ulong[]? starts)
{
    public ChannelFormat Format => format;

    public ulong[]? Starts => starts;

    /// <summary>Kept by <see cref="SlotPrices.Aligned"/>. Any thread may write it.</summary>
    public AlignedFormat? Aligned { get; set; }

    public bool MayStartAt(int slot) => Starts is null || ((Starts[slot >> 6] >> slot) & 1) != 0;
}

internal sealed record AlignedFormat(int BlockWidth, int Slots, FeasibleFormat Option);
