using Lumehop.Formats.Gnpy;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Editing;

/// <summary>As much as can be read from a scenario's inputs. A fault in one file leaves the others to be seen and corrected.</summary>
internal sealed class Reading
{
    private readonly Lazy<(LoadedProblem? Loaded, IReadOnlyList<InputError> Errors)> _problem;
    private readonly Lazy<NetworkSource?> _source;
    private readonly Dictionary<string, byte[]> _bytes = [];

    public Reading(InputSet inputs)
    {
        Inputs = inputs;
        _problem = new(Load);
        _source = new(() => Try(ReadSource));
    }

    public InputSet Inputs { get; }

    /// <summary>Null if there are errors.</summary>
    public LoadedProblem? Loaded => _problem.Value.Loaded;

    public IReadOnlyList<InputError> Errors => _problem.Value.Errors;

    /// <summary>The network as its files state it. Null if they cannot be read.</summary>
    public Network? Network => _source.Value?.Network;

    /// <summary>The traffic as its file states it. Empty if there is none, or it cannot be read.</summary>
    public IReadOnlyList<Demand> Traffic => Try(() => _source.Value?.ReadTraffic()) ?? [];

    public bool IsCoherent => Loaded?.Problem.Grid.IsFlexible ?? Try(() => (QotModel?)_source.Value?.Qot) == QotModel.Coherent;

    /// <summary>Whether the network is in Lumehop's own kind of table, and not in another program's format.</summary>
    public bool HasNetworkTable => Inputs["network"] is { } file && (_source.Value is { } source
        ? source.Draft.Format == NetworkFormat.Table
        : Try(() => NetworkFormats.IsTable(file, Bytes(file)) && GnpyNetwork.TryRead(file, Bytes(file), new Diagnostics()) is null));

    private UserHeadings Headings => field ??=
        (Inputs["columns"] is { } file ? Try(() => UserHeadings.Read(new InputFiles(Inputs.Open), file)) : null) ?? UserHeadings.None;

    /// <summary>The user's own cells, from a CSV file or a sheet. Null where no table states them.</summary>
    public CellGrid? StatedGrid(TableSpec spec) => Try(() =>
    {
        if (spec == TableSpec.Spans && !HasNetworkTable)
            return null;
        if (Inputs[spec.Option] is { } file)
            return IsPlainTable(file) ? AsList(spec, TableFile.Read(file, Bytes(file), spec.Kind, Headings)) : null;
        bool mayBeSheet = (spec == TableSpec.Sites || spec == TableSpec.Services) && HasNetworkTable;
        return mayBeSheet ? AsList(spec, TableFile.Find(Inputs["network"]!, Bytes(Inputs["network"]!), spec.Kind, Headings)) : null;
    });

    /// <summary>The stated cells, or else those that say the same as the other format does. Null if that cannot be read.</summary>
    public CellGrid? Grid(TableSpec spec) =>
        StatedGrid(spec) ?? (Try(() => AsCsv(spec)) is { } text ? CsvGrid.Parse(spec.File, text) with { Headings = Headings } : null);

    private static CellGrid? AsList(TableSpec spec, CellGrid? grid) =>
        spec == TableSpec.Services && grid is not null && !TrafficTable.IsList(grid) && MatrixLayout.Find(grid) is not null ? null : grid;

    private static T? Try<T>(Func<T?> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is InputException or ModelException)
        {
            // The errors of the whole problem include this one.
            return default;
        }
    }

    private string? AsCsv(TableSpec spec)
    {
        if (spec != TableSpec.Sites && spec != TableSpec.Spans && spec != TableSpec.Services)
            return Inputs[spec.Option] is null ? string.Join(',', spec.Shape.Required.Select(column => column.Name)) : null;
        if (_source.Value is not { } source)
            return null;
        if (spec != TableSpec.Services)
            return spec == TableSpec.Sites ? TableWriter.Nodes(source.Network) : TableWriter.Links(source.Network);
        return source.ReadTraffic() is { Count: > 0 } demands
            ? TableWriter.Traffic(demands, withIds: true, source.Network)
            : $"id,from,to,{(IsCoherent || Inputs[InputSet.Existing] is null ? "gbps" : "count")},protection";
    }

    private bool IsPlainTable(string file) => NetworkFormats.IsTable(file, Bytes(file))
        && (!TableFile.IsWorkbook(Bytes(file)) || ServiceSheet.TryRead(file, Bytes(file), new Diagnostics()) is null);

    /// <summary>A workbook is parsed once for each array of its bytes.</summary>
    private byte[] Bytes(string file) => _bytes.TryGetValue(file, out byte[]? bytes) ? bytes : _bytes[file] = Inputs.Read(file);

    private (LoadedProblem?, IReadOnlyList<InputError>) Load()
    {
        try
        {
            return (ProblemLoader.Load(Inputs.Parse().Problem), []);
        }
        catch (Exception fault) when (fault is InputException or ModelException)
        {
            return (null, Refusal.Explain(fault).Errors);
        }
    }

    private NetworkSource ReadSource()
    {
        ProblemInputs inputs = Inputs.Parse().Problem.WithHeadings();
        LiveNetworkFile? live = inputs.ExistingFile is { } file ? new LiveNetworkFile(inputs, file) : null;
        NetworkSource source = new(live?.Inputs ?? inputs, new Diagnostics(), lengthsOptional: true, live?.Baseline?.Problem);
        if (live?.Baseline is { } baseline)
            source.Reserve(baseline.Inventory(baseline.Problem.Settings.Protection).TakenIds());
        return source;
    }
}
