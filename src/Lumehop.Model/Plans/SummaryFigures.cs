namespace Lumehop.Model;

/// <summary>The figures of a summary under their names in the plan file, so that the file and the checker cover the same ones.</summary>
internal static class SummaryFigures
{
    public const string BlockedBy = "blockedBy";
    public const string RegeneratorsBySite = "regeneratorsBySite";

    private const int Decimals = 6;

    public static ImmutableArray<(string Name, double Value)> Scalars(PlanSummary summary) =>
    [
        ("requested", summary.Requested),
        ("served", summary.Served),
        ("blocked", summary.Blocked),
        ("wavelengths", summary.Wavelengths),
        ("regenerators", summary.Regenerators),
        ("sites", summary.Sites),
        ("blockingRatio", RoundShare(summary.BlockingRatio)),
        ("networkLayerBlocking", RoundShare(summary.NetworkLayerBlocking)),
        ("physicalLayerBlocking", RoundShare(summary.PhysicalLayerBlocking)),
        ("cost", RoundCost(summary.Cost)),
        ("purchaseCost", summary.PurchaseCost),
        ("spectrumCost", summary.SpectrumCost),
    ];

    public static IEnumerable<(string Name, int Count)> Causes(PlanSummary summary) =>
        Enum.GetValues<BlockingCause>().Select(cause => (KebabCase.Of(cause), summary.BlockedBy.GetValueOrDefault(cause)));

    /// <summary>Those that a plan file states. The first release had no key for the last cause, so it has one only with a count.</summary>
    public static IEnumerable<(string Name, int Count)> StatedCauses(PlanSummary summary) =>
        Causes(summary).Where(cause => cause.Count != 0 || cause.Name != KebabCase.Of(BlockingCause.OutOfBand));

    /// <summary>Every figure. One that is part of a group is named like "blockedBy.quality".</summary>
    public static Dictionary<string, double> All(PlanSummary summary) => Scalars(summary)
        .Concat(StatedCauses(summary).Select(cause => (Member(BlockedBy, cause.Name), (double)cause.Count)))
        .Concat(summary.RegeneratorsBySite.Select(site => (Member(RegeneratorsBySite, site.Key), (double)site.Value)))
        .ToDictionary();

    public static string Member(string group, string name) => $"{group}.{name}";

    public static double RoundCost(double cost) => Math.Round(cost, Decimals);

    // One blocked connection in the largest plan must not read as none.
    private static double RoundShare(double share) => Math.Round(share, Decimals + 3);
}
