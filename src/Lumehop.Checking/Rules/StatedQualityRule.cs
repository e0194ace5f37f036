namespace Lumehop.Checking.Rules;

/// <summary>Where a lightpath states its Q, that is its Q.</summary>
internal static class StatedQualityRule
{
    private const double ToleranceDb = 0.01;

    public static IEnumerable<Violation> Check(ImmutableArray<Verdict> verdicts)
    {
        foreach (Verdict verdict in verdicts)
        {
            if (verdict.Traced.Lightpath.QDb is { } stated && verdict.Quality.QDb is { } actual && !(Math.Abs(stated - actual) <= ToleranceDb))
                yield return verdict.Traced.Violation(ViolationKind.StatedQuality, $"it states a Q of {stated} dB, but its Q is {actual:0.000} dB.");
        }
    }
}
