using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Physics.Coherent;

/// <summary>The reasons, in words, why a coherent lightpath fails.</summary>
internal static class CoherentFaults
{
    /// <summary>Why a signal cannot be sent on a channel at all. Null if it can.</summary>
    public static string? OfChannel(DesignedNetwork design, ReadOnlySpan<int> fibres, Signal signal, FlexChannel channel)
    {
        if (signal.Carriers < 1 || channel.M < (long)signal.Carriers * signal.SlotsPerCarrier)
            return Invariant($"its carriers do not fit in {channel.M} slots");
        SpectrumBand band = design.Band;
        if (!band.Holds(channel with { M = signal.Slots }))
            return $"its channel leaves the band, which is {Range(band.LowEdgeGhz, band.HighEdgeGhz)}";
        if (!signal.TunesTo(channel))
            return Invariant($"transceiver '{signal.Part.Name}' does not tune to its channel at {channel.CentreGhz / 1000:0.#####} THz");
        if (AmplifiersPass(design, fibres, signal, channel))
            return null;
        if (UnlitBand(design, fibres, channel) is { } unlit)
            return unlit;
        ImmutableArray<FrequencyRange> lit = design.LitRanges(fibres);
        return lit switch
        {
            [] => "no band is lit on all of its links",
            [var only] => $"its channel leaves the band of its amplifiers, which is {only}",
            _ => $"its channel is not within one of the bands of its amplifiers, which are {string.Join(" and ", lit)}",
        };
    }

    /// <summary>Whether the spectrum that a signal fills is within the band of every amplifier on some fibres.</summary>
    public static bool AmplifiersPass(DesignedNetwork design, ReadOnlySpan<int> fibres, Signal signal, FlexChannel channel)
    {
        foreach (FrequencyRange range in design.LitRanges(fibres))
        {
            if (range.Holds(channel.CentreGhz, signal.Slots * SpectrumBand.SlotGhz))
                return true;
        }

        return false;
    }

    public static string Range(double lowGhz, double highGhz) => Invariant($"{lowGhz / 1000:0.#####} to {highGhz / 1000:0.#####} THz");

    /// <summary>Why a carrier with a negative margin fails.</summary>
    public static string OfMargin(ChannelFigures worst, TransceiverMode mode, double marginDb)
    {
        if (ExcessImpairment(worst, mode) is { } impairment)
            return $"its {impairment} is beyond what mode '{mode.Name}' tolerates";
        double gsnr = worst.GsnrDb + worst.ToReferenceDb;
        if (worst is { SignalW: 0, NliW: > 0 })
            return "its power is far beyond the GN model, so that interference takes all of its signal";
        if (!double.IsFinite(gsnr))
            return "no signal reaches its receiver";
        if (ReceiverPower.LackDb(worst, mode) is not null)
            return Invariant($"its received power is {worst.TotalDbm:0.00#} dBm, and mode '{mode.Name}' needs {mode.RxMinDbm} dBm");
        string needed = Invariant($"mode '{mode.Name}' needs {gsnr - marginDb:0.00#} dB with penalties and margin");
        return Invariant($"its GSNR is {gsnr:0.00#} dB in 12.5 GHz, and {needed}");
    }

    private static string? UnlitBand(DesignedNetwork design, ReadOnlySpan<int> fibres, FlexChannel channel)
    {
        if (design.Equipment.Bands.FirstOrDefault(band => band.Holds(channel.CentreGhz / 1000)) is not { } own)
            return null;
        foreach (int fibre in fibres)
        {
            string link = design.Network.Links[design.Network.Fibres[fibre].Link].Id;
            if (!design.LitRanges(fibre).Any(FrequencyRange.OfThz(own.MinThz, own.MaxThz).Overlaps))
                return $"its channel is in the {own.Name} band, which is not lit on link '{link}'";
        }

        return null;
    }

    private static string? ExcessImpairment(ChannelFigures channel, TransceiverMode mode)
    {
        if (double.IsInfinity(Penalty.At(mode.CdPenalties, channel.CdPsPerNm)))
            return Invariant($"chromatic dispersion of {channel.CdPsPerNm:0} ps/nm");
        if (double.IsInfinity(Penalty.At(mode.PmdPenalties, channel.PmdPs)))
            return Invariant($"PMD of {channel.PmdPs:0.##} ps");
        if (double.IsInfinity(Penalty.At(mode.PdlPenalties, channel.PdlDb)))
            return Invariant($"PDL of {channel.PdlDb:0.##} dB");
        return null;
    }
}
