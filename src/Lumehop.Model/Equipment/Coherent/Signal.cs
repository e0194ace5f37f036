namespace Lumehop.Model;

/// <summary>What a lightpath sends: adjacent carriers of one mode.</summary>
/// <param name="TxPowerDbm">Null takes that of the design load.</param>
internal sealed record Signal(TransceiverPart Part, TransceiverMode Mode, int Carriers, double SpacingGhz, double? TxPowerDbm)
{
    public int SlotsPerCarrier => (int)Math.Ceiling((SpacingGhz / SpectrumBand.SlotGhz) - 1e-9);

    public int Slots => Carriers * SlotsPerCarrier;

    /// <summary>From the centre of the channel to that of either outer carrier.</summary>
    public double OuterCarrierGhz => (Carriers - 1) * SlotsPerCarrier * FlexChannel.StepGhz;

    public double Gbps => Carriers * Mode.Gbps;

    /// <summary>The price of one end, with all its carriers.</summary>
    public double Price => Carriers * (Mode.Price ?? Part.Price);

    /// <summary>Whether the centre of every carrier is within the part's tuning range, ends included.</summary>
    public bool TunesTo(FlexChannel channel)
    {
        const double RoundingGhz = 5e-4;
        bool isTooLow = channel.CentreGhz - OuterCarrierGhz + RoundingGhz < Part.MinThz * 1000;
        bool isTooHigh = channel.CentreGhz + OuterCarrierGhz - RoundingGhz > Part.MaxThz * 1000;
        return !isTooLow && !isTooHigh;
    }

    /// <summary>
    /// The signal whose reach stands for this one's on a fixed channel. Reach is worked out on whole slots, and a part that tunes
    /// over less than a slot may have no channel there, so it is lent the nearest ones.
    /// </summary>
    public Signal ForReachOn(FlexChannel? channel)
    {
        const double SlotThz = SpectrumBand.SlotGhz / 1000;
        if (channel is null || Part is not { MinThz: { } min, MaxThz: { } max } || max - min >= SlotThz)
            return this;
        return this with { Part = Part with { MinThz = Math.Max(150, min - SlotThz), MaxThz = Math.Min(250, max + (SlotThz / 2)) } };
    }
}
