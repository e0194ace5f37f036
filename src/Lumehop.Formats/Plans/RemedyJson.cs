using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>The <c>remedy</c> of a blocked connection. What it does not need is left out.</summary>
internal static class RemedyJson
{
    public static void Write(JsonLayout json, Remedy remedy) => json.Object("remedy", () =>
    {
        json.Whole("extraWavelengths", remedy.ExtraWavelengths > 0 ? remedy.ExtraWavelengths : null);
        if (!remedy.FullLinks.IsEmpty)
            json.Texts("fullLinks", remedy.FullLinks);
        if (!remedy.ExtraRegenerators.IsEmpty)
            json.Counts("extraRegenerators", remedy.ExtraRegenerators.Select(pool => (pool.Key, pool.Value)));
        json.Text("shortLink", remedy.ShortLink);
        json.Number("shortDb", remedy.ShortDb);
        json.Number("shortKm", remedy.ShortKm);
        json.Number("latencyMs", remedy.LatencyMs);
        if (!remedy.Risks.IsEmpty)
            json.Rows("risks", remedy.Risks, risk => RiskJson.WriteMembers(json, risk));
    });

    public static Remedy Read(JsonItem item)
    {
        JsonFields fields = item.Fields();
        return new Remedy
        {
            ExtraWavelengths = fields.Optional("extraWavelengths")?.Whole() ?? 0,
            FullLinks = fields.Optional("fullLinks")?.List(link => link.Text()) ?? [],
            ExtraRegenerators = (fields.Optional("extraRegenerators")?.Fields().All ?? [])
                .ToImmutableSortedDictionary(pool => pool.Key, pool => pool.Item.Whole(), StringComparer.Ordinal),
            ShortLink = fields.Optional("shortLink")?.Text(),
            ShortDb = fields.Optional("shortDb")?.Number(),
            ShortKm = fields.Optional("shortKm")?.Number(),
            LatencyMs = fields.Optional("latencyMs")?.Number(),
            Risks = fields.Optional("risks")?.List(RiskJson.Read) ?? [],
        };
    }
}
