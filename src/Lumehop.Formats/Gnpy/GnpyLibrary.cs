using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>The types that a GNPy network and its requests may name, be they from GNPy's file, Lumehop's, or built in.</summary>
internal sealed record GnpyLibrary(CoherentEquipment Equipment)
{
    /// <summary>Null for the built-in equipment.</summary>
    public string? File { get; init; }

    public bool IsGnpy { get; init; }

    /// <summary>Amplifier types that were left out, with the error for a network that needs one.</summary>
    public IReadOnlyDictionary<string, InputException> Unusable { get; init; } = ImmutableDictionary<string, InputException>.Empty;

    /// <summary>The types under 'RamanFiber', which only pumped fibres name.</summary>
    public ImmutableArray<FibreType> RamanFibres { get; init; } = [];

    /// <summary>The simulation parameters of the bundle that it came in.</summary>
    public JsonItem? SimParams { get; init; }

    public FibreType RamanFibre(string name, Place place) =>
        IsGnpy ? Find(RamanFibres, type => type.Name, name, "'RamanFiber' type", place) : Fibre(name, place);

    public FibreType Fibre(string name, Place place) =>
        Equipment.FindFibre(name) ?? Find(Equipment.Fibres, type => type.Name, name, "fibre type", place);

    public RoadmType Roadm(string? name, Place place) =>
        name is null or "default" && Equipment.Roadms is [var first, ..] && (!IsGnpy || first.Name == "default")
            ? first
            : Find(Equipment.Roadms, type => type.Name, name ?? "default", "ROADM type", place);

    public AmplifierType Amplifier(string name, Place place)
    {
        if (Unusable.TryGetValue(name, out InputException? reason))
            throw reason;
        if (Equipment.FindMultiband(name) is not null)
            throw place.Error($"Amplifier type '{name}' has several bands.", "Name a type of one band, or use a 'Multiband_amplifier'.");
        return Find(Equipment.Amplifiers, type => type.Name, name, "amplifier type", place);
    }

    public MultibandType Multiband(string name, Place place) => Unusable.TryGetValue(name, out InputException? reason)
        ? throw reason
        : Find(Equipment.MultibandAmplifiers, type => type.Name, name, "multi-band amplifier type", place);

    /// <summary>The members of a multi-band type, or else the one type of that name.</summary>
    public IEnumerable<AmplifierType> Members(string name, Place place) =>
        (Equipment.FindMultiband(name)?.Amplifiers ?? [name]).Select(member => Amplifier(member, place));

    public TransceiverPart Transceiver(string name, Place place) =>
        Find(Equipment.Transceivers, part => part.Name, name, "transceiver type", place);

    private T Find<T>(ImmutableArray<T> items, Func<T, string> nameOf, string name, string kind, Place place)
        where T : class
    {
        if (items.FirstOrDefault(item => nameOf(item) == name) is { } found)
            return found;
        if (File is null)
        {
            const string Cure = "Give GNPy's library with --equipment, or put it beside the network as eqpt_config.json.";
            throw place.Error($"The built-in equipment has no {kind} '{name}'.", Cure);
        }

        IEnumerable<string> names = items.Select(nameOf);
        string otherwise = items.IsEmpty ? "Add it." : $"Add it, or use one of {Listing.Of(names)}.";
        throw place.Error($"'{File}' has no {kind} '{name}'.", NearestName.Suggest(name, names, otherwise));
    }
}
