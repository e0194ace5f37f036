using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Where a lightpath states its Q, GSNR or margin, the figure is right.</summary>
internal static class StatedQualityRule
{
    private const double ToleranceDb = 0.01;

    public static IEnumerable<Violation> Check(ImmutableArray<LightpathQuality> qualities)
    {
        foreach (LightpathQuality evaluated in qualities)
        {
            Lightpath stated = evaluated.Traced.Lightpath;
            if (Compare(evaluated.Traced, "Q", stated.QDb, evaluated.Quality.QDb) is { } q)
                yield return q;
            if (Compare(evaluated.Traced, "GSNR", stated.GsnrDb, evaluated.Quality.GsnrDb) is { } gsnr)
                yield return gsnr;
            if (Compare(evaluated.Traced, "margin", stated.MarginDb, evaluated.Quality.MarginDb) is { } margin)
                yield return margin;
        }
    }

    private static Violation? Compare(TracedLightpath traced, string figure, double? stated, double? actual) =>
        stated is null || actual is null || Math.Abs(stated.Value - actual.Value) <= ToleranceDb
            ? null
            : traced.Violation(ViolationKind.StatedQuality, $"it states a {figure} of {stated} dB, but its {figure} is {actual:0.000} dB.");
}
