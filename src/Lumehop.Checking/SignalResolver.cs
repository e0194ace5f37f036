using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Works out what each lightpath of a coherent plan sends, and on which channel.</summary>
internal sealed class SignalResolver
{
    private readonly Problem _problem;
    private readonly ILookup<string, (TransceiverPart Part, TransceiverMode Mode)> _byModeName;

    public SignalResolver(Problem problem)
    {
        _problem = problem;
        ImmutableArray<TransceiverPart> parts = problem.Grid.IsFlexible ? problem.Equipment.Coherent.Transceivers : [];
        _byModeName = parts.SelectMany(part => part.Modes, (part, mode) => (part, mode)).ToLookup(pair => pair.mode.Name);
    }

    /// <summary>The lightpath with its channel, slots and part filled in, and its signal or the reason why it has none.</summary>
    /// <param name="demand">The one that sets its spacing and power.</param>
    public TracedLightpath Resolve(TracedLightpath traced, Demand? demand)
    {
        if (_problem.Grid is not FlexibleGrid { Band: var band })
            return traced;
        Lightpath lightpath = traced.Lightpath;
        FlexChannel? channel = lightpath.Channel ?? (lightpath.Slots.Width > 0 ? band.ChannelOf(lightpath.Slots) : null);
        lightpath = lightpath with { Channel = channel, Slots = channel is { IsPlausible: true } known ? band.Covering(known) : default };
        (TransceiverPart Part, TransceiverMode Mode)[] found = Candidates(lightpath, demand);
        if (Fault(lightpath, found.Length) is { } fault)
            return traced with { Lightpath = lightpath, SignalFault = fault };
        return traced with
        {
            Lightpath = lightpath with { Transceiver = found[0].Part.Name },
            Signal = Signals.Of(demand, found[0].Part, found[0].Mode, lightpath.Carriers),
        };
    }

    private static string? Fault(Lightpath lightpath, int candidates) => (lightpath, candidates) switch
    {
        ({ Mode: null }, _) => "it names no mode.",
        ({ Transceiver: null }, 0) => $"no transceiver has a mode '{lightpath.Mode}'.",
        (_, 0) => $"the equipment has no transceiver '{lightpath.Transceiver}' with a mode '{lightpath.Mode}'.",
        (_, > 1) => $"several transceivers have a mode '{lightpath.Mode}', so it must name its transceiver.",
        ({ Carriers: < 1 or > Limits.Wavelengths }, _) =>
            FormattableString.Invariant($"it has {lightpath.Carriers} carriers, outside 1 to {Limits.Wavelengths}."),
        _ => null,
    };

    private (TransceiverPart Part, TransceiverMode Mode)[] Candidates(Lightpath lightpath, Demand? demand)
    {
        (TransceiverPart Part, TransceiverMode Mode)[] named = [.. _byModeName[lightpath.Mode ?? ""]];
        string? part = lightpath.Transceiver ?? (named.Any(pair => pair.Part.Name == demand?.Transceiver) ? demand!.Transceiver : null);
        return part is null ? named : Array.FindAll(named, pair => pair.Part.Name == part);
    }
}
