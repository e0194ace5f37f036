using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>The <c>settings</c> of a plan file's problem. A new setting needs one entry in <see cref="Settings"/>.</summary>
internal static class ProblemSettingsJson
{
    private static readonly ProblemSettings Defaults = new();

    /// <summary>A reach implies the reach model. It is read first, so that a stated model overrides that.</summary>
    private static readonly Setting Reach = new(
        "reachKm",
        (settings, item, _) => settings with { ReachKm = item.Number(), Qot = QotModel.Reach },
        (json, key, settings) => json.Number(key, settings.ReachKm));

    /// <summary>In the order in which they are written.</summary>
    private static readonly Setting[] Settings =
    [
        new(
            "qot",
            (settings, item, _) => settings with { Qot = item.Choice<QotModel>() },
            (json, key, settings) => json.Text(key, KebabCase.Of(settings.Qot))),
        Reach,
        new(
            "wavelengths",
            (settings, item, _) => settings with { Wavelengths = item.Whole() },
            (json, key, settings) => json.Whole(key, settings.Wavelengths)),
        new(
            "duplex",
            (settings, item, _) => settings with { Duplex = item.Flag() },
            (json, key, settings) => json.Flag(key, settings.Duplex)),
        new(
            "maxFill",
            (settings, item, _) => settings with { MaxFill = item.Number() },
            (json, key, settings) => json.Number(key, settings.MaxFill),
            WriteIf: settings => settings.MaxFill < Defaults.MaxFill),
        new(
            "allowSplit",
            (settings, item, _) => settings with { AllowSplit = item.Flag() },
            (json, key, settings) => json.Flag(key, settings.AllowSplit),
            WriteIf: settings => settings.Qot == QotModel.Coherent),
        new(
            "load",
            (settings, item, _) => settings with { Load = item.Choice<ChannelLoad>() },
            (json, key, settings) => json.Text(key, KebabCase.Of(settings.Load)),
            WriteIf: settings => settings.Qot == QotModel.Coherent),
        new(
            "worstChannel",
            (settings, item, _) => settings with { WorstChannel = item.Flag() },
            (json, key, settings) => json.Flag(key, settings.WorstChannel),
            WriteIf: settings => settings.WorstChannel),
        new(
            "groom",
            (settings, item, _) => settings with { Groom = item.Flag() },
            (json, key, settings) => json.Flag(key, settings.Groom),
            WriteIf: settings => settings.Groom),
        new(
            "mayMove",
            (settings, item, _) => settings with { MayMove = item.Whole() },
            (json, key, settings) => json.Whole(key, settings.MayMove),
            WriteIf: settings => settings.MayMove > 0),
        new(
            "regeneratorPools",
            (settings, item, network) => settings with { RegeneratorPools = ReadCounts(item, network, "The pool") },
            (json, key, settings) => WriteCounts(json, key, settings.RegeneratorPools!),
            WriteIf: settings => settings.RegeneratorPools is not null),
        new(
            "spareRegenerators",
            (settings, item, network) => settings with { SpareRegenerators = ReadCounts(item, network, "The number of spares") },
            (json, key, settings) => WriteCounts(json, key, settings.SpareRegenerators),
            WriteIf: settings => !settings.SpareRegenerators.IsEmpty),
        new(
            "stock",
            (settings, item, _) => settings with { Stock = item.List(ReadStockItem) },
            (json, key, settings) => json.Rows(key, settings.Stock, item => WriteStockItem(json, item)),
            WriteIf: settings => !settings.Stock.IsEmpty),
        new(
            "openSites",
            (settings, item, network) => settings with { OpenSites = item.List(site => KnownNames.Node(network, site.Text(), site)) },
            (json, key, settings) => json.Texts(key, settings.OpenSites),
            WriteIf: settings => !settings.OpenSites.IsEmpty),
        new(
            "protection",
            (settings, item, _) => settings with { Protection = item.Choice<Protection>() },
            (json, key, settings) => json.Text(key, KebabCase.Of(settings.Protection)),
            WriteIf: settings => settings.Protection != Defaults.Protection),
        new(
            "unprotectable",
            (settings, item, _) => settings with { Unprotectable = item.Choice<Unprotectable>() },
            (json, key, settings) => json.Text(key, KebabCase.Of(settings.Unprotectable)),
            WriteIf: settings => settings.Unprotectable != Defaults.Unprotectable),
        new(
            "protectionStyle",
            (settings, item, _) => settings with { ProtectionStyle = item.Choice<ProtectionStyle>() },
            (json, key, settings) => json.Text(key, KebabCase.Of(settings.ProtectionStyle)),
            WriteIf: settings => settings.ProtectionStyle != Defaults.ProtectionStyle),
    ];

    /// <summary>A key that is absent or null keeps its default. <see cref="ProblemSettings"/> checks the range of each value.</summary>
    public static ProblemSettings Read(JsonItem item, Network network)
    {
        JsonFields fields = item.Fields().AllowOnly([.. Settings.Select(setting => setting.Key)]);
        ProblemSettings settings = Defaults;
        foreach (Setting setting in Settings.Where(setting => setting != Reach).Prepend(Reach))
        {
            if (fields.Optional(setting.Key) is { } stated)
                settings = stated.Build(value => setting.Read(settings, value, network));
        }

        return settings;
    }

    public static void WriteMembers(JsonLayout json, ProblemSettings settings)
    {
        foreach (Setting setting in Settings)
        {
            if (setting.WriteIf is null || setting.WriteIf(settings))
                setting.Write(json, setting.Key, settings);
        }
    }

    private static ImmutableSortedDictionary<string, int> ReadCounts(JsonItem item, Network network, string subject) =>
        item.Fields().All.ToImmutableSortedDictionary(
            entry => KnownNames.Node(network, entry.Key, entry.Item),
            entry => entry.Item.Build(count => (int)Require.NotNegative(count.Whole(), $"{subject} at '{entry.Key}'")),
            StringComparer.Ordinal);

    // The node is not looked up, as an amplifier may stand at a place along a link.
    private static StockItem ReadStockItem(JsonItem item)
    {
        JsonFields fields = item.Fields().AllowOnly("node", "part", "quantity");
        StockItem stated = new(fields.Required("node").Text(), fields.Required("part").Text(), fields.Required("quantity").Whole());
        return item.Build(_ => stated.Checked());
    }

    private static void WriteStockItem(JsonLayout json, StockItem item)
    {
        json.Text("node", item.Node);
        json.Text("part", item.Part);
        json.Whole("quantity", item.Quantity);
    }

    private static void WriteCounts(JsonLayout json, string key, ImmutableSortedDictionary<string, int> countByNode) =>
        json.Counts(key, countByNode.Select(node => (node.Key, node.Value)));

    /// <param name="WriteIf">Whether the file states the setting. Null if it always does.</param>
    private sealed record Setting(
        string Key,
        Func<ProblemSettings, JsonItem, Network, ProblemSettings> Read,
        Action<JsonLayout, string, ProblemSettings> Write,
        Func<ProblemSettings, bool>? WriteIf = null);
}
