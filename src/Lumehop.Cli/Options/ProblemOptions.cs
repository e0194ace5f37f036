using System.CommandLine;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Planning;
using static Lumehop.Cli.Options.OptionFactory;

namespace Lumehop.Cli.Options;

/// <summary>The options that describe a problem. Each command offers those that it needs.</summary>
internal sealed class ProblemOptions
{
    public SettingOptions Settings { get; } = new();

    public Option<string?> Network { get; } = File(
        "--network",
        "Links (from,to,km), a workbook, a fibre map (GeoJSON, KML, KMZ, OFDS), GML, GraphML, JSON, Net2Plan, SNDlib or min-RWA.",
        required: true);

    public Option<string?> Nodes { get; } = File("--nodes", "Nodes: name,lat,lon[,type].");

    public Option<string?> Traffic { get; } =
        File("--traffic", "Demands: from,to,count, a matrix, or a file of another format. Default: those in the network file.");

    public Option<string?> Columns { get; } =
        File("--columns", "What your own headings mean: heading,means, with a column's name, keep or ignore.");

    public Option<string?> TrafficUnit { get; } =
        Choice<TrafficUnit>("--traffic-unit", "What volumes with no unit mean: count (default) or gbps.");

    public Option<double?> TrafficScale { get; } =
        Positive("--traffic-scale", "X", "Multiply each volume by this. Counts are then rounded up. Default: 1.", 1e12);

    public Option<double?> RouteFactor { get; } = Positive(
        "--route-factor", "X", "Fibre km for each great-circle km, where no length is stated. Default: 1.4 for tables, else 1.", 10);

    public Option<double?> LinkKm { get; } =
        Positive("--link-km", "KM", "The length of links with neither a length nor coordinates. Default: estimated.", Limits.LinkKm);

    public Option<double?> JoinKm { get; } = NotNegative(
        "--join-km", "KM", "For a fibre map: join a line to a site or another line this near. Default: 0.1.", InputRules.MostJoinKm);

    public Option<string?> Equipment { get; } = File("--equipment", "Parameters and prices, as JSON or xlsx. Default: built in.");

    public Option<string?> SimParams { get; } =
        File("--sim-params", "For coherent: GNPy's simulation parameters, which set Raman transfer and the form of NLI.");

    public Option<string[]> ExtraEquipment { get; } = Files("--extra-equipment", "A GNPy library that adds to the main one. Repeatable.");

    public Option<string[]> ExtraConfig { get; } = Files("--extra-config", "An amplifier's file that a GNPy library names. Repeatable.");

    public Option<string?> Regenerators { get; } =
        File("--regenerators", "Given pools: node,regenerators. Default: any number at any node.");

    public Option<string?> Transceivers { get; } =
        File("--transceivers", "All ports of each node: node,transceivers. The spare ones regenerate.");

    public Option<int?> Demands { get; } =
        Whole("--demands", "Draw this many connections in proportion to the traffic.", 1, Limits.Connections);

    public Option<long?> TrafficSeed { get; } = Seed("--traffic-seed", "The seed of that draw. Default: 1.");

    public Option<bool> Spread { get; } = Flag("--spread", "Vary each amplifier's noise figure and each node's crosstalk, from --seed.");

    public Option<double?> MarginDb { get; } =
        NotNegative("--margin-db", "DB", "For coherent: the system margin above each mode's OSNR. Default: the equipment's.", 100);

    public Option<string?> NliPower { get; } =
        Choice<NliPower>("--nli-power", "For coherent: what drives interference, total power (default, as GNPy 2.14) or signal alone.");

    public Option<string?> Bands { get; } =
        Text("--bands", "C,L", "For coherent: the bands to light. Default: the equipment's, or those that the links name, or C.");

    public Option<string?> SpareRegenerators { get; } = File("--spare-regenerators", "Installed and unused, so free: node,regenerators.");

    public Option<string?> Stock { get; } = File("--stock", "Unused parts, which are used before any is bought: node,part,quantity.");

    public Option<string?> Retire { get; } =
        Text("--retire", "ID,…|FILE", "With --existing: end these services. What they free becomes stock.");

    public Option<string?> Reroute { get; } = Text("--reroute", "ID,…", "With --existing: plan these services anew, round --avoid.");

    public Option<string?> Avoid { get; } = Text("--avoid", "X,…", "For --reroute: nodes, spans, SRLGs, or sections as A-B.");

    public Option<string?> Candidates { get; } =
        File("--candidates", "Fibre pairs, new routes and L bands for sale: from,to,kind,price[,km].");

    public Option<string?> Buy { get; } = File("--buy", "Candidates that are bought, whether or not they pay off.");

    public Option<string?> Existing { get; } =
        File("--existing", "An earlier plan, or a table of live circuits. See --may-move. With a plan, --network may be left out.");

    public Option<string?> TrafficIs { get; } =
        Choice<TrafficScope>("--traffic-is", "With --existing: new demands (default), or a total that includes the live ones.");

    public Option<bool> KeepInvalid { get; } =
        Flag("--keep-invalid", "With --existing: keep live circuits whose only fault is their quality.");

    /// <summary>The options that say how to read the network and its traffic.</summary>
    public IEnumerable<Option> Sources => [Network, Nodes, Traffic, Columns, TrafficUnit, TrafficScale, RouteFactor, LinkKm, JoinKm];

    /// <summary>The files that GNPy takes besides a network, a library and requests.</summary>
    public IEnumerable<Option> GnpyFiles => [SimParams, ExtraEquipment, ExtraConfig];

    /// <summary>In the order of the help. A setting that has no place of its own follows the margin.</summary>
    public IEnumerable<Option> All =>
    [
        .. Sources, .. Settings.Of(SettingTable.Qot, SettingTable.ReachKm), Equipment, .. Settings.Of(SettingTable.Wavelengths),
        Regenerators, Transceivers, .. Settings.Of(SettingTable.Duplex), Demands, TrafficSeed, Spread, Bands, MarginDb, NliPower,
        .. Settings.Of(SettingTable.All.Except([SettingTable.Qot, SettingTable.ReachKm, SettingTable.Wavelengths, SettingTable.Duplex])),
        .. GnpyFiles, SpareRegenerators, Stock, Candidates, Buy, Existing, TrafficIs, KeepInvalid, Retire, Reroute, Avoid,
    ];

    public ProblemInputs Read(ParseResult parsed, PlanOptions options, Func<string, Stream?>? openFile = null) =>
        Read(parsed, options.Seed, openFile) with { FewestWavelengths = options.Minimize is [Objective.Wavelengths, ..] };

    /// <param name="seed">What <see cref="Spread"/> draws from.</param>
    public ProblemInputs Read(ParseResult parsed, long? seed = null, Func<string, Stream?>? openFile = null) =>
        Settings.Read(parsed, WithChanges(parsed, ReadFiles(parsed, seed) with { OpenFile = openFile }));

    private ProblemInputs ReadFiles(ParseResult parsed, long? seed) => new()
    {
        NetworkFile = parsed.GetValue(Network),
        ExistingFile = parsed.GetValue(Existing),
        TrafficIs = ValueOf<TrafficScope>(parsed, TrafficIs),
        KeepInvalid = parsed.GetValue(KeepInvalid),
        NodesFile = parsed.GetValue(Nodes),
        ColumnsFile = parsed.GetValue(Columns),
        TrafficFile = parsed.GetValue(Traffic),
        EquipmentFile = parsed.GetValue(Equipment),
        SimParamsFile = parsed.GetValue(SimParams),
        ExtraEquipmentFiles = [.. parsed.GetValue(ExtraEquipment) ?? []],
        ExtraConfigFiles = [.. parsed.GetValue(ExtraConfig) ?? []],
        RegeneratorsFile = parsed.GetValue(Regenerators),
        TransceiversFile = parsed.GetValue(Transceivers),
        TrafficUnit = ValueOf<TrafficUnit>(parsed, TrafficUnit),
        TrafficScale = parsed.GetValue(TrafficScale),
        RouteFactor = parsed.GetValue(RouteFactor),
        LinkKm = parsed.GetValue(LinkKm),
        JoinKm = parsed.GetValue(JoinKm),
        Demands = parsed.GetValue(Demands),
        TrafficSeed = parsed.GetValue(TrafficSeed),
        Bands = parsed.GetValue(Bands),
        MarginDb = parsed.GetValue(MarginDb),
        NliPower = ValueOf<NliPower>(parsed, NliPower),
        SpareRegeneratorsFile = parsed.GetValue(SpareRegenerators),
        StockFile = parsed.GetValue(Stock),
        CandidatesFile = parsed.GetValue(Candidates),
        BuyFile = parsed.GetValue(Buy),
        SpreadSeed = parsed.GetValue(Spread) ? seed : null,
    };

    private ProblemInputs WithChanges(ParseResult parsed, ProblemInputs inputs)
    {
        string? retireFile = parsed.GetValue(Retire) is { } value && IsFile(value, inputs.InputFiles) ? value : null;
        return inputs with
        {
            Retire = retireFile is null ? Names(parsed, Retire) : [],
            RetireFile = retireFile,
            Reroute = Names(parsed, Reroute),
            Avoid = Names(parsed, Avoid),
        };
    }

    /// <summary>The list is one row of CSV, so a name that has a comma goes in quotation marks.</summary>
    private static ImmutableArray<string> Names(ParseResult parsed, Option<string?> option)
    {
        if (parsed.GetValue(option) is not { } list)
            return [];
        IEnumerable<string> cells = list.StartsWith('"') || list.Contains(",\"", StringComparison.Ordinal)
            ? CsvGrid.Parse(option.Name, $"sep=,\n{list}").Rows.SelectMany(row => row.Cells)
            : list.Split(',', StringSplitOptions.TrimEntries);
        ImmutableArray<string> names = [.. cells.Where(cell => cell.Length > 0)];
        return names.IsEmpty ? throw new ModelException($"{option.Name} names nothing. Give names with commas between.") : names;
    }

    /// <summary>A table that is missing is reported as a file, and not as an unknown id.</summary>
    private static bool IsFile(string value, InputFiles files) =>
        files.Exists(value) || Path.GetExtension(value) is ".csv" or ".tsv" or ".txt" or ".xls" or ".xlsx";
}
