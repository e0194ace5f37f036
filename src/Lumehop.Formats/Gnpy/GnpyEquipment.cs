using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Joins a library and the elements of a network into the equipment of a problem.</summary>
internal sealed class GnpyEquipment(GnpyLibrary library, Diagnostics diagnostics)
{
    /// <summary>A transceiver's range bounds centre frequencies, so the band reaches half a 50 GHz channel further.</summary>
    private const double HalfChannelThz = 0.025;

    private const double SameThz = 1e-6;

    private readonly Notes _notes = new();
    private readonly List<AmplifierType> _ownTypes = [];
    private readonly HashSet<AmplifierType> _inUse = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _reported = [];

    /// <param name="network">Null for a network of another format.</param>
    public CoherentEquipment Build(GnpyNetwork? network)
    {
        CoherentEquipment equipment = network is null ? library.Equipment : Describe(network);
        if (!library.IsGnpy)
            return equipment;
        MayChoose(library.Equipment.Amplifiers.Where(type => type.AllowedForDesign));
        if (network is null && equipment.Roadms is [var roadm, ..])
            MayChoose(roadm.Boosters.Concat(roadm.Preamps), new Place(library.File!, Line: null));
        if (_inUse.Select(type => type.Name).Where(library.Rippled.Contains).ToList() is [_, ..] rippled)
            diagnostics.Warn(library.File!, line: null, $"Gain ripple is not modelled, so these amplifier types count as flat: {Listing.Of(rippled)}.", "Allow for it with --margin-db.");
        return WithBand(equipment);
    }

    private CoherentEquipment Describe(GnpyNetwork network)
    {
        ILookup<GnpyElement, Chain> leaving = network.Chains.ToLookup(chain => chain.From), arriving = network.Chains.ToLookup(chain => chain.To);
        Dictionary<string, RoadmSite> sites = [];
        Dictionary<GnpyElement, LineElement> resolved = [];
        foreach (GnpyElement node in network.Nodes)
            Attempt(node, () => sites[node.Uid] = node is RoadmElement roadm ? SiteOf(roadm, network, [.. arriving[node]], [.. leaving[node]]) : new RoadmSite { HasRoadm = false, TransceiverUid = node.Uid });
        foreach (InlineElement element in network.Chains.SelectMany(chain => chain.Elements))
            Attempt(element, () => resolved[element] = Resolve(element));
        diagnostics.ThrowIfErrors();
        _notes.WriteTo(diagnostics);
        return library.Equipment with
        {
            Amplifiers = [.. library.Equipment.Amplifiers, .. _ownTypes],
            Nodes = sites.ToImmutableSortedDictionary(StringComparer.Ordinal),
            Lines = [.. network.Chains.Select(chain => new Line
            {
                Link = chain.Link,
                From = chain.From.Uid,
                Target = chain.From is RoadmElement roadm ? roadm.Targets.FirstOrDefault(target => IsExit(chain, target.Key)).Value : null,
                Elements = [.. chain.Elements.Select(element => resolved[element])],
            })],
        };
    }

    /// <summary>A degree is named by the element beside the ROADM, which may be one that GNPy's auto-design would insert.</summary>
    private static bool IsExit(Chain chain, string uid) =>
        (chain.Elements.FirstOrDefault() ?? chain.To).Uid is var next && (uid == next || uid == $"Edfa_booster_{chain.From.Uid}_{next}");

    private static bool IsEntry(Chain chain, string uid) =>
        (chain.Elements.LastOrDefault() ?? chain.From).Uid is var last && (uid == last || uid == $"Edfa_preamp_{chain.To.Uid}_{last}");

    /// <summary>A missing type is reported at the first element that names it, not at each of hundreds.</summary>
    private void Attempt(GnpyElement element, Action read) => diagnostics.Attempt(element.Place.File, element.Place.Line, () =>
    {
        try
        {
            read();
        }
        catch (InputException fault) when (!_reported.Add(fault.Errors[0].Cause))
        {
            // Already among the errors.
        }
    });

    private RoadmSite SiteOf(RoadmElement roadm, GnpyNetwork network, List<Chain> arriving, List<Chain> leaving)
    {
        RoadmType named = library.Roadm(roadm.Variety, roadm.Place);
        RoadmType type = roadm.Adjust?.Invoke(named) ?? named;
        MayChoose(type.Boosters.Concat(type.Preamps), roadm.Place);
        DesignLoad load = library.Equipment.DesignLoad;
        if (roadm.DesignBands.Exists(band => Math.Abs(band.MinThz - load.MinThz) > SameThz || Math.Abs(band.MaxThz - load.MaxThz) > SameThz))
            throw roadm.Place.NotModelled($"ROADM '{roadm.Uid}'", "a design band of its own ('design_bands')", "Remove it, or give 'SI' the same band.");
        string[] transceivers = [.. roadm.Next.Union(roadm.Previous).Where(other => network.NodeOf(other) == roadm).Select(other => other.Uid)];
        string? LinkAt(List<Chain> chains, Func<Chain, string, bool> isBeside, string uid) => transceivers.Contains(uid) ? null : chains.Find(chain => isBeside(chain, uid))?.Link
            ?? throw roadm.Place.Error($"ROADM '{roadm.Uid}' has a setting for the degree '{uid}', which is not connected to it that way.", "Give the uid of the element beside the ROADM.");

        foreach (string uid in roadm.Targets.Keys)
            LinkAt(leaving, IsExit, uid);
        if (roadm.Impairments.FindIndex(path => !type.Impairments.Any(known => known.Id == path.Id)) is >= 0 and var unknown)
            throw roadm.Place.Error(FormattableString.Invariant($"ROADM '{roadm.Uid}' names path impairment {roadm.Impairments[unknown].Id}, which its type lacks."), "Correct the id.");
        return new RoadmSite
        {
            Roadm = type == library.Equipment.Roadms[0] ? null : type,
            TransceiverUid = transceivers.FirstOrDefault(),
            DegreeImpairments = [.. roadm.Impairments.Select(path =>
                new DegreeImpairment { FromLink = LinkAt(arriving, IsEntry, path.From), ToLink = LinkAt(leaving, IsExit, path.To), ImpairmentId = path.Id })],
        };
    }

    private LineElement Resolve(InlineElement element)
    {
        LineElement stated = element.Stated;
        if (element.HasTilt)
            _notes.Add(element.Place, "Gain tilt is not modelled, so these amplifiers count as flat", element.Uid, "Allow for it with --margin-db.");
        if (stated.Fibre is { } fibre)
        {
            FibreType named = library.Fibre(fibre.Type!, element.Place);
            return element.AdjustFibre?.Invoke(named) is { } own && own != named ? stated with { Fibre = fibre with { OwnType = own } } : stated;
        }

        if (stated.Amplifier is not { Type: { } name } amplifier)
        {
            MayChoose(stated.Amplifier?.Candidates ?? [], element.Place);
            return stated;
        }

        AmplifierType type = library.Amplifier(name, element.Place);
        _inUse.Add(type);
        if (element.AdjustAmplifier is null)
            return stated;
        type = element.AdjustAmplifier(type) with { Name = $"{name} at {element.Uid}", AllowedForDesign = false };
        type.RequireComplete(library.Equipment);
        _ownTypes.Add(type);
        _inUse.Add(type);
        return stated with { Amplifier = amplifier with { Type = type.Name } };
    }

    private void MayChoose(IEnumerable<string> names, Place place) => MayChoose(names.Select(name => library.Amplifier(name, place)));

    /// <summary>Auto-design chooses only types that cover the design load.</summary>
    private void MayChoose(IEnumerable<AmplifierType> types)
    {
        DesignLoad load = library.Equipment.DesignLoad;
        _inUse.UnionWith(types.Where(type => type.MinThz <= load.MinThz + SameThz && type.MaxThz >= load.MaxThz - SameThz));
    }

    /// <summary>GNPy's files state no band. It is what every amplifier in use passes, and some transceiver reaches.</summary>
    private CoherentEquipment WithBand(CoherentEquipment equipment)
    {
        DesignLoad load = equipment.DesignLoad;
        double low = equipment.Transceivers.Select(part => part.MinThz ?? load.MinThz).DefaultIfEmpty(load.MinThz).Min() - HalfChannelThz;
        double high = equipment.Transceivers.Select(part => part.MaxThz ?? load.MaxThz).DefaultIfEmpty(load.MaxThz).Max() + HalfChannelThz;
        low = Math.Round(_inUse.Select(type => type.MinThz).Append(low).Max(), 6);
        high = Math.Round(_inUse.Select(type => type.MaxThz).Append(high).Min(), 6);
        return low < high
            ? equipment with { BandMinThz = low, BandMaxThz = high }
            : throw new Place(library.File!, Line: null).NotModelled("The network", "several bands: its amplifiers and transceivers share no spectrum", "Plan one band at a time.");
    }
}
