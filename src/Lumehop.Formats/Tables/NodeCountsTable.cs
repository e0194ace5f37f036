using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads how many of something each node has: <c>node,regenerators</c> or <c>node,transceivers</c>.</summary>
internal static class NodeCountsTable
{
    private const int MostAtNode = 1_000_000_000;

    public static Dictionary<string, NodeCount> ReadRegenerators(CellGrid grid, Network network, Diagnostics diagnostics) =>
        Read(grid, TableShapes.Regenerators, Columns.Regenerators, network, diagnostics);

    public static Dictionary<string, NodeCount> ReadTransceivers(CellGrid grid, Network network, Diagnostics diagnostics) =>
        Read(grid, TableShapes.Transceivers, Columns.Transceivers, network, diagnostics);

    private static Dictionary<string, NodeCount> Read(
        CellGrid grid, TableShape shape, Column column, Network network, Diagnostics diagnostics)
    {
        NodeNames nodes = new(network);
        Table table = new(NameColumn.Settle(grid, shape, Columns.Node, nodes.Has), shape, diagnostics, nodes);
        Dictionary<string, NodeCount> counts = [];
        UniqueKeys names = new("Node");
        table.ReadRows(row =>
        {
            Node node = network.Nodes[row.Node(Columns.Node, nodes)];
            int count = row.Count(column, MostAtNode);
            if (count > 0 && node.Type == NodeType.Ila)
            {
                string cause = $"'{node.Name}' is an amplifier hut, which holds no {shape.Subject}.";
                throw row.Error(cause, "Make it a 'roadm', or remove the row.");
            }

            counts.Add(names.Claim(node.Name, row), new NodeCount(count, row.Line));
        });
        return counts;
    }
}

internal readonly record struct NodeCount(int Count, int Line);
