using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>The comb for which a section's amplifiers of one band are set.</summary>
/// <param name="TotalDbm">The power of the whole comb at the design power.</param>
internal sealed record BandLoad(DesignBand Band, double SpacingGhz, double TotalDbm)
{
    public int Channels => ChannelsIn(Band.MaxThz - Band.MinThz, SpacingGhz);

    public static int ChannelsIn(double widthThz, double spacingGhz) => (int)Math.Floor((widthThz * 1000 / spacingGhz) + 1e-6);

    /// <summary>A carrier at each of the template's spacings above the low edge.</summary>
    public static IEnumerable<Carrier> Fill(double minThz, double maxThz, Carrier template) =>
        Enumerable.Range(1, Math.Max(ChannelsIn(maxThz - minThz, template.SpacingGhz), 0))
            .Select(number => template with { Ghz = (minThz * 1000) + (number * template.SpacingGhz) });
}

/// <summary>The bands of one section: those that it is designed for, rising, and the spectrum that its links allow.</summary>
/// <param name="IsMultiband">Whether each amplifier site has an amplifier for each band.</param>
/// <param name="IsPlain">Whether the equipment lists the elements of none of its spans.</param>
internal sealed record SectionBands(ImmutableArray<BandLoad> Loads, bool IsMultiband, bool IsPlain, ImmutableArray<FrequencyRange> Allowed)
{
    // With no design band stated, amplifiers are set for at most this much spectrum, as in GNPy 2.12.
    private const double WidestUnstatedThz = 4.8;

    /// <param name="spans">The section's fibres in the network of spans.</param>
    public static SectionBands Of(Network network, CoherentEquipment equipment, Line?[] lines, int[] spans)
    {
        Link[] links = [.. spans.Select(span => network.Links[network.Fibres[span].Link])];
        OpticalBand[] lit = [.. equipment.Bands.Where(band => links.All(link => equipment.BandsOn(link).Contains(band)))];
        ImmutableArray<FrequencyRange> allowed = equipment.Bands.IsEmpty
            ? [FrequencyRange.All]
            : [.. lit.OrderBy(band => band.MinThz).Select(band => FrequencyRange.OfThz(band.MinThz, band.MaxThz))];
        bool isPlain = spans.All(span => lines[span] is null);
        AmplifierSetting[] stated =
        [
            .. spans.SelectMany(span => lines[span]?.Elements ?? []).Select(element => element.Amplifier).OfType<AmplifierSetting>(),
        ];
        if (stated.DistinctBy(setting => setting.Multiband).Count() > 1)
        {
            string cause = $"Link '{links[0].Id}' has both single-band and multi-band amplifiers between two ROADMs.";
            throw new ModelException($"{cause} Make them all of one kind.");
        }

        DesignBand[] Lit(IEnumerable<DesignBand> bands) =>
            [.. bands.Where(band => allowed.Any(range => range.Overlaps(RangeOf(band)))).OrderBy(band => band.MinThz)];

        RoadmSite? site = equipment.Nodes.GetValueOrDefault(network.Nodes[network.Fibres[spans[0]].From].Name);
        bool isCompleted = site is not { DesignBands.IsEmpty: false } && (isPlain || equipment.DesignBands.IsEmpty);
        DesignBand[] offered = Lit(site is { DesignBands.IsEmpty: false } ? site.DesignBands : equipment.DesignBands);
        DesignBand[] ofDegree = Lit(lines[spans[0]]?.DesignBands ?? []);
        bool isStated = offered.Length + ofDegree.Length > 0;
        if (isCompleted)
            offered = Lit(equipment.Completed(offered));
        bool isMultiband = stated.Length > 0 ? stated[0].Multiband : (ofDegree.Length > 0 ? ofDegree : offered).Length > 1;
        DesignBand[] design = ofDegree.Length > 0 ? ofDegree
            : isStated || isMultiband ? Lit(WithinAmplifiers(equipment, stated, offered, isMultiband))
            : offered;
        if (design.Length == 0)
            design = [equipment.DesignLoad.Band];
        if (!isMultiband && design.Length > 1)
            design = [Array.Find(design, band => RangeOf(band).Overlaps(RangeOf(equipment.DesignLoad.Band))) ?? design[0]];
        double widestThz = isStated ? double.PositiveInfinity : WidestUnstatedThz;
        return new([.. design.Select(band => LoadOf(band, equipment.DesignLoad, widestThz))], isMultiband, isPlain, allowed);
    }

    private static FrequencyRange RangeOf(DesignBand band) => FrequencyRange.OfThz(band.MinThz, band.MaxThz);

    private static BandLoad LoadOf(DesignBand band, DesignLoad load, double widestThz)
    {
        double spacingGhz = band.SpacingGhz ?? load.SpacingGhz;
        int channels = load.Channels ?? BandLoad.ChannelsIn(Math.Min(band.MaxThz - band.MinThz, widestThz), spacingGhz);
        return new(band, spacingGhz, load.PowerDbm + Decibel.FromLinear(Math.Max(channels, 1)));
    }

    /// <summary>What the named amplifiers and the node's bands share. The node's count only if they suit the kind of amplifier.</summary>
    private static IEnumerable<DesignBand> WithinAmplifiers(
        CoherentEquipment equipment, AmplifierSetting[] stated, DesignBand[] offered, bool isMultiband)
    {
        List<ImmutableArray<FrequencyRange>> limits = [.. stated.Select(setting => RangesOf(equipment, setting))];
        limits.RemoveAll(ranges => ranges.IsEmpty);
        if (limits.Count == 0 || isMultiband == (offered.Length > 1))
            limits.Add([.. offered.Select(RangeOf)]);
        return limits.Aggregate(FrequencyRange.Common).Select(range => new DesignBand
        {
            MinThz = range.MinGhz / 1000,
            MaxThz = range.MaxGhz / 1000,
            SpacingGhz = Array.Find(offered, band => RangeOf(band).Holds((range.MinGhz + range.MaxGhz) / 2))?.SpacingGhz,
        });
    }

    private static ImmutableArray<FrequencyRange> RangesOf(CoherentEquipment equipment, AmplifierSetting setting)
    {
        IEnumerable<string> names = setting switch
        {
            { Members.IsEmpty: false } => setting.Members.Select(member => member.Type!),
            { Type: { } name } => equipment.FindMultiband(name)?.Amplifiers ?? [name],
            _ => [],
        };
        IEnumerable<AmplifierType> types = names.Select(equipment.AmplifierNamed).OrderBy(type => type.MinThz);
        return [.. types.Select(type => FrequencyRange.OfThz(type.MinThz, type.MaxThz)).Distinct()];
    }
}
