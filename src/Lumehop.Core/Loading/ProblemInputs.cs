using System.Diagnostics.CodeAnalysis;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop;

/// <summary>The files and choices that make a <see cref="Problem"/>. Whatever is null takes its default.</summary>
public sealed record ProblemInputs
{
    private readonly string? _networkFile;

    /// <summary>
    /// Opens each file by the name that is given here, in place of the disk. It returns a new stream on every call, which the loader
    /// disposes, or null if it has no such file. It is also asked for the files that GNPy's network and library have beside them.
    /// </summary>
    public Func<string, Stream?>? OpenFile { get; init; }

    /// <summary>It may be left out only if <see cref="ExistingFile"/> is a plan, which then gives the network.</summary>
    [AllowNull]
    public string NetworkFile { get => _networkFile ?? ExistingFile ?? ""; init => _networkFile = value; }

    /// <summary>An earlier plan or a table of live circuits, which never move. A plan also gives each choice that is null here.</summary>
    public string? ExistingFile { get; init; }

    /// <summary>Whether the traffic includes the live circuits. By default it is all new.</summary>
    public TrafficScope? TrafficIs { get; init; }

    /// <summary>Whether to keep live circuits whose only fault is their quality.</summary>
    public bool KeepInvalid { get; init; }

    /// <summary>Whether wavelengths will be minimised first, so that an earlier plan's number of them is not kept.</summary>
    public bool FewestWavelengths { get; init; }

    public string? NodesFile { get; init; }

    /// <summary>A table of <c>heading,means</c>, which says what the user's own headings mean in every other table.</summary>
    public string? ColumnsFile { get; init; }

    /// <summary>Null takes the traffic inside the network file, if it has any.</summary>
    public string? TrafficFile { get; init; }

    /// <summary>
    /// In Lumehop's format or GNPy's. Null takes the eqpt_config.json beside a GNPy network, or else the built-in equipment.
    /// </summary>
    public string? EquipmentFile { get; init; }

    /// <summary>GNPy libraries that add to the main one. A name stays with the first library that has it.</summary>
    public ImmutableArray<string> ExtraEquipmentFiles { get; init; } = [];

    /// <summary>GNPy's amplifier configurations that do not lie beside the library that names them.</summary>
    public ImmutableArray<string> ExtraConfigFiles { get; init; } = [];

    /// <summary>GNPy's simulation parameters, which set Raman transfer and the form of NLI. Null takes a bundle's, if it has any.</summary>
    public string? SimParamsFile { get; init; }

    /// <summary>The pool of regenerators at each node.</summary>
    public string? RegeneratorsFile { get; init; }

    /// <summary>All transceiver ports of each node. Those that the traffic leaves spare are its pool.</summary>
    public string? TransceiversFile { get; init; }

    /// <summary>
    /// The default is the reach model if <see cref="ReachKm"/> is given, ideal for a min-RWA file, coherent for GNPy's files or traffic
    /// in Gb/s, and otherwise OOK.
    /// </summary>
    public QotModel? Qot { get => Stated.Get(SettingTable.Qot); init => Stated = Stated.With(SettingTable.Qot, value); }

    public double? ReachKm { get => Stated.Get(SettingTable.ReachKm); init => Stated = Stated.With(SettingTable.ReachKm, value); }

    /// <summary>
    /// Channels in each fibre. By default the joint search takes 96 unless wavelengths come first; then, like the paper's algorithms, it
    /// finds the fewest.
    /// </summary>
    public int? Wavelengths { get => Stated.Get(SettingTable.Wavelengths); init => Stated = Stated.With(SettingTable.Wavelengths, value); }

    /// <summary>The default is duplex under the coherent model, unless no link has a way back; and otherwise one-way.</summary>
    public bool? Duplex { get => Stated.Get(SettingTable.Duplex); init => Stated = Stated.With(SettingTable.Duplex, value); }

    /// <summary>How many connections to draw in proportion to the traffic. The default takes the traffic as it is.</summary>
    public int? Demands { get; init; }

    /// <summary>The seed of that draw. The default is 1.</summary>
    public long? TrafficSeed { get; init; }

    /// <summary>The seed from which to vary each amplifier's noise and each node's crosstalk. By default nothing varies.</summary>
    public long? SpreadSeed { get; init; }

    /// <summary>What volumes with no unit mean. The default is connections.</summary>
    public TrafficUnit? TrafficUnit { get; init; }

    /// <summary>What each volume is multiplied by. Connections are then rounded up.</summary>
    public double? TrafficScale { get; init; }

    /// <summary>Fibre km for each great-circle km, where no length is stated. The default is 1.4 for tables, and otherwise 1.</summary>
    public double? RouteFactor { get; init; }

    /// <summary>The length of each link that neither states one nor has coordinates at both ends. By default it is estimated.</summary>
    public double? LinkKm { get; init; }

    /// <summary>How near a line of a fibre map must come to a site or to another line to be joined to it. The default is 0.1 km.</summary>
    public double? JoinKm { get; init; }

    /// <summary>The system margin of the coherent model. The default is the equipment's.</summary>
    public double? MarginDb { get; init; }

    /// <summary>Which power drives nonlinear interference. The default is an earlier plan's, or else the equipment's.</summary>
    public NliPower? NliPower { get; init; }

    /// <summary>The bands to light, as in <c>C,L</c>. The default is the equipment's, or else those that the links name.</summary>
    public string? Bands { get; init; }

    /// <summary>The share of each fibre's channels or slots that may be used. The default is 1.</summary>
    public double? MaxFill { get => Stated.Get(SettingTable.MaxFill); init => Stated = Stated.With(SettingTable.MaxFill, value); }

    /// <summary>
    /// Whether a demand may take several carriers even where one mode is fast enough. By default only GNPy's requests may.
    /// </summary>
    public bool? AllowSplit { get => Stated.Get(SettingTable.AllowSplit); init => Stated = Stated.With(SettingTable.AllowSplit, value); }

    /// <summary>The neighbours among which the coherent model judges a lightpath. The default is a full band.</summary>
    public ChannelLoad? Load { get => Stated.Get(SettingTable.Load); init => Stated = Stated.With(SettingTable.Load, value); }

    /// <summary>Whether a service may ride several carriers in turn, changing at hubs. The default is no.</summary>
    public bool? Groom
    {
        get => Stated.Get(SettingTable.Groom);
        init => Stated = Stated.With(SettingTable.Groom, value);
    }

    /// <summary>Whether a lightpath's mode must also work on the worst channel of its band, as in GNPy. The default is no.</summary>
    public bool? WorstChannel
    {
        get => Stated.Get(SettingTable.WorstChannel);
        init => Stated = Stated.With(SettingTable.WorstChannel, value);
    }

    /// <summary>How many live circuits may move. The default is none, whatever the earlier plan allowed.</summary>
    public int? MayMove
    {
        get => Stated.Get(SettingTable.MayMove);
        init => Stated = Stated.With(SettingTable.MayMove, value);
    }

    /// <summary>The 1+1 protection of each demand that states none. The default is none.</summary>
    public Protection? Protection
    {
        get => Stated.Get(SettingTable.Protection);
        init => Stated = Stated.With(SettingTable.Protection, value);
    }

    /// <summary>What becomes of a demand that has no disjoint pair. By default it is blocked.</summary>
    public Unprotectable? Unprotectable
    {
        get => Stated.Get(SettingTable.Unprotectable);
        init => Stated = Stated.With(SettingTable.Unprotectable, value);
    }

    /// <summary>By default a backup has transceivers of its own.</summary>
    public ProtectionStyle? ProtectionStyle
    {
        get => Stated.Get(SettingTable.ProtectionStyle);
        init => Stated = Stated.With(SettingTable.ProtectionStyle, value);
    }

    /// <summary>The regenerators that are installed at each node and unused.</summary>
    public string? SpareRegeneratorsFile { get; init; }

    /// <summary>The parts that lie unused at each node, on top of what an earlier plan left.</summary>
    public string? StockFile { get; init; }

    /// <inheritdoc cref="GrowthOptions.Retire"/>
    public ImmutableArray<string> Retire { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>A list of ids, or a table with an id column, in place of <see cref="Retire"/>.</summary>
    public string? RetireFile { get; init; }

    /// <inheritdoc cref="GrowthOptions.Reroute"/>
    public ImmutableArray<string> Reroute { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <inheritdoc cref="GrowthOptions.Avoid"/>
    public ImmutableArray<string> Avoid { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>Fibre pairs, new routes and L bands that are for sale.</summary>
    public string? CandidatesFile { get; init; }

    /// <summary>Candidates for <see cref="Problem.Buy"/>.</summary>
    internal string? BuyFile { get; init; }

    /// <summary>Holds the values behind the properties that <see cref="SettingTable"/> declares.</summary>
    internal StatedSettings Stated { get; private init; } = StatedSettings.None;

    /// <summary>Empty until <see cref="WithHeadings"/> has read them.</summary>
    internal UserHeadings Headings { get; private init; } = UserHeadings.None;

    internal InputFiles InputFiles => new(OpenFile);

    /// <summary>GNPy's library under its usual name, if the network's folder has one.</summary>
    internal string? LibraryBesideNetwork
    {
        get
        {
            if (string.IsNullOrWhiteSpace(NetworkFile))
                return null;
            string path = Path.Combine(Path.GetDirectoryName(NetworkFile) ?? "", "eqpt_config.json");
            return InputFiles.Exists(path) ? path : null;
        }
    }

    internal bool HasOwnNetwork => _networkFile is not null;

    internal bool StatesPools => RegeneratorsFile is not null || TransceiversFile is not null;

    internal QotModel? StatedQot => Qot ?? (ReachKm is null ? null : QotModel.Reach);

    internal IEnumerable<string> Files => new[]
    {
        NetworkFile, ExistingFile, StockFile, RetireFile, NodesFile, TrafficFile, EquipmentFile ?? LibraryBesideNetwork,
        RegeneratorsFile, TransceiversFile, SpareRegeneratorsFile, ColumnsFile, SimParamsFile, CandidatesFile, BuyFile,
    }.OfType<string>().Concat(ExtraEquipmentFiles).Concat(ExtraConfigFiles);

    /// <summary>Reads <see cref="ColumnsFile"/>, unless that is done.</summary>
    internal ProblemInputs WithHeadings() =>
        ColumnsFile is { } file && Headings == UserHeadings.None ? this with { Headings = UserHeadings.Read(InputFiles, file) } : this;

    internal CellGrid ReadTable(string file, TableKind kind) => TableFile.Read(InputFiles, file, kind, Headings);

    internal ProblemInputs With(ProblemSetting setting, object? value) => this with { Stated = Stated.With(setting, value) };
}
