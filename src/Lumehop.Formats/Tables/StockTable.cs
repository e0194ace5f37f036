using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads the parts that lie unused at each node: <c>node,part,quantity</c>. Rows of one part and node add up.</summary>
internal static class StockTable
{
    private const int MostOfPart = 1_000_000;

    private static readonly Column Part = new("part", "partname item", fallbacks: "transceiver card type model");
    private static readonly Column Quantity = new("quantity", "qty count", fallbacks: "stock spare spares") { IsNumeric = true };

    public static TableShape Shape { get; } =
        new("parts in stock", "A table of stock starts with a line such as 'node,part,quantity'.", [Columns.Node, Part, Quantity], []);

    public static List<StockItem> Read(CellGrid grid, Problem problem, NodeNames nodes, Diagnostics diagnostics)
    {
        Table table = new(grid, Shape, diagnostics, nodes);
        string[] parts = [.. StockRules.PartsOf(problem)];
        List<StockItem> stock = [];
        table.ReadRows(row =>
        {
            string node = problem.Network.Nodes[row.Node(Columns.Node, nodes)].Name;
            StockItem item = new(node, Spelt(row.Text(Part), parts), row.Count(Quantity, MostOfPart));
            stock.Add(StockRules.FaultOf(problem, item) is var (cause, cure) ? throw row.Error(cause, cure) : item);
        });
        return stock;
    }

    /// <summary>The exact name wins; otherwise letter case and stray spaces are ignored.</summary>
    private static string Spelt(string name, string[] parts) =>
        !parts.Contains(name) && Array.FindAll(parts, part => NameText.Fold(part) == NameText.Fold(name)) is [var only] ? only : name;
}
