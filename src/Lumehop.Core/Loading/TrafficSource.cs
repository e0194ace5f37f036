using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop;

internal sealed record Traffic(List<Demand> Demands, List<DisjointGroup> Groups, IReadOnlyList<InputError> Warnings);

/// <summary>The traffic file if one is given, and otherwise the traffic inside the network file, which may be none.</summary>
internal sealed class TrafficSource(ProblemInputs inputs, byte[] networkBytes, AssembledNetwork network, GnpyNetwork? gnpy)
{
    private readonly Diagnostics _serviceDiagnostics = new();
    private (bool Duplex, Traffic Traffic)? _cached;
    private bool _hasSoughtServices;

    /// <summary>Null unless the traffic is GNPy's requests.</summary>
    public GnpyServices? Services
    {
        get
        {
            if (!_hasSoughtServices)
                field = ReadServices();
            _hasSoughtServices = true;
            return field;
        }
    }

    /// <summary>Ids that are not to be made up for rows that have none.</summary>
    public IReadOnlySet<string> TakenIds { get; set => (field, _cached) = (value, null); } = ImmutableHashSet<string>.Empty;

    private string File => inputs.TrafficFile ?? inputs.NetworkFile;

    private byte[] Bytes => field ??= inputs.TrafficFile is { } file ? inputs.InputFiles.ReadBytes(file) : networkBytes;

    /// <summary>
    /// Whether any of it is in Gb/s, or fixes a mode or frequency. Faults are left for <see cref="Read"/> to report, as some commands
    /// need no traffic.
    /// </summary>
    public bool HasRates()
    {
        try
        {
            static bool IsCoherent(Demand demand) => demand is not { Gbps: null, Mode: null, FrequencyThz: null };
            return Services is not null || Read(inputs.Duplex ?? false, library: null).Demands.Exists(IsCoherent);
        }
        catch (InputException) when (inputs.TrafficFile is null)
        {
            return SheetHasRateColumn();
        }
    }

    /// <param name="library">What GNPy's requests are checked against. Null leaves out all that they say of transceivers.</param>
    public Traffic Read(bool duplex, GnpyLibrary? library)
    {
        if (_cached is { } known && known.Duplex == duplex)
            return known.Traffic;
        Diagnostics diagnostics = new();
        TrafficRules rules = new()
        {
            Duplex = duplex,
            Scale = inputs.TrafficScale,
            VolumesAreGbps = inputs.TrafficUnit is { } unit ? unit == TrafficUnit.Gbps : null,
            Protection = inputs.Protection ?? Protection.None,
            PlansWavelengths = inputs.StatedQot is not (null or QotModel.Coherent),
            TakenIds = TakenIds,
            AmbiguousNames = network.AmbiguousNames,
        };
        (List<Demand> demands, List<DisjointGroup> groups) = ModelErrors.AttributeTo(File, () => Parse(library, rules, diagnostics));
        diagnostics.ThrowIfErrors();
        if (demands.Count == 0 && inputs.TrafficFile is not null)
            throw new InputException(File, line: null, "The file has no traffic, or every count is 0.", "Ask for at least one connection.");
        Traffic traffic = new(demands, groups, [.. _serviceDiagnostics.Warnings, .. diagnostics.Warnings]);
        _cached = Services is null ? (duplex, traffic) : null;
        return traffic;
    }

    private (List<Demand>, List<DisjointGroup>) Parse(GnpyLibrary? library, TrafficRules rules, Diagnostics diagnostics)
    {
        if (Services is { } services)
            return new GnpyDemands(network, gnpy, library, rules, diagnostics).Read(services);
        return (inputs.TrafficFile is null ? ReadOwn(rules, diagnostics) : ReadFile(rules, diagnostics), []);
    }

    /// <summary>A fault in a sheet of services must not turn the model into on-off keying.</summary>
    private bool SheetHasRateColumn()
    {
        try
        {
            return TableFile.Find(File, Bytes, TableKind.Traffic, inputs.Headings) is { } sheet && TrafficTable.HasRateColumn(sheet);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private GnpyServices? ReadServices()
    {
        if (inputs.TrafficFile is null && gnpy is null)
            return null;
        if (TableFile.IsWorkbook(Bytes))
            return ServiceSheet.TryRead(File, Bytes, _serviceDiagnostics);
        GnpyFile? file = inputs.TrafficFile is null ? gnpy?.File : GnpyFile.TryParse(File, Bytes);
        if (file?.Services is { } services)
            return ServicesJson.Read(services, _serviceDiagnostics);
        bool isMisplaced = inputs.TrafficFile is not null && file is { IsYang: true } or { SimParams: not null };
        return isMisplaced ? throw file!.Lacks("traffic") : null;
    }

    private List<Demand> ReadOwn(TrafficRules rules, Diagnostics diagnostics)
    {
        if (network.Draft.Format != NetworkFormat.Table)
            return DraftTraffic.Read(network.Draft, network, rules, diagnostics);
        CellGrid? sheet = TableFile.Find(File, Bytes, TableKind.Traffic, inputs.Headings);
        return sheet is null ? [] : TrafficTable.Read(sheet, network.Network, rules, diagnostics);
    }

    private List<Demand> ReadFile(TrafficRules rules, Diagnostics diagnostics)
    {
        if (NetworkFormats.TryRead(File, Bytes, diagnostics) is { } draft)
            return DraftTraffic.Read(draft, network, rules, diagnostics);
        CellGrid table = TableFile.Read(File, Bytes, TableKind.Traffic, inputs.Headings);
        return TrafficTable.Read(table, network.Network, rules, diagnostics);
    }
}
