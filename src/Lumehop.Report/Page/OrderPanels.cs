using System.Globalization;
using Lumehop.Report.Tables;
using static Lumehop.Report.Page.Markup;

namespace Lumehop.Report.Page;

/// <summary>The tables of what to buy, each in a panel that the script puts behind a tab. They need no script, and lack no row.</summary>
internal static class OrderPanels
{
    private const int MostDecimals = 6;

    public static string Of(OrderList order)
    {
        ReportTable totals = OrderTables.Totals(order);
        string Panel(string key, ReportTable table, params (string Heading, double? Sum)[] sums) =>
            table.Rows.Count == 0 && key != "bill" ? "" : $"""
                <section data-panel="{key}"><h3>{Text(table.Title)}</h3>
                <div class="frame scroll" tabindex="0">{Grid(table, order.Bill.Currency, sums.ToDictionary())}</div></section>
                """;

        (string, double?)[] all = [("Total", order.All.Total), ("Shelf slots", order.All.ShelfSlots), ("Power, W", order.All.PowerW)];
        return Panel("bill", ReportTables.Bill(order.Bill), all)
            + Panel("order", OrderTables.Parts(order), all)
            + Panel("order-totals", totals with { Title = "Totals by site", Rows = [.. totals.Rows.SkipLast(1)] }, all)
            + Panel("mode-settings", OrderTables.Settings(order))
            + Panel("stock", OrderTables.Stock(order.Stock))
            + $"<div class=\"notes\">{string.Concat(order.Notes.Select(Hint))}</div>";
    }

    private static string Grid(ReportTable table, string currency, Dictionary<string, double?> sums)
    {
        bool IsShown(int column) => table.Headings[column] switch
        {
            "Site" or "Total" => true,
            "Currency" => false,
            "Illustrative price" => table.Rows.DistinctBy(row => row[column]).Skip(1).Any(),
            _ => table.Rows.Any(row => row[column] is not null),
        };
        object?[] total = ["Total", .. table.Headings.Skip(1).Select(heading => (object?)sums.GetValueOrDefault(heading))];
        (int Index, int? Decimals)[] columns = [.. Enumerable.Range(0, table.Headings.Length)
            .Where(IsShown)
            .Select(column => (column, DecimalsOf(table.Rows.Append(total).Select(row => row[column]))))];
        string Row(object?[] row) => $"<tr>{string.Concat(columns.Select(column => Cell(row[column.Index], column.Decimals)))}</tr>";
        string Heading((int Index, int? Decimals) column)
        {
            string heading = table.Headings[column.Index];
            string unit = heading is "Total" or "Unit price" ? $", {currency}" : "";
            return $"<th scope=\"col\"{Class(column.Decimals)}>{Text(heading + unit)}</th>";
        }

        return $"<table><thead><tr>{string.Concat(columns.Select(Heading))}</tr></thead>"
            + $"<tbody>{string.Join('\n', table.Rows.Select(Row))}</tbody>"
            + $"{(sums.Count > 0 ? $"<tfoot>{Row(total)}</tfoot>" : "")}</table>";
    }

    /// <summary>As many as the longest number has, so that the points line up. Null for a column of text.</summary>
    private static int? DecimalsOf(IEnumerable<object?> cells) => cells.OfType<double>().Max(number => (int?)DecimalsOf(number));

    private static int DecimalsOf(double number) =>
        Enumerable.Range(0, MostDecimals).FirstOrDefault(digits => Math.Abs(Math.Round(number, digits) - number) < 1e-7, MostDecimals);

    private static string Class(int? decimals) => decimals is null ? "" : " class=\"number\"";

    private static string Cell(object? value, int? decimals)
    {
        object? shown = value is double number ? number.ToString($"N{Text(decimals)}", CultureInfo.InvariantCulture) : value;
        return $"<td{Class(decimals)}>{Text(shown)}</td>";
    }
}
