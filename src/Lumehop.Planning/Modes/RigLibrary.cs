using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Modes;

/// <summary>Finds the rigs that can carry a rate for a demand. Equal needs get the very same array, so that jobs can share their walks.</summary>
internal sealed class RigLibrary(Problem problem, Medium medium, Tariff tariff, Caution caution)
{
    private readonly Rig[] _fixed = [new FixedRig(medium, new Format(id: 0, width: 1, tariff.InUnits(problem.Equipment.Prices.Transceiver)))];
    private readonly Dictionary<SignalNeed, Rig[]> _byNeed = [];
    private readonly Dictionary<(Signal, FlexChannel?), Format> _formats = [];
    private readonly Dictionary<string, Rig> _byFormats = [];

    /// <summary>One rig for each number of carriers, the fewest first. There is none if no mode is permitted.</summary>
    public Rig[] Alone(Demand demand) => problem.Band is null ? _fixed : For(SignalNeed.Alone(problem, demand), Signals.Alone(problem, demand));

    /// <summary>The rig, if any, of the single carriers that hold a rate which this demand makes up with others.</summary>
    public Rig[] Shared(Demand demand, double gbps) => For(SignalNeed.Shared(demand, gbps), Signals.Shared(problem, demand, gbps));

    private Rig[] For(SignalNeed need, IEnumerable<Signal> signals)
    {
        if (problem.Band is not { } band || medium.Quality is not CoherentModel model)
            return _fixed;
        return _byNeed.TryGetValue(need, out Rig[]? known) ? known : _byNeed[need] =
        [
            .. signals.Where(signal => signal.Slots <= band.Slots).GroupBy(signal => signal.Carriers).OrderBy(group => group.Key)
                .Select(group => RigOf([.. group.Select(signal => (FormatOf(signal, need.Channel, band), signal))], model, band)),
        ];
    }

    private Format FormatOf(Signal signal, FlexChannel? channel, SpectrumBand band) => _formats.TryGetValue((signal, channel), out Format? known)
        ? known
        : _formats[(signal, channel)] = new Format(_formats.Count, channel is { } fixedOn ? band.Covering(fixedOn).Width : signal.Slots, tariff.InUnits(signal.Price))
        {
            Signal = signal,
            FixedChannel = channel,
            Carriers = signal.Carriers,
        };

    private Rig RigOf((Format Format, Signal Signal)[] formats, CoherentModel model, SpectrumBand band)
    {
        string key = string.Join(',', formats.Select(pair => pair.Format.Id));
        return _byFormats.TryGetValue(key, out Rig? known) ? known : _byFormats[key] = new CoherentRig(medium, model, band, caution, formats);
    }
}
