using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>The <c>remedy</c> of a blocked connection, and a plan's <c>cureForAll</c>. What is not needed is left out.</summary>
internal static class RemedyJson
{
    public static void Write(JsonLayout json, Remedy remedy) => json.Object("remedy", () =>
    {
        json.Whole("extraWavelengths", remedy.ExtraWavelengths > 0 ? remedy.ExtraWavelengths : null);
        if (!remedy.FullLinks.IsEmpty)
            json.Texts("fullLinks", remedy.FullLinks);
        if (!remedy.DoubledLinks.IsEmpty)
            json.Texts("doubledLinks", remedy.DoubledLinks);
        if (!remedy.ExtraRegenerators.IsEmpty)
            json.Counts("extraRegenerators", remedy.ExtraRegenerators.Select(pool => (pool.Key, pool.Value)));
        if (!remedy.RegeneratingNodes.IsEmpty)
            json.Texts("regeneratingNodes", remedy.RegeneratingNodes);
        json.Number("maxFill", remedy.MaxFill);
        if (remedy.AllowSplit)
            json.Flag("allowSplit", true);
        json.Text("shortLink", remedy.ShortLink);
        json.Number("shortDb", remedy.ShortDb);
        json.Number("shortKm", remedy.ShortKm);
        json.Number("latencyMs", remedy.LatencyMs);
        if (!remedy.Risks.IsEmpty)
            json.Rows("risks", remedy.Risks, risk => RiskJson.WriteMembers(json, risk));
    });

    public static void Write(JsonLayout json, CureForAll cure) => json.Object("cureForAll", () =>
    {
        json.Text("cure", cure.Cure);
        if (cure.Remedy is { } remedy)
            Write(json, remedy);
    });

    public static CureForAll ReadCureForAll(JsonItem item)
    {
        JsonFields fields = item.Fields();
        Remedy? remedy = fields.Optional("remedy") is { } data ? Read(data) : null;
        return new CureForAll(fields.Optional("cure")?.Text() ?? "") { Remedy = remedy };
    }

    public static Remedy Read(JsonItem item)
    {
        JsonFields fields = item.Fields();
        return new Remedy
        {
            ExtraWavelengths = fields.Optional("extraWavelengths")?.Whole() ?? 0,
            FullLinks = fields.Optional("fullLinks")?.List(link => link.Text()) ?? [],
            DoubledLinks = fields.Optional("doubledLinks")?.List(link => link.Text()) ?? [],
            ExtraRegenerators = (fields.Optional("extraRegenerators")?.Fields().All ?? [])
                .ToImmutableSortedDictionary(pool => pool.Key, pool => pool.Item.Whole(), StringComparer.Ordinal),
            RegeneratingNodes = fields.Optional("regeneratingNodes")?.List(node => node.Text()) ?? [],
            MaxFill = fields.Optional("maxFill")?.Number(),
            AllowSplit = fields.Optional("allowSplit")?.Flag() ?? false,
            ShortLink = fields.Optional("shortLink")?.Text(),
            ShortDb = fields.Optional("shortDb")?.Number(),
            ShortKm = fields.Optional("shortKm")?.Number(),
            LatencyMs = fields.Optional("latencyMs")?.Number(),
            Risks = fields.Optional("risks")?.List(RiskJson.Read) ?? [],
        };
    }
}
