using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Joins a library and the elements of a network into the equipment of a problem.</summary>
internal sealed class GnpyEquipment(GnpyLibrary library, Diagnostics diagnostics)
{
    /// <summary>A transceiver's range bounds centre frequencies, so the band reaches half a 50 GHz channel further.</summary>
    private const double HalfChannelThz = 0.025;

    private const double SameThz = 1e-6;

    private readonly GroupedWarnings _warnings = new();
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
        {
            string cause = $"Gain ripple is not modelled, so these amplifier types count as flat: {Listing.Of(rippled)}.";
            diagnostics.Warn(library.File!, line: null, cause, "Allow for it with --margin-db.");
        }

        return WithBand(equipment);
    }

    private CoherentEquipment Describe(GnpyNetwork network)
    {
        ILookup<GnpyElement, MultiplexSection> leaving = network.Sections.ToLookup(section => section.From);
        ILookup<GnpyElement, MultiplexSection> arriving = network.Sections.ToLookup(section => section.To);
        RoadmSite SiteAt(GnpyElement node) => node is RoadmElement roadm
            ? SiteOf(roadm, network, [.. arriving[node]], [.. leaving[node]])
            : new RoadmSite { HasRoadm = false, TransceiverUid = node.Uid };

        Dictionary<string, RoadmSite> sites = [];
        Dictionary<GnpyElement, LineElement> resolved = [];
        foreach (GnpyElement node in network.Nodes)
            Attempt(node, () => sites[node.Uid] = SiteAt(node));
        foreach (InlineElement element in network.Sections.SelectMany(section => section.Elements))
            Attempt(element, () => resolved[element] = Resolve(element));
        diagnostics.ThrowIfErrors();
        _warnings.WriteTo(diagnostics);
        return library.Equipment with
        {
            Amplifiers = [.. library.Equipment.Amplifiers, .. _ownTypes],
            Nodes = sites.ToImmutableSortedDictionary(StringComparer.Ordinal),
            Lines = [.. network.Sections.Select(section => new Line
            {
                Link = section.Link,
                From = section.From.Uid,
                Target = PowerTargetOf(section),
                Elements = [.. section.Elements.Select(element => resolved[element])],
            })],
        };
    }

    private static PowerTarget? PowerTargetOf(MultiplexSection section) =>
        section.From is RoadmElement roadm ? roadm.Targets.FirstOrDefault(target => IsEgressDegree(section, target.Key)).Value : null;

    /// <summary>A degree is named by the element beside the ROADM, which may be one that GNPy's auto-design would insert.</summary>
    private static bool IsEgressDegree(MultiplexSection section, string uid)
    {
        string next = (section.Elements.FirstOrDefault() ?? section.To).Uid;
        return uid == next || uid == $"Edfa_booster_{section.From.Uid}_{next}";
    }

    private static bool IsIngressDegree(MultiplexSection section, string uid)
    {
        string last = (section.Elements.LastOrDefault() ?? section.From).Uid;
        return uid == last || uid == $"Edfa_preamp_{section.To.Uid}_{last}";
    }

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

    private RoadmSite SiteOf(RoadmElement roadm, GnpyNetwork network, List<MultiplexSection> arriving, List<MultiplexSection> leaving)
    {
        RoadmType named = library.Roadm(roadm.Variety, roadm.Place);
        RoadmType type = roadm.Adjust?.Invoke(named) ?? named;
        MayChoose(type.Boosters.Concat(type.Preamps), roadm.Place);
        if (roadm.DesignBands.Exists(DiffersFromDesignLoad))
        {
            const string Cure = "Remove it, or give 'SI' the same band.";
            throw roadm.Place.NotModelled($"ROADM '{roadm.Uid}'", "a design band of its own ('design_bands')", Cure);
        }

        IEnumerable<GnpyElement> neighbours = roadm.Next.Union(roadm.Previous);
        string[] transceivers = [.. neighbours.Where(other => network.NodeOf(other) == roadm).Select(other => other.Uid)];

        // Null for the add or drop side, which is named by a transceiver.
        string? LinkAt(List<MultiplexSection> sections, Func<MultiplexSection, string, bool> isDegree, string uid)
        {
            if (transceivers.Contains(uid))
                return null;
            if (sections.Find(section => isDegree(section, uid)) is { } found)
                return found.Link;
            string cause = $"ROADM '{roadm.Uid}' has a setting for the degree '{uid}', which is not connected to it that way.";
            throw roadm.Place.Error(cause, "Give the uid of the element beside the ROADM.");
        }

        foreach (string uid in roadm.Targets.Keys)
            LinkAt(leaving, IsEgressDegree, uid);
        RequireKnownImpairments(roadm, type);
        return new RoadmSite
        {
            Roadm = type == library.Equipment.Roadms[0] ? null : type,
            TransceiverUid = transceivers.FirstOrDefault(),
            DegreeImpairments = [.. roadm.Impairments.Select(path => new DegreeImpairment
            {
                FromLink = LinkAt(arriving, IsIngressDegree, path.From),
                ToLink = LinkAt(leaving, IsEgressDegree, path.To),
                ImpairmentId = path.Id,
            })],
        };
    }

    private static void RequireKnownImpairments(RoadmElement roadm, RoadmType type)
    {
        foreach ((_, _, int id) in roadm.Impairments)
        {
            if (type.Impairments.Any(known => known.Id == id))
                continue;
            string cause = FormattableString.Invariant($"ROADM '{roadm.Uid}' names path impairment {id}, which its type lacks.");
            throw roadm.Place.Error(cause, "Correct the id.");
        }
    }

    private bool DiffersFromDesignLoad((double MinThz, double MaxThz) band)
    {
        DesignLoad load = library.Equipment.DesignLoad;
        return Math.Abs(band.MinThz - load.MinThz) > SameThz || Math.Abs(band.MaxThz - load.MaxThz) > SameThz;
    }

    private LineElement Resolve(InlineElement element)
    {
        LineElement stated = element.Stated;
        if (element.HasTilt)
        {
            const string Cause = "Gain tilt is not modelled, so these amplifiers count as flat";
            _warnings.Add(element.Place, Cause, element.Uid, "Allow for it with --margin-db.");
        }

        if (stated.Fibre is { } fibre)
        {
            FibreType named = library.Fibre(fibre.Type!, element.Place);
            FibreType own = element.AdjustFibre?.Invoke(named) ?? named;
            return own == named ? stated : stated with { Fibre = fibre with { OwnType = own } };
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
        if (low < high)
            return equipment with { BandMinThz = low, BandMaxThz = high };
        const string Feature = "several bands: its amplifiers and transceivers share no spectrum";
        throw new Place(library.File!, Line: null).NotModelled("The network", Feature, "Plan one band at a time.");
    }
}
