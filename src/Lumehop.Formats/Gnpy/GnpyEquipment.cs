using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Joins a library and the elements of a network into the equipment of a problem.</summary>
internal sealed class GnpyEquipment(GnpyLibrary library, Diagnostics diagnostics)
{
    private readonly GroupedWarnings _warnings = new();
    private readonly List<AmplifierType> _ownTypes = [];
    private readonly GnpyBands _bands = new(library.Equipment);
    private readonly HashSet<string> _reported = [];

    /// <param name="network">Null for a network of another format.</param>
    public CoherentEquipment Build(GnpyNetwork? network)
    {
        CoherentEquipment equipment = network is null ? library.Equipment : Describe(network);
        if (!library.IsGnpy)
        {
            bool isMultiband = equipment.Lines.Any(line => line.Elements.Any(element => element.Amplifier is { Multiband: true }));
            return network is not null && isMultiband && equipment.Bands.IsEmpty ? equipment.WithBands("C", "L") : equipment;
        }

        Place file = new(library.File!, Line: null);
        _bands.AddCandidates(library.Equipment.Amplifiers.Where(type => type.AllowedForDesign));
        if (HasSeveralBands(equipment))
            MayChoose(equipment.MultibandAmplifiers.Where(type => type.AllowedForDesign).Select(type => type.Name), file);
        if (network is null)
        {
            if (ServedBands(file, "every link") is { IsEmpty: false } served)
                equipment = equipment with { DesignBands = served };
            _warnings.WriteTo(diagnostics);
            _bands.AddLine(equipment.DesignBands, named: [], isSingleBand: false);
            MayChoose(equipment.Roadms.Take(1).SelectMany(roadm => roadm.Boosters.Concat(roadm.Preamps)), file);
        }

        return _bands.Apply(equipment)
            ?? throw file.Error("The amplifiers and transceivers share no spectrum.", "Check their 'f_min', 'f_max' and 'frequency'.");
    }

    private static bool HasSeveralBands(CoherentEquipment equipment) =>
        equipment.DesignBands.Length > 1
        || equipment.Nodes.Values.Any(site => site.DesignBands.Length > 1)
        || equipment.Lines.Any(line => line.DesignBands.Length > 1 || line.Elements.Any(element => element.Amplifier?.Multiband == true));

    private static ImmutableArray<DesignBand> StatedDegreeBands(MultiplexSection section) =>
        section.From.DegreeBands.Where(degree => AutoDesignNames.IsEgressDegree(section, degree.Key))
            .Select(degree => degree.Value)
            .FirstOrDefault([]);

    private static void RequireKnownDegrees(GnpyElement node, IEnumerable<MultiplexSection> leaving)
    {
        bool IsDegree(string uid) =>
            node.Next.Exists(next => next.Uid == uid) || leaving.Any(section => AutoDesignNames.IsEgressDegree(section, uid));

        if (node.DegreeBands.Keys.FirstOrDefault(uid => !IsDegree(uid)) is { } unknown)
        {
            string cause = $"'{node.Uid}' has design bands for the degree '{unknown}', which does not follow it.";
            throw node.Place.Error(cause, "Give the uid of the next element.");
        }
    }

    private CoherentEquipment Describe(GnpyNetwork network)
    {
        ILookup<GnpyElement, MultiplexSection> leaving = network.Sections.ToLookup(section => section.From);
        ILookup<GnpyElement, MultiplexSection> arriving = network.Sections.ToLookup(section => section.To);
        RoadmSite SiteAt(GnpyElement node)
        {
            RequireKnownDegrees(node, leaving[node]);
            RoadmSite site = node is RoadmElement roadm
                ? SiteOf(roadm, network, [.. arriving[node]], [.. leaving[node]])
                : new RoadmSite { HasRoadm = false, TransceiverUid = node.Uid };
            return site with { DesignBands = node.DesignBands };
        }

        Dictionary<string, RoadmSite> sites = [];
        Dictionary<GnpyElement, LineElement> resolved = [];
        foreach (GnpyElement node in network.Nodes)
            Attempt(node, () => sites[node.Uid] = SiteAt(node));
        foreach (InlineElement element in network.Sections.SelectMany(section => section.Elements))
            Attempt(element, () => resolved[element] = Resolve(element));
        diagnostics.ThrowIfErrors();
        foreach (MultiplexSection section in network.Sections)
            Attempt(section.From, () => AddBands(section));
        diagnostics.ThrowIfErrors();
        CoherentEquipment described = library.Equipment with
        {
            Amplifiers = [.. library.Equipment.Amplifiers, .. _ownTypes],
            Nodes = sites.ToImmutableSortedDictionary(StringComparer.Ordinal),
            Lines = [.. network.Sections.Select(section => new Line
            {
                Link = section.Link,
                From = section.From.Uid,
                Target = PowerTargetOf(section),
                DesignBands = DegreeBandsOf(section),
                Elements = [.. section.Elements.Select(element => resolved[element])],
            })],
        };
        _warnings.WriteTo(diagnostics);
        return described;
    }

    private PowerTarget? PowerTargetOf(MultiplexSection section)
    {
        if (section.From is not RoadmElement roadm)
            return null;
        string[] degrees = [.. roadm.Targets.Keys.Where(uid => AutoDesignNames.IsEgressDegree(section, uid))];
        if (AutoDesignNames.Booster(section) is not null && degrees is [var only] && only == section.Elements[0].Uid)
        {
            const string Cause = "Unlike GNPy, Lumehop applies a degree's target that is keyed by a fibre to the booster before that fibre";
            _warnings.Add(roadm.Place, Cause, only, "For GNPy to apply it too, state the booster and key the target by it.");
        }

        // The booster's own name wins over the fibre's, as it is the one that GNPy reads.
        return degrees.MaxBy(uid => uid.Length) is { } degree ? roadm.Targets[degree] : null;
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
            LinkAt(leaving, AutoDesignNames.IsEgressDegree, uid);
        RequireKnownImpairments(roadm, type);
        return new RoadmSite
        {
            Roadm = type == library.Equipment.Roadms[0] ? null : type,
            TransceiverUid = transceivers.FirstOrDefault(),
            DegreeImpairments = [.. roadm.Impairments.Select(path => new DegreeImpairment
            {
                FromLink = LinkAt(arriving, AutoDesignNames.IsIngressDegree, path.From),
                ToLink = LinkAt(leaving, AutoDesignNames.IsEgressDegree, path.To),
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

    private ImmutableArray<DesignBand> DegreeBandsOf(MultiplexSection section)
    {
        if (StatedDegreeBands(section) is { IsEmpty: false } stated)
            return stated;
        bool isBare = section.From.DesignBands.IsEmpty && section.Elements.TrueForAll(element => element.Stated.Amplifier is null);
        return isBare ? ServedBands(section.From.Place, section.Link) : [];
    }

    /// <summary>
    /// The library's design bands that auto-design can amplify, for a line with no amplifier of its own. Empty if that is all of
    /// them, or none.
    /// </summary>
    private ImmutableArray<DesignBand> ServedBands(Place place, string line)
    {
        CoherentEquipment equipment = library.Equipment;
        IEnumerable<string> members = equipment.MultibandAmplifiers.Where(set => set.AllowedForDesign).SelectMany(set => set.Amplifiers);
        IEnumerable<AmplifierType> allowed = equipment.Amplifiers.Where(type => type.AllowedForDesign || members.Contains(type.Name));
        ImmutableArray<DesignBand> served = [.. equipment.DesignBands.Where(band => allowed.Any(band.IsCoveredBy))];
        if (served.IsEmpty || served.Length == equipment.DesignBands.Length)
            return [];
        const string Cause = "No amplifier type that is allowed for design covers one of the 'SI' bands, so that band stays dark on";
        _warnings.Add(place, Cause, line, "To light it, narrow the entry, or allow such a type.");
        return served;
    }

    private void AddBands(MultiplexSection section)
    {
        InlineElement[] amplifiers = [.. section.Elements.Where(element => element.Stated.Amplifier is not null)];
        InlineElement? single = Array.Find(amplifiers, element => !element.Stated.Amplifier!.Multiband);
        if (single is not null && Array.Find(amplifiers, element => element.Stated.Amplifier!.Multiband) is { } multiband)
        {
            string cause = $"The 'Edfa' '{single.Uid}' is on one line with the 'Multiband_amplifier' '{multiband.Uid}'.";
            throw single.Place.Error(cause, "Make all the amplifiers of a line one kind.");
        }

        ImmutableArray<DesignBand> stated = DegreeBandsOf(section) is { IsEmpty: false } own ? own : section.From.DesignBands;
        _bands.AddLine(stated, [.. amplifiers.SelectMany(NamedTypes)], isSingleBand: single is not null);
    }

    private IEnumerable<AmplifierType> NamedTypes(InlineElement element) => element.Stated.Amplifier switch
    {
        { Members: [_, ..] members } => members.Select(member => library.Amplifier(member.Type!, element.Place)),
        { Type: { } name } => library.Members(name, element.Place).Select(type => element.AdjustAmplifier?.Invoke(type) ?? type),
        _ => [],
    };

    private LineElement Resolve(InlineElement element)
    {
        LineElement stated = element.Stated;
        IEnumerable<AmplifierSetting> settings = stated.Amplifier is { } whole ? whole.Members.Prepend(whole) : [];
        if (stated.Fibre?.PadDb < 0 || settings.Any(setting => setting.OutputLossDb < 0))
        {
            const string Cause = "As in GNPy, a negative attenuation counts as gain with no noise, which no attenuator gives";
            _warnings.Add(element.Place, Cause, element.Uid, "Check its sign.");
        }

        return stated switch
        {
            { Fibre: { } fibre } => stated with { Fibre = ResolveFibre(element, fibre) },
            { Amplifier: { } amplifier } => stated with { Amplifier = ResolveAmplifier(element, amplifier) },
            _ => stated,
        };
    }

    private FibreSection ResolveFibre(InlineElement element, FibreSection fibre)
    {
        (string name, Place place) = (fibre.Type!, element.Place);
        FibreType named = element.IsRamanFibre ? library.RamanFibre(name, place) : library.Fibre(name, place);
        FibreType own = element.AdjustFibre?.Invoke(named) ?? named;

        // GNPy lets an area overrule a gamma, but the pieces of a fibre that it splits inherit the gamma alone.
        if (own.GammaPerWKm is not null && named.EffectiveAreaUm2 is { } area && fibre.LengthKm < library.Equipment.Spans.MaxLengthKm)
        {
            const string Cause = "As in GNPy, the 'gamma' of a fibre of one span has no effect where its type has an 'effective_area'";
            _warnings.Add(place, Cause, element.Uid, "Give the fibre an 'effective_area' instead.");
            own = own with { EffectiveAreaUm2 = area, GammaPerWKm = null };
        }

        // In GNPy every pump loses the output connector, whichever end it enters at.
        double passed = Math.Pow(10, -(fibre.ConnectorOutDb ?? library.Equipment.Spans.ConnectorOutDb) / 10);
        return fibre with
        {
            OwnType = own == library.Equipment.FindFibre(name) ? null : own,
            Pumps = [.. fibre.Pumps.Select(pump => pump with { PowerMw = pump.PowerMw * passed })],
        };
    }

    private AmplifierSetting ResolveAmplifier(InlineElement element, AmplifierSetting amplifier)
    {
        if (amplifier.Type is not { } name)
        {
            MayChoose(amplifier.Candidates, element.Place);
            return amplifier;
        }

        if (amplifier.Multiband)
        {
            ImmutableArray<string> members = library.Multiband(name, element.Place).Amplifiers;
            if (amplifier.Members.FirstOrDefault(member => !members.Contains(member.Type!)) is not { } stranger)
                return amplifier;
            throw element.Place.Error($"Multi-band type '{name}' has no member '{stranger.Type}'.", $"Use {Listing.Of(members)}.");
        }

        AmplifierType type = library.Amplifier(name, element.Place);
        if (element.AdjustAmplifier is null)
            return amplifier;
        type = element.AdjustAmplifier(type) with { Name = $"{name} at {element.Uid}", AllowedForDesign = false };
        type.RequireComplete(library.Equipment);
        _ownTypes.Add(type);
        return amplifier with { Type = type.Name };
    }

    private void MayChoose(IEnumerable<string> names, Place place) =>
        _bands.AddCandidates(names.SelectMany(name => library.Members(name, place)));
}
