using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>Makes the carrier types of one relaxation. Equal choices get the same object, so that they share their pricing.</summary>
internal sealed class CarrierTypes(PhysicalLayer physical, QualityClasses classes, bool isForGuide)
{
    // A guide counts on a lightpath only where it works on a quarter of its level, so that it has a choice of slots.
    private const double LikelyDepth = 0.25, LikelyGuardDb = 0.01;

    // By format, and by each band that it can use: its options there, from the lowest level.
    private readonly Dictionary<ChannelFormat, LightpathOption[][]> _ladders = [];
    private readonly Dictionary<(ModeSet[], bool), CarrierType> _byModes = [];
    private readonly Dictionary<(string, bool), CarrierType> _byOptions = [];

    public List<LightpathOption> Options { get; } = [];

    public IEnumerable<CarrierType> All => _byOptions.Values;

    public CarrierType Of(ModeSet[] modeSets, bool isSwitched)
    {
        if (_byModes.TryGetValue((modeSets, isSwitched), out CarrierType? type))
            return type;
        List<LightpathOption[]> kept = [];
        IEnumerable<ChannelFormat> formats = modeSets
            .SelectMany(modes => modes.Formats)
            .OrderBy(format => (format.EndPrice, format.PaidSlots, format.Signal?.Mode.RequiredOsnrDb));
        foreach (LightpathOption[] ladder in formats.SelectMany(LaddersOf))
        {
            if (!kept.Exists(better => Dominates(better, ladder)))
                kept.Add(ladder);
        }

        (string, bool) key = (string.Join(',', kept.Select(ladder => ladder[0].Id)), isSwitched);
        if (!_byOptions.TryGetValue(key, out type))
            _byOptions[key] = type = new CarrierType(_byOptions.Count, [.. kept.SelectMany(ladder => ladder)], isSwitched);
        return _byModes[(modeSets, isSwitched)] = type;
    }

    /// <summary>Whether a format that costs no more takes no more, and goes anywhere in a band where the other goes at all.</summary>
    private static bool Dominates(LightpathOption[] better, LightpathOption[] other) =>
        better[0].Level == other[0].Level
        && better[0].Format.PaidSlots <= other[0].Format.PaidSlots
        && better[0].Format.Carriers <= other[0].Format.Carriers
        && (better[0].Reach, other[^1].Reach) is (BoundingModel least, BoundingModel most)
        && least.Covers(most);

    private LightpathOption[][] LaddersOf(ChannelFormat format)
    {
        if (_ladders.TryGetValue(format, out LightpathOption[][]? known))
            return known;
        if (format.Signal is null)
            return _ladders[format] = [Ladder(format, levels: [0], _ => physical.Quality)];
        Signal signal = format.Signal.ForReachOn(format.FixedChannel) with { Carriers = 1 };
        SignalScreen screen = ((CoherentModel)physical.Quality).Screen(signal, Caution.Default);
        if (format.FixedChannel is not null)
            return _ladders[format] = [Ladder(format, levels: [0], _ => screen.BestOn(starts: null))];

        // Several carriers side by side reach no further than the best of them, and get no level but their band's.
        int width = signal.SlotsPerCarrier;
        QualityModel ReachAt(int level) => isForGuide
            ? screen.LikelyOn(classes.StartsUpTo(level, width, LikelyDepth), LikelyGuardDb)
            : screen.BestOn(classes.StartsUpTo(level, width, depth: 0));
        LightpathOption[] LadderIn(int[] band) =>
            format.Carriers > 1 ? Ladder(format, band[..1], _ => ReachAt(band[^1])) : Ladder(format, band, ReachAt);
        double[] noise = classes.Bands.Length > 1 ? screen.NoiseBySlot() : [];
        bool Tunes(int[] band) =>
            noise.Length == 0 || classes.StartsUpTo(band[^1], width, depth: 0).Zip(noise).Any(at => at.First && double.IsFinite(at.Second));
        return _ladders[format] = [.. classes.Bands.Where(Tunes).Select(LadderIn)];
    }

    private LightpathOption[] Ladder(ChannelFormat format, int[] levels, Func<int, QualityModel> reachAt)
    {
        LightpathOption? lower = null;
        foreach (int level in levels)
        {
            lower = new LightpathOption(Options.Count, format, level, reachAt(level), lower) { IsHighest = level == levels[^1] };
            Options.Add(lower);
        }

        return [.. Options[^levels.Length..]];
    }
}
