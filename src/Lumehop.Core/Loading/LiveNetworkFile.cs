using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop;

/// <summary>The file of the network that is to grow: an earlier plan, or a table of live circuits.</summary>
internal sealed class LiveNetworkFile
{
    private readonly CellGrid? _table;

    public LiveNetworkFile(ProblemInputs given, string file)
    {
        Given = given;

        // Only the start is looked at, because a plan may be larger than the limit for tables.
        if (given.InputFiles.StartsWithJsonObject(file))
        {
            Baseline = new BaselinePlan(file, PlanFile.Read(given.InputFiles, file));
            Inputs = Inherit(given, Baseline);
            return;
        }

        _table = given.ReadTable(file, TableKind.Circuits);
        if (!given.HasOwnNetwork)
            throw new InputException(file, line: null, "A table of live circuits holds no network.", "Add --network.");
        Inputs = given.StatedQot is null && CircuitsTable.IsCoherent(_table) ? given with { Qot = QotModel.Coherent } : given;
    }

    /// <summary>Null for a table.</summary>
    public BaselinePlan? Baseline { get; }

    /// <summary>The inputs as the user gave them.</summary>
    public ProblemInputs Given { get; }

    /// <summary>The user's inputs, completed by what the file implies.</summary>
    public ProblemInputs Inputs { get; }

    /// <param name="empty">The network, equipment and settings of the new plan.</param>
    public CircuitInventory ReadInventory(Problem empty, NetworkSource source, Diagnostics diagnostics)
    {
        if (Baseline is not null)
            return Baseline.Inventory(empty.Settings.Protection);
        List<ListedCircuit> rows = CircuitsTable.Read(_table!, empty, new NodeNames(empty.Network, source.Aliases), diagnostics);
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
