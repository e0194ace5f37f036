namespace Lumehop.Checking.Rules;

/// <summary>Each lightpath is good enough with the whole plan lit.</summary>
internal static class QualityRule
{
    public static IEnumerable<Violation> Check(ImmutableArray<Verdict> verdicts) => verdicts
        .Where(verdict => !verdict.Quality.IsFeasible)
        .Select(verdict => verdict.Traced.Violation(ViolationKind.Quality, $"{verdict.Quality.Shortfall}."));
}
