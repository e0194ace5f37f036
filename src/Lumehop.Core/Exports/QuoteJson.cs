using System.Text.Json.Nodes;
using Lumehop.Model;

namespace Lumehop;

/// <summary>A quote as the command line and the workbench give it to programs.</summary>
internal static class QuoteJson
{
    private const int Decimals = 3;

    /// <param name="live">The problem of the plan that was quoted on.</param>
    public static JsonObject Of(Quote quote, Problem live) => new()
    {
        ["id"] = quote.Request.Id,
        ["from"] = quote.Request.From,
        ["to"] = quote.Request.To,
        ["gbps"] = quote.Request.Gbps,
        ["protection"] = KebabCase.Of(live.ProtectionOf(quote.Request)),
        ["currency"] = live.Equipment.Prices.Currency,
        ["options"] = JsonList.Of(quote.Options, ToJson),
        ["blocked"] = quote.Refusal is { } no ? new JsonObject { ["cause"] = KebabCase.Of(no.Cause), ["cure"] = no.Cure } : null,
    };

    private static double? Rounded(double? value) => value is { } known ? Math.Round(known, Decimals) : null;

    /// <summary>The keys of the working path, but with the margin and the regenerators of both.</summary>
    private static JsonObject ToJson(QuoteOption option)
    {
        JsonObject json = ToJson(option.Working);
        json["marginDb"] = Rounded(option.MarginDb);
        json["regenerators"] = option.Regenerators;
        json["backup"] = option.Backup is { } backup ? ToJson(backup) : null;
        json["sharedRisks"] = JsonList.Of(option.SharedRisks, risk => new JsonObject
        {
            ["kind"] = KebabCase.Of(risk.Kind),
            ["id"] = risk.Id,
        });
        json["raised"] = JsonList.Of(option.Raised, raised => new JsonObject
        {
            ["id"] = raised.ConnectionId,
            ["role"] = KebabCase.Of(raised.Role),
            ["lightpath"] = raised.Number,
            ["fromMode"] = raised.FromMode,
            ["toMode"] = raised.ToMode,
        });
        json["purchaseCost"] = option.PurchaseCost;
        json["purchases"] = JsonList.Of(option.Purchases, line => new JsonObject
        {
            ["site"] = line.Site,
            ["part"] = line.Part,
            ["mode"] = line.Mode,
            ["quantity"] = line.Quantity,
            ["unitPrice"] = line.UnitPrice,
            ["total"] = line.Total,
            ["illustrative"] = line.IsIllustrative,
        });
        json["fromStock"] = JsonList.Of(option.FromStock, item => new JsonObject
        {
            ["node"] = item.Node,
            ["part"] = item.Part,
            ["quantity"] = item.Quantity,
        });
        return json;
    }

    private static JsonObject ToJson(QuotedPath path) => new()
    {
        ["nodes"] = JsonList.Of(path.Nodes),
        ["km"] = Rounded(path.Km),
        ["latencyMs"] = Rounded(path.LatencyMs),
        ["marginDb"] = Rounded(path.MarginDb),
        ["regenerators"] = path.Regenerators,
        ["regeneratorNodes"] = JsonList.Of(path.RegeneratorNodes),
        ["hubs"] = JsonList.Of(path.Hubs),
        ["liveCarriers"] = JsonList.Of(path.LiveCarriers),
        ["lightpaths"] = JsonList.Of(path.Lightpaths, lightpath => new JsonObject
        {
            ["from"] = lightpath.Nodes[0],
            ["to"] = lightpath.Nodes[^1],
            ["wavelength"] = lightpath.Channel is null ? lightpath.Slots.First : null,
            ["frequencyThz"] = lightpath.Channel?.CentreGhz / 1000,
            ["transceiver"] = lightpath.Transceiver,
            ["mode"] = lightpath.Mode,
            ["carriers"] = lightpath.Carriers,
        }),
    };
}
