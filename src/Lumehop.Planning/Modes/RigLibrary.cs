using Lumehop.Model;
using Lumehop.Physics.Coherent;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Modes;

/// <summary>Finds the rigs that can carry a rate for a demand. Equal questions get the very same array, so that jobs can share their walks.</summary>
internal sealed class RigLibrary(Problem problem, Medium medium, Tariff tariff, Caution caution)
{
    private readonly Rig[] _fixed = [new FixedRig(medium, new Format(id: 0, width: 1, tariff.InUnits(problem.Equipment.Prices.Transceiver)))];
    private readonly Dictionary<(string?, string?, double?, double?, FlexChannel?, bool, double?), Rig[]> _byQuestion = [];
    private readonly Dictionary<(Signal, FlexChannel?), Format> _formats = [];
    private readonly Dictionary<string, Rig> _byFormats = [];

    /// <summary>One rig for each number of carriers, the fewest first. There is none if no mode is permitted.</summary>
    /// <param name="isShared">Whether several demands make up the rate, which rules out splitting.</param>
    public Rig[] For(Demand demand, double? gbps, bool isShared)
    {
        if (problem.Band is not { } band || medium.Quality is not CoherentModel model)
            return _fixed;
        (string?, string?, double?, double?, FlexChannel?, bool, double?) question = (demand.Transceiver, demand.Mode, demand.SpacingGhz, demand.TxPowerDbm, demand.FixedChannel, demand.MaySplit, gbps);
        if (!_byQuestion.TryGetValue(question, out Rig[]? rigs))
        {
            rigs = _byQuestion[question] =
            [
                .. Signals.For(problem, demand, gbps).Where(signal => signal.Slots <= band.Slots).GroupBy(signal => signal.Carriers).OrderBy(group => group.Key)
                    .Select(group => RigOf([.. group.Select(signal => (FormatOf(signal, demand.FixedChannel, band), signal))], model, band)),
            ];
        }

        return isShared && rigs.Any(rig => rig.Carriers > 1) ? [.. rigs.Where(rig => rig.Carriers == 1)] : rigs;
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
