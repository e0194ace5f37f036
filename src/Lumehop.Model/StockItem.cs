namespace Lumehop.Model;

/// <summary>So many of one part that lie unused at one site. They are used there before any more are bought.</summary>
/// <param name="Part">The name of a transceiver or common part, or "transceiver", "regenerator" or "optical switch".</param>
public sealed record StockItem(string Node, string Part, int Quantity)
{
    /// <summary>A transceiver of the fixed grid.</summary>
    internal const string Transceiver = "transceiver";

    /// <summary>A regenerator of the fixed grid, or a coherent one that has a price of its own.</summary>
    internal const string Regenerator = "regenerator";

    internal const string OpticalSwitch = "optical switch";

    /// <summary>One item for each part at each node, in that order, and none that is empty.</summary>
    internal static ImmutableArray<StockItem> Sum(IEnumerable<StockItem> items) =>
    [
        .. items
            .AggregateBy(item => (item.Node, item.Part), 0L, (sum, item) => sum + item.Quantity)
            .Where(sum => sum.Value > 0)
            .Select(sum => new StockItem(sum.Key.Node, sum.Key.Part, int.CreateSaturating(sum.Value)))
            .OrderBy(item => item.Node, StringComparer.Ordinal)
            .ThenBy(item => item.Part, StringComparer.Ordinal),
    ];

    /// <summary>What the first list has more of than the second.</summary>
    internal static ImmutableArray<StockItem> Less(IEnumerable<StockItem> items, IEnumerable<StockItem> taken) =>
        Sum(items.Concat(taken.Select(item => item with { Quantity = -item.Quantity })));

    internal StockItem Checked()
    {
        Require.Text(Node, "The node of a stock item");
        Require.Text(Part, "The part of a stock item");
        Require.NotNegative(Quantity, $"The stock of '{Part}' at '{Node}'");
        return this;
    }
}
