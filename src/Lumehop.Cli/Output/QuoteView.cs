using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>A quote, as text.</summary>
/// <param name="Live">The problem of the plan that was quoted on.</param>
internal sealed record QuoteView(Quote Quote, Problem Live)
{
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
        if (lightpath.Channel?.CentreGhz / 1000 is not { } thz)
            return Invariant($"wavelength {lightpath.Slots.First}");
        string carriers = lightpath.Carriers > 1 ? Invariant($"{lightpath.Carriers} × ") : "";
        return Invariant($"{carriers}{lightpath.Transceiver} {lightpath.Mode} at {thz:0.0####} THz");
    }

    private static string InWords(BillLine line) =>
        Invariant($"{line.Quantity} × {$"{line.Part} {line.Mode}".TrimEnd()} at {line.Site}: {line.Total:0.######}");
}
