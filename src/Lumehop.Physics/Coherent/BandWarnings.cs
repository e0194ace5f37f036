using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Physics.Coherent;

/// <summary>Names the bands that the parts or the links of a design do not bear out.</summary>
internal static class BandWarnings
{
    // The widest erbium amplifiers on sale cover about 6 THz.
    private const double WidestAmplifierGhz = 6200;

    public static PlantWarning[] Of(DesignedNetwork design)
    {
        CoherentEquipment equipment = design.Equipment;
        FrequencyRange whole = FrequencyRange.OfThz(design.Band.MinThz, design.Band.MaxThz);
        int[] fibres = [.. Enumerable.Range(0, design.Network.Fibres.Length)];
        FrequencyRange[] lit = [.. fibres.SelectMany(fibre => FrequencyRange.Common(design.LitRanges(fibre), [whole])).Distinct()];
        FrequencyRange[] stated = equipment.Bands.IsEmpty ? [whole] : [.. equipment.Bands.Select(RangeOf)];
        bool IsCovered(FrequencyRange band) =>
            equipment.Amplifiers.Any(type => type.MinThz * 1000 <= band.MinGhz + 1e-3 && type.MaxThz * 1000 >= band.MaxGhz - 1e-3);
        bool IsTuned(OpticalBand band) => equipment.Transceivers.Any(part => !(part.MinThz > band.MaxThz || part.MaxThz < band.MinThz));

        return
        [
            .. PlantWarning.Of(
                "No one amplifier covers a band as wide as this",
                lit.Where(band => band.MaxGhz - band.MinGhz > WidestAmplifierGhz).Select(Described),
                "Its figures leave out the band couplers and may leave out Raman transfer. Name the bands, such as C and L, in its place."),
            .. PlantWarning.Of(
                "This band is stretched past what one amplifier type covers",
                stated.Where(band => equipment.Lines.IsEmpty && !IsCovered(band)).Select(Described),
                "Only what the amplifiers pass is used. Narrow it, or name the bands, such as C and L, in its place."),
            .. PlantWarning.Of(
                "These bands are lit on no link",
                equipment.Bands.Where(band => fibres.Length > 0 && !lit.Any(RangeOf(band).Overlaps)).Select(band => band.Name),
                "Check the links' bands and amplifiers."),
            .. PlantWarning.Of(
                "No transceiver tunes to these bands",
                equipment.Bands.Where(band => !equipment.Transceivers.IsEmpty && !IsTuned(band)).Select(band => band.Name),
                "They carry nothing. Add a part whose 'minThz' and 'maxThz' lie there."),
            .. PlantWarning.Of(
                "No band is lit on these links",
                fibres.Where(fibre => design.LitRanges(fibre).IsEmpty).Select(fibre => LinkOf(design, fibre)).Distinct(),
                "They carry nothing. All the spans and amplifiers from one ROADM to the next need a band in common."),
        ];
    }

    private static FrequencyRange RangeOf(OpticalBand band) => FrequencyRange.OfThz(band.MinThz, band.MaxThz);

    private static string LinkOf(DesignedNetwork design, int fibre) => design.Network.Links[design.Network.Fibres[fibre].Link].Id;

    private static string Described(FrequencyRange band) => Invariant($"{band} ({(band.MaxGhz - band.MinGhz) / 1000:0.##} THz)");
}
