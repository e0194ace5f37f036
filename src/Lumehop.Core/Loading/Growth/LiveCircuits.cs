using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop;

/// <summary>The circuits in service, backups included, and the demands that they serve.</summary>
internal sealed record LiveCircuits(string File, ImmutableArray<Connection> Connections, ImmutableArray<Demand> Demands)
{
    public ImmutableArray<DisjointGroup> Groups { get; init; } = [];

    /// <summary>The ids that an earlier plan kept in spite of their quality.</summary>
    public ImmutableArray<string> Waived { get; init; } = [];

    /// <summary>The requests that an earlier plan left unserved.</summary>
    public ImmutableArray<string> Unserved { get; init; } = [];

    public IReadOnlyDictionary<string, int> LineById { get; init; } = ImmutableDictionary<string, int>.Empty;

    /// <summary>Every id that the earlier network knew, and the demand ids that they could stem from.</summary>
    public HashSet<string> TakenIds => [.. Connections.SelectMany(circuit => circuit.RequestIds).Concat(Unserved).SelectMany(DemandParts.Stems)];

    public static LiveCircuits Of(string file, List<ListedCircuit> rows)
    {
        ListedCircuit[] working = [.. rows.Where(row => row.Connection.Role == ConnectionRole.Working)];
        return new LiveCircuits(file, [.. rows.Select(row => row.Connection)], [.. working.Select(row => row.Demand)])
        {
            LineById = working.ToDictionary(row => row.Connection.Id, row => row.Line),
        };
    }

    /// <param name="protection">That of the new plan, which must not rub off on the live demands.</param>
    public static LiveCircuits Of(string file, Plan plan, Protection protection)
    {
        Problem earlier = plan.Problem;
        HashSet<string> served = [.. plan.Connections.SelectMany(circuit => circuit.RequestIds)];
        Dictionary<string, Demand[]> parts = [];
        foreach (Demand demand in earlier.Demands)
        {
            Demand kept = earlier.Settings.Protection == protection ? demand : demand with { Protection = earlier.ProtectionOf(demand) };
            parts[demand.Id] = [.. parts.GetValueOrDefault(demand.Id, []), .. DemandParts.Of(kept, [.. DemandParts.RequestIds(demand).Where(served.Contains)])];
        }

        return new LiveCircuits(file, [.. plan.Connections.Select(Unscored)], [.. parts.Values.SelectMany(part => part)])
        {
            Groups = [.. DemandParts.Regroup(earlier.DisjointGroups, id => parts[id].Select(part => part.Id))],
            Waived = earlier.Waived,
            Unserved = [.. earlier.Requests.Select(request => request.Id).Where(id => !served.Contains(id))],
        };
    }

    /// <summary>Without the figures that change with the equipment and the neighbours.</summary>
    public static Connection Unscored(Connection circuit) =>
        circuit with { SharedRisks = [], Lightpaths = [.. circuit.Lightpaths.Select(lightpath => lightpath with { QDb = null, GsnrDb = null, MarginDb = null })] };
}
