namespace Lumehop.Model;

/// <summary>All that the coherent model needs beside the network. A new instance holds the built-in figures.</summary>
public sealed record CoherentEquipment
{
    public ImmutableArray<TransceiverPart> Transceivers
    {
        get;
        init => field = NamedList.Distinct(value, part => part.Name, "transceiver");
    } = BuiltInEquipment.Transceivers;

    /// <summary>The first is that of a link which names none.</summary>
    public ImmutableArray<FibreType> Fibres
    {
        get;
        init => field = NamedList.Distinct(value, type => type.Name, "fibre type");
    } = BuiltInEquipment.Fibres;

    public ImmutableArray<AmplifierType> Amplifiers
    {
        get;
        init => field = NamedList.Distinct(value, type => type.Name, "amplifier type");
    } = BuiltInEquipment.Amplifiers;

    /// <summary>The sets of amplifiers that are sold as one. If there are none, auto-design chooses for each band alone.</summary>
    public ImmutableArray<MultibandType> MultibandAmplifiers
    {
        get;
        init => field = NamedList.Distinct(value, type => type.Name, "multi-band amplifier type");
    } = [];

    /// <summary>The first is that of a node which states none.</summary>
    public ImmutableArray<RoadmType> Roadms
    {
        get;
        init => field = NamedList.Distinct(value, type => type.Name, "ROADM type");
    } = BuiltInEquipment.Roadms;

    public SpanRules Spans { get; init; } = BuiltInEquipment.Spans;

    public DesignLoad DesignLoad { get; init; } = new();

    /// <summary>
    /// The combs of the whole design load, where a node states none. Empty takes one for each of <see cref="Bands"/>, or else the
    /// range of <see cref="DesignLoad"/>.
    /// </summary>
    public ImmutableArray<DesignBand> DesignBands { get; init; } = [];

    /// <summary>The low edge of the spectrum that lightpaths may take.</summary>
    public double BandMinThz { get; init => field = Require.Between(value, 150, 250); } = 191.325;

    /// <summary>The high edge of the spectrum that lightpaths may take.</summary>
    public double BandMaxThz { get; init => field = Require.Between(value, 150, 250); } = 196.125;

    /// <summary>The named bands within that spectrum, which <see cref="WithBands"/> sets. Empty makes it all one band.</summary>
    public ImmutableArray<OpticalBand> Bands { get; init => field = NamedList.Distinct(value, band => band.Name, "band"); } = [];

    /// <summary>The system margin: what a lightpath needs above its mode's OSNR.</summary>
    public double MarginDb { get; init => field = Require.Between(value, 0, 100); } = 2;

    /// <summary>The penalty for each ROADM that a lightpath crosses between its two ends.</summary>
    public double FilterPenaltyDb { get; init => field = Require.Between(value, 0, 20); } = BuiltInEquipment.FilterPenaltyDb;

    public NliPower NliPower { get; init; }

    /// <summary>Null turns it on where there are several bands or any pump. A fibre with pumps always has it.</summary>
    public RamanTransfer? RamanTransfer { get; init; }

    /// <summary>Null takes the profile form where there are several bands or any pump, and otherwise the analytic one.</summary>
    public NliForm? NliForm { get; init; }

    /// <summary>Directions of links whose elements are known. Any other is one fibre of its link's length, loss and type.</summary>
    public ImmutableArray<Line> Lines { get; init; } = [];

    /// <summary>Nodes with equipment of their own, by name.</summary>
    public ImmutableSortedDictionary<string, RoadmSite> Nodes { get; init => field = value.WithComparers(StringComparer.Ordinal); } =
        ImmutableSortedDictionary.Create<string, RoadmSite>(StringComparer.Ordinal);

    /// <summary>What is bought beside the transceivers. A kind that has no part here is neither priced nor listed.</summary>
    public ImmutableArray<CommonPart> CommonParts { get; init => field = NamedList.Distinct(value, part => part.Name, "part"); } = [];

    /// <summary>Whether Raman transfer is too strong to leave out unasked.</summary>
    internal bool NeedsRaman => Bands.Length > 1 || HasPumps;

    internal bool StatesPorts => Transceivers.Any(part => !part.ClientPorts.IsEmpty);

    /// <summary>Whether the type of a client can change a plan or its bill.</summary>
    internal bool TellsClientsApart => StatesPorts || Prices(CommonPartKind.ClientOptic);

    internal bool HasPumps => Lines.Any(line => line.Elements.Any(element => element.Fibre is { Pumps.IsEmpty: false }));

    /// <summary>
    /// This equipment with the named bands: its own, or the built-in C and L. A transceiver that states no tuning range becomes C only,
    /// and L brings the built-in parts for it.
    /// </summary>
    /// <exception cref="ModelException">A name is not that of a band.</exception>
    public CoherentEquipment WithBands(params IEnumerable<string> names) => BuiltInBands.Light(this, names);

    /// <summary>The low edge of slot 1.</summary>
    internal double LowestSlotThz => new SpectrumBand(BandMinThz, BandMaxThz).MinThz;

    internal int SlotsBelow(double thz) => (int)Math.Ceiling(((thz - LowestSlotThz) * 1000 / SpectrumBand.SlotGhz) - 1e-6);

    /// <summary>The bands that are lit on a link.</summary>
    internal IEnumerable<OpticalBand> BandsOn(Link link) => Bands.Where(band => link.Bands.IsEmpty || link.Bands.Any(band.IsNamed));

    /// <summary>Some design bands, or else the design load's, and a full comb for each named band that holds none of them.</summary>
    internal IEnumerable<DesignBand> Completed(IReadOnlyList<DesignBand> stated)
    {
        IReadOnlyList<DesignBand> known = stated.Count > 0 ? stated : [DesignLoad.Band];

        // A design load that was stretched over several bands is the comb of none of them.
        known = [.. known.Where(comb => Bands.Count(band => comb.MinThz < band.MaxThz && comb.MaxThz > band.MinThz) <= 1)];
        double halfSpacingThz = DesignLoad.SpacingGhz / 2000;
        IEnumerable<DesignBand> added = Bands
            .Where(band => !known.Any(comb => comb.MinThz < band.MaxThz && comb.MaxThz > band.MinThz))
            .Select(band => new DesignBand
            {
                MinThz = Math.Round(Math.Max(band.MinThz - halfSpacingThz, 150), 9),
                MaxThz = Math.Round(Math.Max(band.MaxThz - halfSpacingThz, 150), 9),
            });
        return known.Concat(added).OrderBy(comb => comb.MinThz);
    }

    internal bool Prices(CommonPartKind kind) => CommonParts.Any(part => part.Kind == kind);

    /// <summary>The part of a kind for one use, or else the one for any use.</summary>
    internal CommonPart? CommonPartOf(CommonPartKind kind, string? use = null) =>
        CommonParts.FirstOrDefault(part => part.Kind == kind && part.For == use)
            ?? CommonParts.FirstOrDefault(part => part.Kind == kind && part.For is null);

    /// <summary>The optic for a client's type, or else for its rate. A bare rate may also take the first of that rate.</summary>
    internal CommonPart? OpticFor(Client client)
    {
        CommonPart? First(Func<Client, bool> matches) =>
            CommonParts.FirstOrDefault(part => part.Kind == CommonPartKind.ClientOptic && matches(ClientTypes.OfPort(part.For!)));
        return First(optic => optic == client)
            ?? First(optic => optic.Gbps == client.Gbps && (optic.Type is null || client.Type is null));
    }

    internal MultibandType? FindMultiband(string name) => MultibandAmplifiers.FirstOrDefault(type => type.Name == name);

    /// <summary>The fibre type of a name, or the first for null.</summary>
    internal FibreType FibreNamed(string? name) =>
        (name is null ? Fibres.FirstOrDefault() : FindFibre(name))
            ?? NamedList.Find(Fibres, type => type.Name, name ?? "default", "fibre type");

    /// <summary>The type of that name, or the one that a name such as G.652 stands for. Null if there is neither.</summary>
    internal FibreType? FindFibre(string name) => Fibres.FirstOrDefault(type => type.Name == name) ?? ItuFibres.Find(Fibres, name);

    internal AmplifierType AmplifierNamed(string name) => NamedList.Find(Amplifiers, type => type.Name, name, "amplifier type");

    /// <summary>The ROADM at a node, or null if it has none.</summary>
    internal RoadmType? RoadmAt(Node node) => (node.Type, Nodes.GetValueOrDefault(node.Name)) switch
    {
        (NodeType.Ila, _) or (_, { HasRoadm: false }) => null,
        (_, { Roadm: { } own }) => own,
        _ => Roadms.FirstOrDefault() ?? throw new ModelException($"The equipment has no ROADM type, and node '{node.Name}' needs one."),
    };
}
