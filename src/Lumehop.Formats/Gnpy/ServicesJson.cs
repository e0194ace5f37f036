using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads GNPy's service-request JSON.</summary>
internal sealed class ServicesJson
{
    private static readonly string[] RequestKeys =
        ["request-id", "source", "destination", "src-tp-id", "dst-tp-id", "bidirectional", "path-constraints", "explicit-route-objects"];

    private static readonly string[] BandwidthKeys =
    [
        "technology", "trx_type", "trx_mode", "spacing", "path_bandwidth", "tx_power", "output-power", "max-nb-of-channel",
        "effective-freq-slot",
    ];

    private static readonly string[] OtherHopKeys = ["label-hop", "transponder", "regenerator"];

    private readonly GroupedWarnings _warnings = new();

    public static GnpyServices Read(JsonItem root, Diagnostics diagnostics)
    {
        JsonFields file = root.Fields();
        ServicesJson reader = new();
        GnpyServices services = new(root.Source.Path, [], []);
        foreach (JsonItem item in file.Entries("path-request"))
            diagnostics.Attempt(services.File, item.Line, () => services.Requests.Add(reader.ReadRequest(item)));
        foreach (JsonItem item in file.Entries("synchronization"))
            diagnostics.Attempt(services.File, item.Line, () => services.Groups.Add(ReadGroup(item)));
        diagnostics.ThrowIfErrors();
        reader._warnings.UnknownKeys(file, "top level", "path-request", "synchronization");
        reader._warnings.WriteTo(diagnostics);
        return services;
    }

    private static GnpyGroup ReadGroup(JsonItem item)
    {
        JsonFields svec = item.Fields().Required("svec").Fields();
        string disjointness = svec.OptionalName("disjointness")?.ToLowerInvariant() ?? "";
        string[] kinds = disjointness.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        if (Array.Find(kinds, kind => kind is not ("node" or "link")) is { } other)
            throw item.Place().NotModelled("The synchronization", $"'{other}' disjointness", "Ask for 'link' or 'node'.");
        return new GnpyGroup(
            item.Place(),
            svec.Required("request-id-number").List(id => id.Id()),
            kinds.Contains("node") ? Disjointness.Node : Disjointness.Link,
            svec.Optional("relaxable")?.LooseFlag() ?? false);
    }

    private static ImmutableArray<GnpyHop> ReadHops(JsonFields route) =>
        [.. route.Entries("route-object-include-exclude").Select(ReadHop).OrderBy(hop => hop.Index).Select(hop => hop.Hop)];

    private static (long Index, GnpyHop Hop) ReadHop(JsonItem item)
    {
        JsonFields entry = item.Fields();
        if (Array.Find(OtherHopKeys, key => entry.Optional(key) is not null) is { } kind)
        {
            const string Cure = "Remove it. A request's slot and transceiver belong in 'te-bandwidth'.";
            throw item.Place().NotModelled("The route", $"a '{kind}' hop", Cure);
        }

        entry.AllowOnly("index", "explicit-route-usage", "num-unnum-hop");
        JsonFields hop = entry.Required("num-unnum-hop").Fields();
        bool isExcluded = entry.OptionalIdentity("explicit-route-usage") switch
        {
            null or "route-include-ero" => false,
            "route-exclude-ero" => true,
            var other => throw item.Error($"'explicit-route-usage' cannot be '{other}'.", "Use route-include-ero or route-exclude-ero."),
        };
        bool isLoose = hop.OptionalName("hop-type")?.ToUpperInvariant() switch
        {
            null or "STRICT" => false,
            "LOOSE" => true,
            var other => throw item.Error($"'hop-type' cannot be '{other}'.", "Use STRICT or LOOSE."),
        };
        return (entry.Optional("index")?.Long() ?? 0, new GnpyHop(hop.Required("node-id").Id(), isLoose, isExcluded));
    }

    private static (int? N, int? M) ReadSlot(JsonItem item)
    {
        JsonFields slot = item.Fields().AllowOnly("N", "M");
        return (slot.Optional("N")?.Whole(), slot.Optional("M")?.Whole());
    }

    /// <summary>Slots that adjoin, and each hold whole carriers, are the same as one wide slot.</summary>
    /// <returns>Null if several slots do not make one.</returns>
    private static (int? N, int? M)? Joined((int? N, int? M)[] slots, double? spacingGhz)
    {
        if (slots.Length < 2)
            return slots.FirstOrDefault();
        double carrier = Math.Ceiling(((spacingGhz ?? SpectrumBand.SlotGhz) / SpectrumBand.SlotGhz) - 1e-9);
        if (!Array.TrueForAll(slots, slot => slot is { N: not null, M: > 0 and <= Limits.Wavelengths } && slot.M % carrier == 0))
            return null;

        // N counts half slots, so the edges are N − M and N + M.
        Array.Sort(slots);
        if (slots.Zip(slots.Skip(1)).Any(pair => pair.First.N + pair.First.M != pair.Second.N - pair.Second.M))
            return null;
        int? width = slots.Sum(slot => slot.M);
        return (slots[0].N - slots[0].M + width, width);
    }

    private static double? Dbm(JsonItem? watts) => watts is { } item ? Math.Round(10 * Math.Log10(item.Positive() * 1000), 13) : null;

    private GnpyRequest ReadRequest(JsonItem item)
    {
        JsonFields request = item.Fields();
        string id = request.Required("request-id").Id();
        JsonFields constraints = request.Required("path-constraints").Fields();
        JsonFields bandwidth = constraints.Required("te-bandwidth").Fields();
        _warnings.UnknownKeys(request, id, RequestKeys);
        _warnings.UnknownKeys(constraints, id, "te-bandwidth");
        _warnings.UnknownKeys(bandwidth, id, BandwidthKeys);
        double? spacingGhz = bandwidth.Optional("spacing")?.Positive() / 1e9;
        (int? n, int? m) = Joined([.. bandwidth.Entries("effective-freq-slot").Select(ReadSlot)], spacingGhz)
            ?? throw item.Place().NotModelled($"Request '{id}'", "several fixed slots that do not adjoin", "Make one request for each.");
        JsonFields? route = request.Optional("explicit-route-objects")?.Fields().AllowOnly("route-object-include-exclude");
        return new GnpyRequest(item.Place(), id, request.Required("source").Id(), request.Required("destination").Id())
        {
            Transceiver = bandwidth.OptionalName("trx_type"),
            Mode = bandwidth.OptionalName("trx_mode"),
            SpacingGhz = spacingGhz,
            Gbps = bandwidth.Optional("path_bandwidth")?.Number() / 1e9,
            TxPowerDbm = Dbm(bandwidth.Optional("tx_power")),
            OutputPowerDbm = Dbm(bandwidth.Optional("output-power")),
            N = n,
            M = m,
            IsBidirectional = request.Optional("bidirectional")?.LooseFlag() ?? false,
            LimitsLoad = bandwidth.Optional("max-nb-of-channel") is not null,
            Hops = route is null ? [] : ReadHops(route),
        };
    }
}
