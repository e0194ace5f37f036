using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>The summary of a plan file.</summary>
internal static class SummaryJson
{
    public static void WriteMembers(JsonLayout json, PlanSummary summary, Provenance? provenance)
    {
        json.Text("algorithm", provenance?.Algorithm);
        foreach ((string name, double value) in SummaryFigures.Scalars(summary))
            json.Number(name, value);
        json.Whole("nonTransparent", provenance?.NonTransparent);
        json.Counts(SummaryFigures.BlockedBy, SummaryFigures.StatedCauses(summary));
        json.Counts(SummaryFigures.RegeneratorsBySite, summary.RegeneratorsBySite.Select(site => (site.Key, site.Value)));
    }

    /// <summary>
    /// The plan with a summary if the file states a whole one that agrees with itself; otherwise with the figures that it does state.
    /// </summary>
    public static Plan AddTo(Plan plan, JsonItem item)
    {
        JsonFields fields = item.Fields();
        Dictionary<string, double> stated = StatedFigures(fields);
        PlanSummary summary = Assemble(fields, stated);
        Dictionary<string, double> implied = SummaryFigures.All(summary);
        bool isWhole = fields.Optional(SummaryFigures.RegeneratorsBySite) is not null
            && implied.Count == stated.Count
            && implied.All(figure => stated.TryGetValue(figure.Key, out double value) && value.Equals(figure.Value));
        if (isWhole)
            return plan with { Summary = summary };
        return plan with { StatedFigures = stated.ToImmutableSortedDictionary(StringComparer.Ordinal) };
    }

    private static Dictionary<string, double> StatedFigures(JsonFields fields)
    {
        Dictionary<string, double> stated = [];
        foreach ((string name, _) in SummaryFigures.Scalars(new PlanSummary()))
        {
            if (fields.Optional(name) is { } figure)
                stated.Add(name, figure.Number());
        }

        foreach (string group in (string[])[SummaryFigures.BlockedBy, SummaryFigures.RegeneratorsBySite])
        {
            foreach ((string name, JsonItem figure) in fields.Optional(group)?.Fields().All ?? [])
                stated.Add(SummaryFigures.Member(group, name), figure.Number());
        }

        return stated;
    }

    private static PlanSummary Assemble(JsonFields fields, Dictionary<string, double> stated)
    {
        int Count(string name) => (int)stated.GetValueOrDefault(name);
        int CountOf(BlockingCause cause) => Count(SummaryFigures.Member(SummaryFigures.BlockedBy, KebabCase.Of(cause)));
        return new PlanSummary
        {
            Requested = Count("requested"),
            Served = Count("served"),
            Blocked = Count("blocked"),
            Wavelengths = Count("wavelengths"),
            Regenerators = Count("regenerators"),
            Sites = Count("sites"),
            PurchaseCost = stated.GetValueOrDefault("purchaseCost"),
            SpectrumCost = stated.GetValueOrDefault("spectrumCost"),
            BlockedBy = Enum.GetValues<BlockingCause>()
                .Where(cause => CountOf(cause) != 0)
                .ToImmutableSortedDictionary(cause => cause, CountOf),
            RegeneratorsBySite = (fields.Optional(SummaryFigures.RegeneratorsBySite)?.Fields().All ?? [])
                .ToImmutableSortedDictionary(site => site.Key, site => (int)site.Item.Number(), StringComparer.Ordinal),
        };
    }
}
