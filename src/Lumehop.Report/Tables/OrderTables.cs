namespace Lumehop.Report.Tables;

/// <summary>The tables of an order list.</summary>
internal static class OrderTables
{
    public static ReportTable Parts(OrderList order)
    {
        object?[] Row(OrderLine line) =>
        [
            line.Site, line.Part, line.PartNumber, (double)line.Quantity, line.UnitPrice, order.Bill.Currency, line.Total,
            (double?)line.ShelfSlots, line.PowerW,
        ];
        string[] headings = ["Site", "Part", "Part number", "Quantity", "Unit price", "Currency", "Total", "Shelf slots", "Power, W"];
        return new("Order list", headings, [.. order.Lines.Select(Row)]);
    }

    public static ReportTable Totals(OrderList order)
    {
        object?[] Row(OrderTotals totals) =>
            [totals.Site ?? "All sites", order.Bill.Currency, totals.Total, (double?)totals.ShelfSlots, totals.PowerW];
        string[] headings = ["Site", "Currency", "Total", "Shelf slots", "Power, W"];
        return new("Order totals", headings, [.. order.Sites.Append(order.All).Select(Row)]);
    }

    public static ReportTable Settings(OrderList order)
    {
        static object?[] Row(BillLine line) => [line.Site, line.Part, line.Mode, (double)line.Quantity, line.UnitPrice];
        return new("Mode settings", ["Site", "Part", "Mode", "Quantity", "Unit price"], [.. order.Settings.Select(Row)]);
    }

    public static ReportTable Stock(IEnumerable<StockLine> stock)
    {
        static object?[] Row(StockLine line) => [line.Site, line.Part, (double)line.Taken, (double)line.Left];
        return new("Stock", ["Site", "Part", "Taken from stock", "Left in stock"], [.. stock.Select(Row)]);
    }

    public static ReportTable Amplifiers(IEnumerable<AmplifierLine> line)
    {
        static object?[] Row(AmplifierLine one) => [one.Site, one.Link, one.Towards, one.Type, one.GainDb, one.OutputDbm];
        return new("Amplifiers", ["Site", "Link", "Towards", "Type", "Gain, dB", "Output, dBm"], [.. line.Select(Row)]);
    }

    public static ReportTable Notes(OrderList order) => new("Order notes", ["Note"], [.. order.Notes.Select(object?[] (note) => [note])]);

    /// <summary>The parts, their totals, the settings, and the stock if there is any.</summary>
    public static ReportTable[] Of(OrderList order) =>
        [Parts(order), Totals(order), Settings(order), .. order.Stock.IsEmpty ? [] : new[] { Stock(order.Stock) }];
}
