using Lumehop.Checking;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Wording;

/// <summary>Says what a plan takes from stock.</summary>
internal static class StockWords
{
    /// <summary>Null for a plan whose problem has no stock.</summary>
    public static string? Of(Plan plan)
    {
        if (plan.Problem.Settings.Stock.IsEmpty)
            return null;
        StockUse stock = StockUse.Of(plan);
        double saved = SummaryFigures.RoundCost(stock.Taken.Sum(line => line.Total));
        string worth = saved > 0 ? Invariant($", worth {saved:0.##} {plan.Problem.Equipment.Prices.Currency}") : "";
        return $"{ByPart(stock.Used)} taken{worth}; {ByPart(stock.Left)} left";
    }

    /// <summary>Such as "4 × ZRP-400, 2 × optical switch".</summary>
    public static string ByPart(ImmutableArray<StockItem> items)
    {
        IEnumerable<string> parts = items
            .AggregateBy(item => item.Part, 0L, (sum, item) => sum + item.Quantity)
            .OrderBy(part => part.Key, StringComparer.Ordinal)
            .Select(part => Invariant($"{part.Value} × {part.Key}"));
        return items.IsEmpty ? "nothing" : string.Join(", ", parts);
    }
}
