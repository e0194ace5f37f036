namespace Lumehop.Model;

/// <summary>The built-in C and L bands and the parts for L. docs/bands.md has the assumption behind each figure.</summary>
internal static class BuiltInBands
{
    private const string TwinSuffix = "-L";
    private const decimal TwinPriceFactor = 1.1m;
    private const double TwinExtraNoiseDb = 0.5;

    public static OpticalBand C { get; } = new() { Name = "C", MinThz = 191.325, MaxThz = 196.125 };

    public static OpticalBand L { get; } = new() { Name = "L", MinThz = 186.025, MaxThz = 190.825 };

    public static ImmutableArray<OpticalBand> All { get; } = [C, L];

    /// <summary>The equipment with just the named bands, and the built-in parts that they need.</summary>
    public static CoherentEquipment Light(CoherentEquipment equipment, IEnumerable<string> names)
    {
        OpticalBand[] known = Known(equipment);
        OpticalBand[] bands = [.. names.Select(name => Find(known, name)).Distinct().OrderBy(band => band.MinThz)];
        if (bands.Length == 0)
            throw new ModelException("No band is named. Name at least one, such as C.");
        equipment = equipment with { Bands = [.. bands], BandMinThz = bands[0].MinThz, BandMaxThz = bands.Max(band => band.MaxThz) };
        if (bands is [var only] && only.Holds(Centre(C)))
            return equipment;
        OpticalBand conventional = Array.Find(bands, band => band.Holds(Centre(C))) ?? C;
        OpticalBand? longer = Array.Find(bands, band => band.Holds(Centre(L)));
        bool lacksAmplifiers = longer is not null && !equipment.Amplifiers.Any(type => type.MinThz < Centre(L) && type.MaxThz > Centre(L));
        IEnumerable<AmplifierType> amplifiers = lacksAmplifiers
            ? equipment.Amplifiers.UnionBy(BuiltInEquipment.Amplifiers.Select(WithStraightTilt).Select(Twin), type => type.Name)
            : equipment.Amplifiers;
        return equipment with
        {
            Transceivers = [.. Transceivers(equipment.Transceivers, conventional, longer)],
            Amplifiers = [.. amplifiers.Select(WithStraightTilt)],
        };
    }

    /// <summary>The equipment's own bands, and then the built-in ones. Its single band, if it has no named one, is C.</summary>
    public static OpticalBand[] Known(CoherentEquipment equipment)
    {
        OpticalBand single = C with { MinThz = equipment.BandMinThz, MaxThz = equipment.BandMaxThz };
        bool isConventional = equipment.Bands.IsEmpty && single.Holds(Centre(C)) && single.MinThz >= L.MaxThz;
        return [.. equipment.Bands.UnionBy([isConventional ? single : C, L], band => band.Name, StringComparer.OrdinalIgnoreCase)];
    }

    public static OpticalBand Find(OpticalBand[] known, string name) => Array.Find(known, band => band.IsNamed(name))
        ?? throw new ModelException($"There is no band '{name}'. The bands are {string.Join(", ", known.Select(band => band.Name))}.");

    private static double Centre(OpticalBand band) => (band.MinThz + band.MaxThz) / 2;

    // Only built-in parts get twins: a twin of a user's own part might not be on sale.
    private static IEnumerable<TransceiverPart> Transceivers(
        ImmutableArray<TransceiverPart> parts, OpticalBand conventional, OpticalBand? longer)
    {
        static bool HasNoRange(TransceiverPart part) => part is { MinThz: null, MaxThz: null };

        IEnumerable<TransceiverPart> own =
            parts.Select(part => HasNoRange(part) ? part with { MinThz = conventional.MinThz, MaxThz = conventional.MaxThz } : part);
        IEnumerable<TransceiverPart> twins =
            from part in parts
            where longer is not null && HasNoRange(part) && BuiltInEquipment.Transceivers.Any(builtIn => builtIn.Name == part.Name)
            select Twin(part, longer!);
        return own.UnionBy(twins, part => part.Name);
    }

    private static TransceiverPart Twin(TransceiverPart part, OpticalBand band) => part with
    {
        Name = part.Name + TwinSuffix,
        Price = TwinPrice(part.Price),
        MinThz = band.MinThz,
        MaxThz = band.MaxThz,
        Modes = [.. part.Modes.Select(mode => mode.Price is { } price ? mode with { Price = TwinPrice(price) } : mode)],
    };

    // In decimal, so that 1.6 gives 1.76 and not 1.7600000000000002.
    private static double TwinPrice(double price) => (double)((decimal)price * TwinPriceFactor);

    private static AmplifierType WithStraightTilt(AmplifierType type) =>
        type.Dgt.IsEmpty && BuiltInEquipment.Amplifiers.Any(builtIn => builtIn.Name == type.Name) ? type with { Dgt = [1, 2] } : type;

    private static AmplifierType Twin(AmplifierType type) => type with
    {
        Name = type.Name + TwinSuffix,
        MinThz = 185.975,
        MaxThz = L.MaxThz,
        NfMinDb = type.NfMinDb + TwinExtraNoiseDb,
        NfMaxDb = type.NfMaxDb + TwinExtraNoiseDb,
    };
}
