using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>GNPy's files name no bands. This finds them from the design bands, amplifiers and transceivers.</summary>
internal sealed class GnpyBands(CoherentEquipment library)
{
    /// <summary>A transceiver's range bounds centre frequencies, so a band reaches half a 50 GHz channel further.</summary>
    private const double HalfChannelThz = 0.025;

    private const double SameThz = 1e-6;

    private readonly HashSet<Extent> _designed = [], _named = [], _open = [];

    private Extent DefaultBand => new(library.DesignLoad.MinThz, library.DesignLoad.MaxThz);

    private IEnumerable<Extent> LibraryBands => library.DesignBands.Select(ExtentOf).DefaultIfEmpty(DefaultBand);

    /// <param name="stated">The design bands of the line or its node. Empty takes the library's.</param>
    /// <param name="named">The types of its amplifiers, as far as they are stated.</param>
    /// <param name="isSingleBand">Whether it has an 'Edfa', and so just one of several design bands.</param>
    public void AddLine(ImmutableArray<DesignBand> stated, AmplifierType[] named, bool isSingleBand)
    {
        Extent[] bands = [.. stated.IsEmpty ? LibraryBands : stated.Select(ExtentOf)];
        Extent[] passed = [.. named.Select(ExtentOf)];
        _named.UnionWith(passed);
        if (isSingleBand)
        {
            IEnumerable<Extent> possible = bands.Where(band => Array.TrueForAll(passed, band.Overlaps));
            bands = [.. possible.OrderBy(band => !band.Overlaps(DefaultBand)).Take(1)];
        }

        _designed.UnionWith(bands);
    }

    /// <summary>Adds types that auto-design may choose, which it does only if they cover a design band.</summary>
    public void AddCandidates(IEnumerable<AmplifierType> types) => _open.UnionWith(types.Select(ExtentOf));

    /// <returns>Null if no transceiver reaches what the amplifiers pass.</returns>
    public CoherentEquipment? Apply(CoherentEquipment equipment)
    {
        Extent[] amplifiers = [.. _named.Union(_open.Where(type => _designed.Any(type.Covers)))];
        List<Extent> groups = Merged(_designed.Union(_named).DefaultIfEmpty(DefaultBand));
        if (groups.Count == 1)
        {
            // With design bands of their own, lines differ, and each is later held to its own amplifiers.
            Extent passed = _designed.All(DefaultBand.Equals) ? Common(amplifiers) : Hull(amplifiers.DefaultIfEmpty(groups[0]));
            Extent tuned = Hull(library.Transceivers.Select(ExtentOf).DefaultIfEmpty(DefaultBand)).Widened(HalfChannelThz);
            Extent band = Common([passed, tuned]);
            return band.Low < band.High ? equipment with { BandMinThz = band.Low, BandMaxThz = band.High } : null;
        }

        UniqueNames names = new([]);
        OpticalBand[] bands = [.. groups.Select((_, index) => BandOf(groups, index, amplifiers))
            .Select(band => new OpticalBand { Name = names.Like(NameOf(band)), MinThz = band.Low, MaxThz = band.High })];
        return equipment with { Bands = [.. bands], BandMinThz = bands[0].MinThz, BandMaxThz = bands[^1].MaxThz };
    }

    /// <summary>By its centre, after the ITU's bands: 1530 to 1565 nm is C, and L goes on to 1625 nm.</summary>
    private static string NameOf(Extent band) => ((band.Low + band.High) / 2) switch
    {
        < 184.5 => "U",
        < 191.5 => "L",
        < 196 => "C",
        < 205.3 => "S",
        _ => "E",
    };

    private static Extent ExtentOf(DesignBand band) => new(band.MinThz, band.MaxThz);

    private static Extent ExtentOf(AmplifierType type) => new(type.MinThz, type.MaxThz);

    private static Extent Hull(IEnumerable<Extent> parts) =>
        parts.Aggregate((hull, part) => new Extent(Math.Min(hull.Low, part.Low), Math.Max(hull.High, part.High)));

    private static Extent Common(Extent[] parts) => parts.Aggregate(
        new Extent(0, double.PositiveInfinity),
        (common, part) => new Extent(Math.Max(common.Low, part.Low), Math.Min(common.High, part.High)));

    /// <summary>Joins those that overlap, from the lowest up.</summary>
    private static List<Extent> Merged(IEnumerable<Extent> parts)
    {
        List<Extent> groups = [];
        foreach (Extent part in parts.OrderBy(part => part.Low))
        {
            if (groups is [.., var last] && last.Overlaps(part))
                groups[^1] = Hull([last, part]);
            else
                groups.Add(part);
        }

        return groups;
    }

    private Extent ExtentOf(TransceiverPart part) => new(part.MinThz ?? DefaultBand.Low, part.MaxThz ?? DefaultBand.High);

    /// <summary>What some amplifier passes, and the design or some transceiver uses, up to half way to the next band.</summary>
    private Extent BandOf(List<Extent> groups, int index, Extent[] amplifiers)
    {
        Extent group = groups[index];
        Extent Near(IEnumerable<Extent> parts) => Hull(parts.Where(group.Overlaps).DefaultIfEmpty(group));

        double floor = index > 0 ? Math.Round((groups[index - 1].High + group.Low) / 2, 6) : 0;
        double ceiling = index + 1 < groups.Count ? Math.Round((group.High + groups[index + 1].Low) / 2, 6) : double.PositiveInfinity;
        Extent used = Near(_designed.Concat(library.Transceivers.Select(ExtentOf))).Widened(HalfChannelThz);
        return Common([Near(amplifiers), used, new Extent(floor, ceiling)]);
    }

    /// <summary>A range of frequencies, in THz.</summary>
    private readonly record struct Extent(double Low, double High)
    {
        public bool Overlaps(Extent other) => Low < other.High && other.Low < High;

        public bool Covers(Extent other) => Low <= other.Low + SameThz && High >= other.High - SameThz;

        public Extent Widened(double thz) => new(Math.Round(Low - thz, 6), Math.Round(High + thz, 6));
    }
}
