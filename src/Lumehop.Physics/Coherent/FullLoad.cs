using System.Collections.Concurrent;
using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>The combs that fill the band with one kind of carrier: one for each offset on the grid.</summary>
internal sealed class FullLoad(DesignedNetwork design, FullLoad.Kind kind)
{
    private const double RoundingGhz = 1e-3;

    private readonly ConcurrentDictionary<(long, long), Comb> _combs = new();

    public int SlotsPerCarrier => kind.Slots;

    /// <summary>The carrier, at no frequency.</summary>
    public Carrier Template => kind.Template;

    private double PitchGhz => kind.Slots * SpectrumBand.SlotGhz;

    /// <summary>The centre of a signal's lowest carrier. The carriers lie side by side in the middle of their channel.</summary>
    public static double FirstGhz(Signal signal, FlexChannel channel) => channel.CentreGhz - signal.OuterCarrierGhz;

    public double CentreGhz(int firstSlot) => design.Band.ChannelOf(new SlotRange(firstSlot + 1, kind.Slots)).CentreGhz;

    /// <summary>The first slot, from 0, of a carrier of a comb that lies on whole slots.</summary>
    public int SlotOf(Carrier carrier) => (int)Math.Round((carrier.Ghz - CentreGhz(0)) / SpectrumBand.SlotGhz);

    /// <summary>
    /// The comb with a carrier at a frequency, limited by the band, the part's range and what a route carries. Along the route, each
    /// section's other bands are full too.
    /// </summary>
    /// <param name="lit">
    /// How many carriers from that one up are known to be lit. Any other keeps to the band's whole slots, and off the very lowest
    /// frequency of a part's range, as in GNPy.
    /// </param>
    public Comb Through(double ghz, ReadOnlySpan<int> fibres, int lit)
    {
        ImmutableArray<FrequencyRange> ranges = design.LitRanges(fibres);
        Run RunIn(FrequencyRange range) => Fill(range, ghz, ranges.Length == 1 || range.Holds(ghz) ? lit : 0);
        Run[] runs = [.. ranges.Select(RunIn).Where(run => run.Count > 0)];
        if (runs.Length > 2)
            return Make(runs, isShared: false);
        (long, long) key = (runs.ElementAtOrDefault(0).Key, runs.ElementAtOrDefault(1).Key);
        return _combs.TryGetValue(key, out Comb? comb) ? comb : _combs.GetOrAdd(key, Make(runs, isShared: true));
    }

    private Run Fill(FrequencyRange range, double ghz, int lit)
    {
        (double min, double max) = (Math.Max(design.Band.MinThz * 1000, range.MinGhz), Math.Min(design.Band.MaxThz * 1000, range.MaxGhz));
        double lowest = Math.Max(min + (PitchGhz / 2) - RoundingGhz, kind.MinGhz + RoundingGhz);
        double highest = Math.Min(max - (PitchGhz / 2), kind.MaxGhz) + RoundingGhz;
        double first = ghz + (Math.Ceiling((lowest - ghz) / PitchGhz) * PitchGhz);
        if (lit > 0)
            (first, highest) = (Math.Min(first, ghz), Math.Max(highest, ghz + ((lit - 1) * PitchGhz) + RoundingGhz));
        return new Run(first, (int)Math.Max(Math.Floor((highest - first) / PitchGhz) + 1, 0));
    }

    private Comb Make(Run[] runs, bool isShared)
    {
        IEnumerable<Carrier> carriers =
            from run in runs
            from number in Enumerable.Range(0, run.Count)
            select kind.Template with { Ghz = run.FirstGhz + (number * PitchGhz) };
        return new(carriers) { OtherBands = design.HasSeveralBands ? new(PitchGhz) : null, IsShared = isShared };
    }

    /// <summary>The adjacent carriers of one band.</summary>
    private readonly record struct Run(double FirstGhz, int Count)
    {
        public long Key => ((long)Math.Round(FirstGhz / FlexChannel.StepGhz) << 16) + Count;
    }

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
