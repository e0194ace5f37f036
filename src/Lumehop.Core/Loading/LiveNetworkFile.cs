using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop;

/// <summary>The file of the network that is to grow: an earlier plan, a table of live circuits, or a report's lightpaths.</summary>
internal sealed class LiveNetworkFile
{
    private readonly CellGrid? _table;
    private readonly CircuitExport? _export;

    public LiveNetworkFile(ProblemInputs given, string file)
    {
        Given = given;

        // Only the start is looked at, because a plan may be larger than the limit for tables.
        if (given.InputFiles.StartsWithJsonObject(file))
        {
            Plan stored = PlanFile.Read(given.InputFiles, file);
            Baseline = new BaselinePlan(file, stored);
            Existing = Scored(() => stored);
            Inputs = Inherit(given, Baseline);
            return;
        }

        _table = given.ReadTable(file, TableKind.Circuits);
        if (!given.HasOwnNetwork)
            throw new InputException(file, line: null, "A table of live circuits holds no network.", "Add --network.");
        _export = CircuitExport.Fits(_table) ? new CircuitExport(_table) : null;
        bool isCoherent = _export?.IsCoherent ?? CircuitsTable.IsCoherent(_table);
        Inputs = given.StatedQot is null && isCoherent ? given with { Qot = QotModel.Coherent } : given;
        if (_export is not null)
            Inputs = Inherit(Inputs, _export, file);
    }

    /// <summary>Null for a table.</summary>
    public BaselinePlan? Baseline { get; }

    /// <summary>The inputs as the user gave them.</summary>
    public ProblemInputs Given { get; }

    /// <summary>The user's inputs, completed by what the file implies.</summary>
    public ProblemInputs Inputs { get; }

    /// <summary>The network as it stands, scored. A table has it once <see cref="ReadInventory"/> has run.</summary>
    public Lazy<Plan>? Existing { get; private set; }

    /// <param name="empty">The network, equipment and settings of the new plan.</param>
    public CircuitInventory ReadInventory(Problem empty, NetworkSource source, Diagnostics diagnostics)
    {
        if (Baseline is not null)
            return Baseline.Inventory(empty.Settings.Protection);
        NodeNames nodes = new(empty.Network, source.Aliases);
        CircuitInventory live = _export is null ? ReadCircuits(empty, nodes, diagnostics) : ReadExport(_export, empty, nodes, diagnostics);
        ProblemSettings settings = empty.Settings with { Groom = false, MayMove = 0 };
        Existing = Scored(() => new Problem(empty.Network, live.Demands, settings, empty.Equipment) { Live = live.Connections }.LivePlan());
        return live;
    }

    private static Lazy<Plan> Scored(Func<Plan> plan) => new(() => PlanChecker.Check(plan()).Plan);

    private static CircuitInventory ReadExport(CircuitExport export, Problem empty, NodeNames nodes, Diagnostics diagnostics)
    {
        Table table = export.Open(diagnostics);
        ExportedCircuits found = new CircuitLightpaths(table, empty, nodes, diagnostics).Read();
        if (export.IsDuplex is null)
        {
            string cause = $"The table does not state its direction, and is read as {(empty.Settings.Duplex ? "duplex" : "one-way")}.";
            diagnostics.Warn(table.File, line: null, cause, "If its plan was not, give --duplex or --one-way.");
        }

        return new CircuitInventory(table.File, [.. found.Connections], [.. found.Demands])
        {
            HasSwitches = export.ProtectionStyle == ProtectionStyle.OpticalSwitch,
            Unserved = [.. found.Blocked],
            LineById = found.Lines,
        };
    }

    private static ProblemInputs Inherit(ProblemInputs given, CircuitExport export, string file)
    {
        if (given.Duplex is { } duplex && export.IsDuplex == !duplex)
        {
            string cause = $"The circuits in '{file}' are {(duplex ? "one-way" : "duplex")}, and live circuits never change.";
            throw new InputException(duplex ? "--duplex" : "--one-way", line: null, cause, "Leave it out.");
        }

        return given with { Duplex = given.Duplex ?? export.IsDuplex, ProtectionStyle = given.ProtectionStyle ?? export.ProtectionStyle };
    }

    private CircuitInventory ReadCircuits(Problem empty, NodeNames nodes, Diagnostics diagnostics)
    {
        List<ListedCircuit> rows = CircuitsTable.Read(_table!, empty, nodes, diagnostics);
        ListedCircuit[] working = [.. rows.Where(row => row.Connection.Role == ConnectionRole.Working)];
        return new CircuitInventory(_table!.File, [.. rows.Select(row => row.Connection)], [.. working.Select(row => row.Demand)])
        {
            LineById = working.ToDictionary(row => row.Connection.Id, row => row.Line),
        };
    }

    private static ProblemInputs Inherit(ProblemInputs given, BaselinePlan baseline)
    {
        if (given.Duplex is { } duplex)
            baseline.RequireSameDirection(duplex, duplex ? "--duplex" : "--one-way");
        if (given.StatedQot is { } qot)
            baseline.RequireSameGrid(qot, "--qot");
        return SettingTable.All.Aggregate(given, (inputs, setting) => setting.Inherit(inputs, baseline.Problem.Settings));
    }
}
