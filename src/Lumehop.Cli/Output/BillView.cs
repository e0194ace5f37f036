using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>A bill of materials, as text or JSON.</summary>
internal sealed record BillView(BillOfMaterials Bill)
{
    public void Show(Terminal terminal)
    {
        if (Bill.Lines.IsEmpty)
        {
            terminal.Line("There is nothing to buy.");
        }
        else
        {
            string[] figures = ["Quantity", "Unit price", "Currency", "Total"];
            terminal.Table(["Site", "Part", .. figures], Bill.Lines.Select(string[] (line) => [line.Site, .. Row(line)]));
            terminal.Line();
            terminal.Table(["Part, at all sites", .. figures], TotalsByPart().Select(Row));
        }

        if (Bill.Stock.Where(line => line.Taken > 0).ToArray() is [_, ..] taken)
        {
            static string[] StockRow(StockLine line) => [line.Site, line.Part, Invariant($"{line.Taken}"), Invariant($"{line.Left}")];
            terminal.Line();
            terminal.Table(["Site", "Part, from stock", "Quantity", "Left"], taken.Select(StockRow));
        }

        terminal.Line();
        terminal.Field("Total", $"{Bill.Total:0.######} {Bill.Currency}");
        terminal.Fields("Notes", Bill.Notes);
    }

    public JsonObject ToJson() => new()
    {
        ["currency"] = Bill.Currency,
        ["total"] = Bill.Total,
        ["onlyNew"] = Bill.IsOnlyNew,
        ["protectionStyle"] = Bill.ProtectionStyle is { } style ? KebabCase.Of(style) : null,
        ["illustrativePrices"] = Bill.Lines.Any(line => line.IsIllustrative),
        ["leftOut"] = JsonList.Of(Bill.Unlisted),
        ["notes"] = JsonList.Of(Bill.Notes),
        ["lines"] = JsonList.Of(Bill.Lines, line => new JsonObject
        {
            ["site"] = line.Site,
            ["part"] = line.Part,
            ["mode"] = line.Mode,
            ["quantity"] = line.Quantity,
            ["unitPrice"] = line.UnitPrice,
            ["currency"] = Bill.Currency,
            ["total"] = line.Total,
            ["illustrative"] = line.IsIllustrative,
        }),
        ["stock"] = StockToJson(Bill.Stock),
    };

    public static JsonNode StockToJson(IEnumerable<StockLine> stock) => JsonList.Of(stock, line => new JsonObject
    {
        ["site"] = line.Site,
        ["part"] = line.Part,
        ["taken"] = line.Taken,
        ["left"] = line.Left,
    });

    private IEnumerable<BillLine> TotalsByPart() => Bill.Lines
        .GroupBy(line => (line.Part, line.Mode, line.UnitPrice))
        .OrderBy(part => part.Key.Part, StringComparer.Ordinal)
        .ThenBy(part => part.Key.Mode, StringComparer.Ordinal)
        .Select(part => part.First() with { Quantity = part.Sum(line => line.Quantity) });

    private string[] Row(BillLine line) =>
    [
        $"{line.Part} {line.Mode}".TrimEnd(),
        Invariant($"{line.Quantity}"),
        Invariant($"{line.UnitPrice:0.######}"),
        Bill.Currency,
        Invariant($"{line.Total:0.######}"),
    ];
}
