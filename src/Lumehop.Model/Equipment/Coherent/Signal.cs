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
}
