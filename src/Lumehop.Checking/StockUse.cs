using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>What a plan takes from the stock of its problem, and what it leaves for the next plan.</summary>
internal sealed class StockUse(ImmutableArray<StockItem> stock)
{
    private readonly Dictionary<(string Node, string Part), int> _left =
        stock.ToDictionary(item => (item.Node, item.Part), item => item.Quantity);

    private readonly List<Purchase> _taken = [];

    /// <summary>What would have been bought without the stock, at its price.</summary>
    public IReadOnlyList<Purchase> Taken => _taken;

    public ImmutableArray<StockItem> Used => StockItem.Less(stock, Left);

    public ImmutableArray<StockItem> Left => StockItem.Sum(_left.Select(item => new StockItem(item.Key.Node, item.Key.Part, item.Value)));

    /// <summary>By node, the spare regenerators that stay unused because the stock had the parts.</summary>
    public Dictionary<string, int> SparesKept { get; } = [];

    public static StockUse Of(Plan plan) =>
        plan.Problem.Settings is { Stock.IsEmpty: true, MayMove: 0 } ? new StockUse([]) : Purchases.StockUseOf(plan);

    /// <summary>Takes as many of a needed part as the stock has, and returns their number.</summary>
    public long Take(Purchase needed)
    {
        int taken = (int)Math.Min(needed.Quantity, _left.GetValueOrDefault((needed.Node, needed.Part)));
        if (taken <= 0)
            return 0;
        _left[(needed.Node, needed.Part)] -= taken;
        _taken.Add(needed with { Quantity = taken });
        return taken;
    }
}
