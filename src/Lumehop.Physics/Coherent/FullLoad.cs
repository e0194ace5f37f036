using System.Collections.Concurrent;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>The combs that fill the band with one kind of carrier: one for each offset on the grid.</summary>
internal sealed class FullLoad(DesignedNetwork design, FullLoad.Kind kind)
{
    private const double RoundingGhz = 1e-3;

    private readonly ConcurrentDictionary<long, Comb> _combs = new();

    public int SlotsPerCarrier => kind.Slots;

    /// <summary>The carrier, at no frequency.</summary>
    public Carrier Template => kind.Template;

    private double PitchGhz => kind.Slots * SpectrumBand.SlotGhz;

    /// <summary>The centre of a signal's lowest carrier. The carriers lie side by side in the middle of their channel.</summary>
    public static double FirstGhz(Signal signal, FlexChannel channel) => channel.CentreGhz - signal.OuterCarrierGhz;

    public double CentreGhz(int firstSlot) => design.Band.ChannelOf(new SlotRange(firstSlot + 1, kind.Slots)).CentreGhz;

    /// <summary>The first slot, from 0, of a carrier of a comb that lies on whole slots.</summary>
    public int SlotOf(Carrier carrier) => (int)Math.Round((carrier.Ghz - CentreGhz(0)) / SpectrumBand.SlotGhz);

    /// <summary>The comb with a carrier at a frequency, limited by the band, the part's range and a route's amplifiers.</summary>
    /// <param name="lit">
    /// How many carriers from that one up are known to be lit. Any other keeps to the band's whole slots, and off the very lowest
    /// frequency of a part's range, as in GNPy.
    /// </param>
    public Comb Through(double ghz, ReadOnlySpan<int> fibres, int lit)
    {
        (double min, double max) = design.AmplifierBand(fibres);
        double lowest = Math.Max(Math.Max(design.Band.MinThz * 1000, min) + (PitchGhz / 2) - RoundingGhz, kind.MinGhz + RoundingGhz);
        double highest = Math.Min(Math.Min(design.Band.MaxThz * 1000, max) - (PitchGhz / 2), kind.MaxGhz) + RoundingGhz;
        double first = ghz + (Math.Ceiling((lowest - ghz) / PitchGhz) * PitchGhz);
        if (lit > 0)
            (first, highest) = (Math.Min(first, ghz), Math.Max(highest, ghz + ((lit - 1) * PitchGhz) + RoundingGhz));
        int count = (int)Math.Max(Math.Floor((highest - first) / PitchGhz) + 1, 0);
        long key = ((long)Math.Round(first / FlexChannel.StepGhz) << 16) + count;
        return _combs.TryGetValue(key, out Comb? comb) ? comb : _combs.GetOrAdd(key, Make(first, count));
    }

    private Comb Make(double firstGhz, int count) =>
        new(Enumerable.Range(0, count).Select(number => kind.Template with { Ghz = firstGhz + (number * PitchGhz) }));

    /// <summary>All of a signal that decides its combs.</summary>
    internal sealed record Kind(Carrier Template, int Slots, double MinGhz, double MaxGhz)
    {
        public static Kind Of(Signal signal, DesignedNetwork design)
        {
            TransceiverMode mode = signal.Mode;
            double powerDbm = signal.TxPowerDbm ?? design.TxPowerDbm;
            Carrier template = new(0, mode.BaudGbd, signal.SpacingGhz, powerDbm, mode.TxOsnrDb, mode.OffsetDb);
            double minGhz = signal.Part.MinThz * 1000 ?? 0;
            double maxGhz = signal.Part.MaxThz * 1000 ?? double.PositiveInfinity;
            return new Kind(template, signal.SlotsPerCarrier, minGhz, maxGhz);
        }
    }
}
