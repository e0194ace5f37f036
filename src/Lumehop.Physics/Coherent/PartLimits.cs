using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Physics.Coherent;

/// <summary>Names the amplifiers and receivers of a design that are at or past their limits.</summary>
internal static class PartLimits
{
    /// <summary>Less than this is within the accuracy of any part's figures.</summary>
    public const double ToleranceDb = 0.1;

    public static PlantWarning[] OfAmplifiers(DesignedNetwork design)
    {
        (Amplifier Part, string Link)[] all =
        [
            .. design.Network.Fibres.SelectMany((fibre, index) => design.ElementsOf(index).SelectMany(element => element.Amplifiers)
                .Select(amplifier => (amplifier, design.Network.Links[fibre.Link].Id))),
        ];
        IEnumerable<string> Named(Func<Amplifier, double> excessDb, Func<Amplifier, FormattableString> figures) => all
            .Where(placed => excessDb(placed.Part) > ToleranceDb)
            .OrderByDescending(placed => Math.Round(excessDb(placed.Part), 6))
            .Select(placed => $"'{placed.Part.Uid}' on link '{placed.Link}' ({placed.Part.TypeName}: {Invariant(figures(placed.Part))})");

        return
        [
            .. PlantWarning.Of(
                "These amplifiers run above their greatest flat gain",
                Named(
                    part => part.IsOverstretched ? part.GainDb - part.Figure.GainMaxDb : 0,
                    part => $"{part.GainDb:0.#} dB, at most {part.Figure.GainMaxDb} dB"),
                "The plan counts on that gain. Use a type with more, or add an amplifier site."),
            .. PlantWarning.Of(
                "These amplifiers run below their least gain",
                Named(part => LeastGainDb(part) - part.GainDb, part => $"{part.GainDb:0.#} dB, at least {LeastGainDb(part)} dB"),
                "Each needs an attenuator at its input, whose noise is counted. Fit one, or use a type with less gain."),
            .. PlantWarning.Of(
                "These amplifiers saturate under the design load",
                Named(
                    part => part.IsAtFullPower ? part.BackOffDb : 0,
                    part => $"{part.BackOffDb:0.#} dB over its {part.Figure.MaxPowerDbm} dBm"),
                "Their output is lowered by as much. Use a type with more power, or lower the design power."),
            .. PlantWarning.Of(
                "No allowed amplifier type has the gain that these need",
                Named(part => part.IsAtFullPower ? 0 : part.BackOffDb, part => $"{part.BackOffDb:0.#} dB short"),
                "Their output is lowered by as much. Allow a type with more gain, or add an amplifier site."),
        ];
    }

    /// <summary>The links at whose end a lone carrier is too weak for a receiver that states its least power.</summary>
    public static PlantWarning[] OfReceivers(DesignedNetwork design)
    {
        IEnumerable<string> weak =
            from part in design.Equipment.Transceivers
            from mode in part.Modes
            where mode.RxMinDbm is not null
            let comb = LoneCarrier(design, Signals.Of(demand: null, part, mode, carriers: 1))
            from section in design.Sections
            let last = design.Network.Fibres[section[^1]]
            where design.Network.Nodes[last.To].Type != NodeType.Ila
            where !design.HasSeveralBands || design.LitRanges(section).Any(range => range.Holds(comb.Carriers[0].Ghz))
            let received = Received(design, section, comb)
            where ReceiverPower.LackDb(received, mode) is not null
            let place = $"link '{design.Network.Links[last.Link].Id}' at '{design.Network.Nodes[last.To].Name}'"
            select Invariant($"{place} ({received.TotalDbm:0.##} dBm, and {part.Name} {mode.Name} needs {mode.RxMinDbm} dBm)");
        const string Cure = "No lightpath in that mode can end there. Add a preamplifier, or raise the power that is dropped.";
        return PlantWarning.Of("The received power is too low at the end of these links", weak, Cure);
    }

    private static double LeastGainDb(Amplifier amplifier) => amplifier.Figure.Type.GainMinDb;

    private static Comb LoneCarrier(DesignedNetwork design, Signal signal)
    {
        (double MinThz, double MaxThz) range = design.HasSeveralBands
            ? (signal.Part.MinThz ?? design.Equipment.DesignLoad.MinThz, signal.Part.MaxThz ?? design.Equipment.DesignLoad.MaxThz)
            : (design.Band.MinThz, design.Band.MaxThz);
        return new([FullLoad.Kind.Of(signal, design).Template with { Ghz = 500 * (range.MinThz + range.MaxThz) }]);
    }

    private static ChannelFigures Received(DesignedNetwork design, int[] section, Comb comb)
    {
        SpectralInformation light = new(comb);
        design.Propagate(section, light);
        return light[0];
    }
}
