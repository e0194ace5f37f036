using Lumehop.Physics;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>Makes the carrier types of one relaxation. Equal choices get the same object, so that they share their pricing.</summary>
internal sealed class CarrierTypes(PhysicalLayer physical, QualityClasses classes, bool isForGuide)
{
    // A guide counts on a lightpath only where it works on half of its level, so that it has a choice of slots.
    private const double LikelyDepth = 0.5, LikelyGuardDb = 0.01;

    private readonly Dictionary<ChannelFormat, LightpathOption[]> _levels = [];
    private readonly Dictionary<(ModeSet[], bool), CarrierType> _byModes = [];
    private readonly Dictionary<(string, bool), CarrierType> _byFormats = [];

    public List<LightpathOption> Options { get; } = [];

    public IEnumerable<CarrierType> All => _byFormats.Values;

    public CarrierType Of(ModeSet[] modeSets, bool isSwitched)
    {
        if (_byModes.TryGetValue((modeSets, isSwitched), out CarrierType? type))
            return type;
        List<ChannelFormat> kept = [];
        IEnumerable<ChannelFormat> formats = modeSets.SelectMany(modes => modes.Formats);
        foreach (ChannelFormat format in formats.OrderBy(format => (format.EndPrice, format.PaidSlots, format.Signal?.Mode.RequiredOsnrDb)))
        {
            if (!kept.Exists(better => Dominates(better, format)))
                kept.Add(format);
        }

        (string, bool) key = (string.Join(',', kept.Select(format => format.Id)), isSwitched);
        if (!_byFormats.TryGetValue(key, out type))
            _byFormats[key] = type = new CarrierType(_byFormats.Count, [.. kept.SelectMany(LevelsOf)], isSwitched);
        return _byModes[(modeSets, isSwitched)] = type;
    }

    /// <summary>Whether a format that costs no more takes no more, and goes at level 0 wherever the other goes at all.</summary>
    private bool Dominates(ChannelFormat better, ChannelFormat format) =>
        better.PaidSlots <= format.PaidSlots
        && better.Carriers <= format.Carriers
        && LevelsOf(better) is [{ Level: 0, Reach: BoundingModel least }, ..]
        && least.Covers(ScreenOf(format).BestOn(starts: null));

    private SignalScreen ScreenOf(ChannelFormat format) =>
        ((CoherentModel)physical.Quality).Screen(format.Signal!.ForReachOn(format.FixedChannel) with { Carriers = 1 }, Caution.Default);

    private LightpathOption[] LevelsOf(ChannelFormat format)
    {
        if (_levels.TryGetValue(format, out LightpathOption[]? known))
            return known;
        int first = Options.Count;
        if (format.Signal is null)
            Add(format, level: 0, physical.Quality, lower: null, isHighest: true);
        else if (format.FixedChannel is not null || format.Carriers > 1 || classes.Count == 1)
            Add(format, level: 0, ScreenOf(format).BestOn(starts: null), lower: null, isHighest: true);
        else
            AddLevels(format);
        return _levels[format] = [.. Options.Skip(first)];
    }

    private void AddLevels(ChannelFormat format)
    {
        LightpathOption? lower = null;
        for (int level = 0; level < classes.Count; level++)
        {
            QualityModel reach = isForGuide
                ? ScreenOf(format).LikelyOn(classes.StartsUpTo(level, format.Width, LikelyDepth), LikelyGuardDb)
                : ScreenOf(format).BestOn(classes.StartsUpTo(level, format.Width, depth: 0));
            lower = Add(format, level, reach, lower, isHighest: level == classes.Count - 1);
        }
    }

    private LightpathOption Add(ChannelFormat format, int level, QualityModel reach, LightpathOption? lower, bool isHighest)
    {
        Options.Add(new LightpathOption(Options.Count, format, level, reach, lower) { IsHighest = isHighest });
        return Options[^1];
    }
}
