using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>One line for each part at each site, whatever its mode. It adds up to the plan's purchase cost.</summary>
internal sealed class OrderList
{
    /// <param name="plan">A plan that the checker has passed and scored.</param>
    public OrderList(Plan plan)
    {
        Bill = new BillOfMaterials(plan);
        ImmutableArray<Purchase> purchases = Purchases.Of(plan);
        OrderLine[] lines = [.. purchases.GroupBy(line => (line.Node, line.Kind, line.Part)).Select(part => LineOf(plan.Problem, part))];
        Lines = [.. lines];
        Settings = [.. Bill.Lines.Where(line => line.Mode is not null)];
        Sites = [.. lines.GroupBy(line => line.Site).Select(site => TotalsOf(site.Key, [.. site]))];
        All = TotalsOf(site: null, lines) with { Total = Bill.Total };
        Notes = [.. Bill.Notes, .. Describe()];
    }

    public BillOfMaterials Bill { get; }

    public ImmutableArray<OrderLine> Lines { get; }

    /// <summary>What is taken from stock, and so is not among the <see cref="Lines"/>.</summary>
    public ImmutableArray<StockLine> Stock => Bill.Stock;

    /// <summary>How many of each site's transceivers are set to each mode.</summary>
    public ImmutableArray<BillLine> Settings { get; }

    public ImmutableArray<OrderTotals> Sites { get; }

    public OrderTotals All { get; }

    public ImmutableArray<string> Notes { get; }

    private static OrderLine LineOf(Problem problem, IEnumerable<Purchase> ofOnePart)
    {
        Purchase[] modes = [.. ofOnePart];
        (Purchase first, long quantity) = (modes[0], modes.Sum(mode => mode.Quantity));
        PartFacts facts = PartFacts.Of(problem, first);
        return new OrderLine(first.Node, first.Part, facts.PartNumber, quantity, SummaryFigures.RoundCost(modes.Sum(mode => mode.Total)))
        {
            UnitPrice = Array.TrueForAll(modes, mode => mode.UnitPrice == first.UnitPrice) ? first.UnitPrice : null,
            ShelfSlots = quantity * facts.ShelfSlots,
            PowerW = facts.PowerW is { } watts ? Math.Round(quantity * watts, 6) : null,
            IsCard = first.Kind is PurchaseKind.Transceiver or PurchaseKind.Regenerator or PurchaseKind.OpticalSwitch,
        };
    }

    private static OrderTotals TotalsOf(string? site, OrderLine[] lines) => new(
        site,
        SummaryFigures.RoundCost(lines.Sum(line => line.Total)),
        lines.Any(line => line.ShelfSlots is not null) ? lines.Sum(line => line.ShelfSlots) : null,
        lines.Any(line => line.PowerW is not null) ? Math.Round(lines.Sum(line => line.PowerW ?? 0), 6) : null);

    private IEnumerable<string> Describe()
    {
        string CardsWithout(Func<OrderLine, double?> figure) =>
            string.Join(", ", Lines.Where(line => line.IsCard && figure(line) is null).Select(line => line.Part).Distinct());
        if (CardsWithout(line => line.ShelfSlots) is { Length: > 0 } withoutSlots)
            yield return $"No shelf slots are stated, or counted, for: {withoutSlots}.";
        if (CardsWithout(line => line.PowerW) is { Length: > 0 } withoutPower)
            yield return $"No power is stated, or counted, for: {withoutPower}.";
        if (Lines.Any(line => line.UnitPrice is null))
            yield return "A line with no unit price has modes of different prices, which the mode settings give.";
    }
}

/// <summary>All of one part at one site. Slots and power are those of the whole quantity, and null where they are not stated.</summary>
internal sealed record OrderLine(string Site, string Part, string? PartNumber, long Quantity, double Total)
{
    /// <summary>Null where its modes differ in price.</summary>
    public double? UnitPrice { get; init; }

    public long? ShelfSlots { get; init; }

    public double? PowerW { get; init; }

    /// <summary>Whether it is sure to take room and power, so that a missing figure is worth a note.</summary>
    public bool IsCard { get; init; }
}

/// <param name="Site">Null for all sites together.</param>
internal sealed record OrderTotals(string? Site, double Total, long? ShelfSlots, double? PowerW);
