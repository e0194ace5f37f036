using Lumehop.Model;
using Lumehop.Physics.Coherent;

namespace Lumehop.Planning.Instances;

/// <summary>Finds the rigs that can carry a rate for a demand. Equal needs get the very same array, so that jobs can share their walks.</summary>
internal sealed class ModeSets(Problem problem, PhysicalLayer physical, PriceTable prices, Caution caution)
{
    private readonly ModeSet[] _fixed = [new FixedModeSet(physical, new ChannelFormat(id: 0, width: 1, prices.InUnits(problem.Equipment.Prices.Transceiver)))];
    private readonly Dictionary<SignalNeed, ModeSet[]> _byNeed = [];
    private readonly Dictionary<(Signal, FlexChannel?), ChannelFormat> _formats = [];
    private readonly Dictionary<string, ModeSet> _byFormats = [];

    /// <summary>One rig for each number of carriers, the fewest first. There is none if no mode is permitted.</summary>
    public ModeSet[] Alone(Demand demand) => problem.Band is null ? _fixed : For(SignalNeed.Alone(problem, demand), Signals.Alone(problem, demand));

    /// <summary>The rig, if any, of the single carriers that hold a rate which this demand makes up with others.</summary>
    public ModeSet[] Shared(Demand demand, double gbps) => For(SignalNeed.Shared(demand, gbps), Signals.Shared(problem, demand, gbps));

    private ModeSet[] For(SignalNeed need, IEnumerable<Signal> signals)
    {
        if (problem.Band is not { } band || physical.Quality is not CoherentModel model)
            return _fixed;
        return _byNeed.TryGetValue(need, out ModeSet[]? known) ? known : _byNeed[need] =
        [
            .. signals.Where(signal => signal.Slots <= band.Slots).GroupBy(signal => signal.Carriers).OrderBy(group => group.Key)
                .Select(group => ModeSetOf([.. group.Select(signal => (FormatOf(signal, need.Channel, band), signal))], model, band)),
        ];
    }

    private ChannelFormat FormatOf(Signal signal, FlexChannel? channel, SpectrumBand band) => _formats.TryGetValue((signal, channel), out ChannelFormat? known)
        ? known
        : _formats[(signal, channel)] = new ChannelFormat(_formats.Count, channel is { } fixedOn ? band.Covering(fixedOn).Width : signal.Slots, prices.InUnits(signal.Price))
        {
            Signal = signal,
            FixedChannel = channel,
            Carriers = signal.Carriers,
        };

    private ModeSet ModeSetOf((ChannelFormat Format, Signal Signal)[] formats, CoherentModel model, SpectrumBand band)
    {
        string key = string.Join(',', formats.Select(pair => pair.Format.Id));
        return _byFormats.TryGetValue(key, out ModeSet? known) ? known : _byFormats[key] = new CoherentModeSet(physical, model, band, caution, formats);
    }
}
