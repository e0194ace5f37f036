using Lumehop.Model;
using Lumehop.Physics.Coherent;

namespace Lumehop.Planning.Instances;

/// <summary>
/// Finds the mode sets that can carry a rate for a demand. Equal needs get the very same array, so that jobs can share their walks.
/// </summary>
internal sealed class ModeSets(Problem problem, PhysicalLayer physical, PriceTable prices, Caution caution)
{
    private readonly ModeSet[] _fixed =
        [new FixedModeSet(physical, new ChannelFormat(id: 0, width: 1, prices.InUnits(problem.Equipment.Prices.Transceiver)))];

    private readonly bool _offersAll = prices.Stock is not null
        || (prices.UsesSwitches && problem.Demands.Any(demand => problem.ProtectionOf(demand) != Protection.None));

    private readonly Dictionary<SignalNeed, ModeSet[]> _byNeed = [];
    private readonly Dictionary<(Signal, FlexChannel?), ChannelFormat> _formats = [];
    private readonly Dictionary<string, CoherentModeSet> _byFormats = [];

    /// <summary>How many routes have had their quality worked out so far.</summary>
    public int RoutesScreened => _byFormats.Values.Sum(modes => modes.RoutesScreened);

    /// <summary>One for the same problem that has found none yet.</summary>
    public ModeSets Empty() => new(problem, physical, prices, caution);

    /// <summary>One set for each number of carriers, the fewest first. There is none if no mode is permitted.</summary>
    public ModeSet[] Alone(Demand demand) =>
        problem.Grid.IsFlexible ? For(SignalNeed.Alone(problem, demand), Signals.Alone(problem, demand)) : _fixed;

    /// <summary>The set, if any, of the single carriers that hold a rate which this demand makes up with others.</summary>
    public ModeSet[] Shared(Demand demand, double gbps) => For(SignalNeed.Shared(demand, gbps), Signals.Shared(problem, demand, gbps));

    /// <summary>The same, of only the parts that have client ports for all these services.</summary>
    public ModeSet[] Shared(Demand demand, double gbps, IEnumerable<Demand> services) => For(
        SignalNeed.Shared(demand, gbps).Serving(problem, services),
        Signals.Shared(problem, demand, gbps).Where(signal => signal.Part.Takes(services)));

    private ModeSet[] For(SignalNeed need, IEnumerable<Signal> signals)
    {
        if (problem.Grid is not FlexibleGrid { Band: var band } || physical.Quality is not CoherentModel model)
            return _fixed;
        if (_byNeed.TryGetValue(need, out ModeSet[]? known))
            return known;
        ChannelFormat[] FormatsOf(Signal signal) => need.HasFreeBackup
            ? [FormatOf(signal, need.ChannelFor(signal), band), FormatOf(signal, channel: null, band)]
            : [FormatOf(signal, need.ChannelFor(signal), band)];
        IEnumerable<ModeSet> sets =
            from signal in signals
            where signal.Slots <= (need.Channel is null ? band.Slots : band.Room)
            group signal by signal.Carriers into alike
            orderby alike.Key
            select SetOf([.. alike.SelectMany(FormatsOf, (signal, format) => (format, signal))], model, band);
        return _byNeed[need] = [.. sets];
    }

    private ChannelFormat FormatOf(Signal signal, FlexChannel? channel, SpectrumBand band)
    {
        if (_formats.TryGetValue((signal, channel), out ChannelFormat? known))
            return known;
        int width = channel is { } given ? band.Covering(given).Width : signal.Slots;
        return _formats[(signal, channel)] = new ChannelFormat(_formats.Count, width, prices.InUnits(signal.Price))
        {
            Signal = signal,
            FixedChannel = channel,
            PaidSlots = channel?.M ?? width,
            Halves = channel is null ? HalfSlots.None : band.HalvesOf(channel.Value),
            Carriers = signal.Carriers,
            Card = problem.Equipment.Coherent.Transceivers.TakeWhile(part => part.Name != signal.Part.Name).Count(),
        };
    }

    private CoherentModeSet SetOf((ChannelFormat Format, Signal Signal)[] formats, CoherentModel model, SpectrumBand band)
    {
        string key = string.Join(',', formats.Select(pair => pair.Format.Id));
        if (!_byFormats.TryGetValue(key, out CoherentModeSet? modes))
            _byFormats[key] = modes = new CoherentModeSet(physical, model, band, caution, formats) { OffersAll = _offersAll };
        return modes;
    }
}
