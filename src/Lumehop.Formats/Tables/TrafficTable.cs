using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads <c>from,to</c> with <c>count</c>, <c>gbps</c> or both, and an optional <c>id</c>.</summary>
internal sealed class TrafficTable
{
    private const double LeastGbps = 0.001, MostGbps = 1_000_000;

    private static readonly TableShape Shape = new("demands", "from,to,count", Required: ["from", "to"], Optional: ["count", "gbps", "id", "protection"]);

    private readonly Table _table;
    private readonly Network _network;
    private readonly RowIds _ids;
    private readonly List<Demand> _demands = [];
    private readonly Dictionary<(string From, string To), int> _plainDemandByEnds = [];
    private long _connections;

    private TrafficTable(Table table, Network network) => (_table, _network, _ids) = (table, network, new RowIds(table));

    public static List<Demand> Read(Grid grid, Network network, TrafficRules rules, Diagnostics diagnostics)
    {
        Table table = new(grid, Shape, diagnostics);
        table.RequireAny("count", "gbps");
        table.RequireRows();
        TrafficTable reader = new(table, network);
        table.ReadRows(reader.Add);
        return reader._demands;
    }

    private void Add(TableRow row)
    {
        (Node from, Node to) = (row.Node("from", _network), row.Node("to", _network));
        bool oneAtItsRate = row.OptionalText("count") is null && (!_table.Has("count") || row.OptionalText("gbps") is not null);
        int count = oneAtItsRate ? 1 : row.Count("count", Limits.Connections);
        if (count == 0)
            return;
        RequirePlannable(row, from, to, count);
        _connections += count;
        double? gbps = oneAtItsRate ? row.Number("gbps", LeastGbps, MostGbps) : row.OptionalNumber("gbps", LeastGbps, MostGbps);
        string? id = _ids.Stated(row);
        if (id is null && gbps is null && !_plainDemandByEnds.TryAdd((from.Name, to.Name), _demands.Count))
        {
            int earlier = _plainDemandByEnds[(from.Name, to.Name)];
            _demands[earlier] = _demands[earlier] with { Count = _demands[earlier].Count + count };
            return;
        }

        _demands.Add(new Demand(id ?? _ids.Numbered("d"), from.Name, to.Name) { Count = count, Gbps = gbps });
    }

    private void RequirePlannable(TableRow row, Node from, Node to, int count)
    {
        if (from == to)
            throw row.Error($"The demand starts and ends at '{from.Name}'.", "Correct one end, or remove the row.");
        if (from.Type == NodeType.Ila || to.Type == NodeType.Ila)
            throw row.Error($"'{(from.Type == NodeType.Ila ? from : to).Name}' is an amplifier hut, which neither adds nor drops.", "Make it a 'roadm', or move the demand.");
        if (row.OptionalText("protection") is { } protection && !protection.Equals("none", StringComparison.OrdinalIgnoreCase))
            throw row.Error($"The demand asks for protection '{protection}', which Lumehop does not plan.", "Empty the cell to plan it unprotected.");
        if (_connections + count > Limits.Connections)
            throw row.Error(FormattableString.Invariant($"The traffic passes the limit of {Limits.Connections} connections."), "Check the counts.");
    }
}
