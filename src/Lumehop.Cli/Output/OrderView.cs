using System.Globalization;
using System.Text.Json.Nodes;
using Lumehop.Report;
using Lumehop.Report.Tables;

namespace Lumehop.Cli.Output;

/// <summary>An order list, as text or JSON.</summary>
/// <param name="Line">Null unless the amplifiers were asked for.</param>
internal sealed record OrderView(OrderList Order, IReadOnlyList<AmplifierLine>? Line)
{
    public void Show(Terminal terminal)
    {
        static string Text(object? cell) => cell is double number ? number.ToString("0.######", CultureInfo.InvariantCulture) : $"{cell}";
        foreach (ReportTable table in BillFiles.TablesOf(Order, Line).Where(table => table.Rows.Count > 0))
        {
            terminal.Line(table.Title);
            terminal.Table(table.Headings, table.Rows.Select(row => Array.ConvertAll(row, Text)));
            terminal.Line();
        }

        terminal.Fields("Notes", Order.Notes);
    }

    public JsonObject ToJson() => new()
    {
        ["currency"] = Order.Bill.Currency,
        ["total"] = Order.All.Total,
        ["shelfSlots"] = Order.All.ShelfSlots,
        ["powerW"] = Order.All.PowerW,
        ["notes"] = JsonList.Of(Order.Notes),
        ["lines"] = JsonList.Of(Order.Lines, line => new JsonObject
        {
            ["site"] = line.Site,
            ["part"] = line.Part,
            ["partNumber"] = line.PartNumber,
            ["quantity"] = line.Quantity,
            ["unitPrice"] = line.UnitPrice,
            ["total"] = line.Total,
            ["shelfSlots"] = line.ShelfSlots,
            ["powerW"] = line.PowerW,
        }),
        ["stock"] = BillView.StockToJson(Order.Stock),
        ["sites"] = JsonList.Of(Order.Sites, site => new JsonObject
        {
            ["site"] = site.Site,
            ["total"] = site.Total,
            ["shelfSlots"] = site.ShelfSlots,
            ["powerW"] = site.PowerW,
        }),
        ["settings"] = JsonList.Of(Order.Settings, line => new JsonObject
        {
            ["site"] = line.Site,
            ["part"] = line.Part,
            ["mode"] = line.Mode,
            ["quantity"] = line.Quantity,
            ["unitPrice"] = line.UnitPrice,
        }),
        ["amplifiers"] = Line is null ? null : JsonList.Of(Line, amplifier => new JsonObject
        {
            ["site"] = amplifier.Site,
            ["link"] = amplifier.Link,
            ["towards"] = amplifier.Towards,
            ["type"] = amplifier.Type,
            ["gainDb"] = amplifier.GainDb,
            ["outputDbm"] = amplifier.OutputDbm,
        }),
    };
}
