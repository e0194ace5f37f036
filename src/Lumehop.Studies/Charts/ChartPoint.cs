namespace Lumehop.Studies.Charts;

/// <summary>The mean over the seeds at one place.</summary>
/// <param name="IsUnderstated">Whether a run blocked traffic, which needs no equipment or spectrum and so lowers the figure.</param>
internal sealed record ChartPoint(string Series, string X, Estimate Estimate, bool IsUnderstated, IReadOnlyList<ResultRow> Runs)
{
    public string Text =>
        Lettering.Number(Estimate.Mean)
        + (IsUnderstated ? Flattery.Mark : "")
        + (Estimate.Margin is { } margin ? $" ±\u00A0{Lettering.Number(margin)}" : "");
}
