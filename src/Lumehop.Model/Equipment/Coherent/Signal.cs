namespace Lumehop.Model;

/// <summary>What a lightpath sends: adjacent carriers of one mode.</summary>
/// <param name="TxPowerDbm">Null takes that of the design load.</param>
internal sealed record Signal(TransceiverPart Part, TransceiverMode Mode, int Carriers, double SpacingGhz, double? TxPowerDbm)
{
    public int SlotsPerCarrier => (int)Math.Ceiling((SpacingGhz / SpectrumBand.SlotGhz) - 1e-9);

    public int Slots => Carriers * SlotsPerCarrier;

    public double Gbps => Carriers * Mode.Gbps;

    /// <summary>The price of one end, with all its carriers.</summary>
    public double Price => Carriers * (Mode.Price ?? Part.Price);
}
