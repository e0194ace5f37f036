using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Where a lightpath states its Q, GSNR or margin, the figure is right.</summary>
internal static class StatedQualityRule
{
    private const double ToleranceDb = 0.01;

    public static IEnumerable<Violation> Check(ImmutableArray<Verdict> verdicts)
    {
        foreach (Verdict verdict in verdicts)
        {
            Lightpath stated = verdict.Traced.Lightpath;
            if (Compare(verdict.Traced, "Q", stated.QDb, verdict.Quality.QDb) is { } q)
                yield return q;
            if (Compare(verdict.Traced, "GSNR", stated.GsnrDb, verdict.Quality.GsnrDb) is { } gsnr)
                yield return gsnr;
            if (Compare(verdict.Traced, "margin", stated.MarginDb, verdict.Quality.MarginDb) is { } margin)
                yield return margin;
        }
    }

    private static Violation? Compare(TracedLightpath traced, string figure, double? stated, double? actual) =>
        stated is null || actual is null || Math.Abs(stated.Value - actual.Value) <= ToleranceDb
            ? null
            : traced.Violation(ViolationKind.StatedQuality, $"it states a {figure} of {stated} dB, but its {figure} is {actual:0.000} dB.");
}
