using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>A quote, as text or JSON.</summary>
/// <param name="Live">The problem of the plan that was quoted on.</param>
internal sealed record QuoteView(Quote Quote, Problem Live)
{
    private const int Decimals = 3;

    private string Currency => Live.Equipment.Prices.Currency;

    private Protection Protection => Live.ProtectionOf(Quote.Request);

    public void Show(Terminal terminal)
    {
        Demand request = Quote.Request;
        string rate = request.ClientType ?? (request.Gbps is { } gbps ? Invariant($"{gbps} Gb/s") : "one connection");
        string protection = Protection == Protection.None ? "unprotected" : $"with {KebabCase.Of(Protection)} protection";
        terminal.Field("Request", $"{rate} from {request.From} to {request.To}, {protection}");
        if (Quote.Refusal is { } refusal)
            terminal.Fields("No way", [$"cause: {KebabCase.Of(refusal.Cause)}", refusal.Cure]);
        foreach ((int index, QuoteOption option) in Quote.Options.Index())
        {
            terminal.Line();
            terminal.Field(Invariant($"Option {index + 1}"), $"{option.PurchaseCost:0.######} {Currency}");
            terminal.Fields("  Route", InWords(option.Working));
            terminal.Fields("  Backup", option.Backup is { } backup ? InWords(backup) : []);
            terminal.Fields("  Both share", option.SharedRisks.Select(risk => $"{KebabCase.Of(risk.Kind)} '{risk.Id}'"));
            terminal.Fields("  Raise", option.Raised.Select(GrowthView.InWords));
            terminal.Fields("  Buy", option.Purchases.Select(InWords).DefaultIfEmpty("nothing"));
            terminal.Fields("  From stock", option.FromStock.Select(item => Invariant($"{item.Quantity} × {item.Part} at {item.Node}")));
        }

        if (Quote.Options.Any(option => option.Purchases.Any(line => line.IsIllustrative)))
            terminal.Tell("warning: Some prices are the illustrative built-in ones. Plan with your own in --equipment before you quote.");
    }

    public JsonObject ToJson() => new()
    {
        ["id"] = Quote.Request.Id,
        ["from"] = Quote.Request.From,
        ["to"] = Quote.Request.To,
        ["gbps"] = Quote.Request.Gbps,
        ["protection"] = KebabCase.Of(Protection),
        ["currency"] = Currency,
        ["options"] = JsonList.Of(Quote.Options, ToJson),
        ["blocked"] = Quote.Refusal is { } no ? new JsonObject { ["cause"] = KebabCase.Of(no.Cause), ["cure"] = no.Cure } : null,
    };

    private static IEnumerable<string> InWords(QuotedPath path)
    {
        string?[] figures =
        [
            path.Km is { } km ? Invariant($"{km:0.#} km, {path.LatencyMs:0.00} ms") : null,
            path.MarginDb is { } margin ? Invariant($"margin {margin:0.00} dB") : null,
            path.Regenerators == 0 ? "no regenerator" : $"regenerated at {string.Join(", ", path.RegeneratorNodes)}",
            path.Hubs.IsEmpty ? null : $"changes carrier at {string.Join(", ", path.Hubs)}",
        ];
        yield return string.Join(" > ", path.Nodes);
        yield return string.Join("; ", figures.OfType<string>());
        yield return string.Join("; then ", path.Lightpaths.Select(InWords));
        if (!path.LiveCarriers.IsEmpty)
            yield return $"rides on live {string.Join(", ", path.LiveCarriers.Select(id => $"'{id}'"))}";
    }

    private static string InWords(Lightpath lightpath)
    {
        if (ThzOf(lightpath) is not { } thz)
            return Invariant($"wavelength {lightpath.Slots.First}");
        string carriers = lightpath.Carriers > 1 ? Invariant($"{lightpath.Carriers} × ") : "";
        return Invariant($"{carriers}{lightpath.Transceiver} {lightpath.Mode} at {thz:0.0####} THz");
    }

    private static string InWords(BillLine line) =>
        Invariant($"{line.Quantity} × {$"{line.Part} {line.Mode}".TrimEnd()} at {line.Site}: {line.Total:0.######}");

    private static double? ThzOf(Lightpath lightpath) => lightpath.Channel?.CentreGhz / 1000;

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
            ["frequencyThz"] = ThzOf(lightpath),
            ["transceiver"] = lightpath.Transceiver,
            ["mode"] = lightpath.Mode,
            ["carriers"] = lightpath.Carriers,
        }),
    };
}
