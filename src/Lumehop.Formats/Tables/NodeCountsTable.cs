using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads how many of something each node has: <c>node,regenerators</c> or <c>node,transceivers</c>.</summary>
internal static class NodeCountsTable
{
    private const int MostAtNode = 1_000_000_000;

    public static Dictionary<string, NodeCount> ReadRegenerators(Grid grid, Network network, Diagnostics diagnostics) => Read(grid, "regenerators", network, diagnostics);

    public static Dictionary<string, NodeCount> ReadTransceivers(Grid grid, Network network, Diagnostics diagnostics) => Read(grid, "transceivers", network, diagnostics);

    private static Dictionary<string, NodeCount> Read(Grid grid, string column, Network network, Diagnostics diagnostics)
    {
        Table table = new(grid, new TableShape(column, $"node,{column}", Required: ["node", column], Optional: []), diagnostics);
        Dictionary<string, NodeCount> counts = [];
        UniqueKeys names = new("Node");
        table.ReadRows(row =>
        {
            Node node = row.Node("node", network);
            int count = row.Count(column, MostAtNode);
            if (count > 0 && node.Type == NodeType.Ila)
                throw row.Error($"'{node.Name}' is an amplifier hut, which holds no {column}.", "Make it a 'roadm', or remove the row.");
            counts.Add(names.Claim(node.Name, row), new NodeCount(count, row.Line));
        });
        return counts;
    }
}

internal readonly record struct NodeCount(int Count, int Line);
