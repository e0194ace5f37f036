namespace Lumehop.Studies.Charts;

/// <summary>Which figures blocking makes look better than they are, and how that is told.</summary>
internal static class Flattery
{
    public const string Mark = "*";
    public const string OfPlan = "Flattered by blocking: the plan leaves out traffic, so it needs less than serving all of it would.";
    public const string OfRuns =
        "Flattered by blocking: a run here left out traffic, so the figure is lower than serving all would make it.";

    public static ImmutableArray<string> MainFigures { get; } = ["wavelengths", "regenerators", "sites", "cost"];

    public static bool Lowers(string figure, ResultRow run) =>
        StudyResults.HasBlocked(run) && (MainFigures.Contains(figure) || figure is "purchaseCost" or "spectrumCost");
}
