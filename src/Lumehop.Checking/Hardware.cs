using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>The parts that connections hold at each site, live or new. Freeing the connections puts those parts in stock.</summary>
internal static class Hardware
{
    /// <summary>The transceivers, regenerators and optical switches of some connections of a plan.</summary>
    public static ImmutableArray<StockItem> HeldBy(Plan plan, IEnumerable<Connection> connections)
    {
        Plan named = PlanNormaliser.Normalise(plan with { Connections = [.. connections] });
        return AsStock(Purchases.CardsOf(plan.Problem, PlanChecker.Trace(named)));
    }

    /// <summary>
    /// The cards of a whole plan, and its common parts. Those are shared, so what a change frees is the difference between two plans.
    /// Shelves are left out: they stay where they are, and keep the slots of the cards in stock.
    /// </summary>
    public static ImmutableArray<StockItem> HeldBy(Plan plan)
    {
        Problem stated = plan.Problem;
        Problem nothingLive = new(stated.Network, stated.Demands, stated.Settings, stated.Equipment);
        ImmutableArray<TracedConnection> connections = PlanChecker.Trace(PlanNormaliser.Normalise(plan with { Problem = nothingLive }));
        return AsStock(Purchases.CardsOf(nothingLive, connections).Concat(new CommonPurchases(nothingLive, connections).BesideShelves()));
    }

    private static ImmutableArray<StockItem> AsStock(IEnumerable<Purchase> parts) =>
        StockItem.Sum(parts.Select(part => new StockItem(part.Node, part.Part, int.CreateSaturating(part.Quantity))));
}
