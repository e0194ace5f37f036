using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>The two paths of a pair share no risk that their protection rules out. A shared risk that is tolerated gets a warning.</summary>
internal static class SharedRiskRule
{
    public static IEnumerable<Finding> Check(Problem problem, ImmutableArray<ProtectedPair> pairs) =>
        pairs.SelectMany(pair => pair.SharedRisks, (pair, risk) =>
        {
            string? excuse = Excuse(problem, pair, risk);
            string rest = excuse ?? $"which {KebabCase.Of(pair.Protection)} protection forbids";
            return new Finding(Violation.Of(ViolationKind.SharedRisk, pair.Working.Id, $"shares {risk} with its backup, {rest}."), IsWarning: excuse is not null);
        });

    private static string? Excuse(Problem problem, ProtectedPair pair, Risk risk)
    {
        if (pair.IsInherited)
            return "as it already did when it went live";
        if (risk.Kind == RiskKind.Srlg && pair.Protection != Protection.Srlg)
            return "so one failure there cuts both";
        return problem.Settings.Unprotectable == Unprotectable.BestEffort ? "so its protection is only best effort" : null;
    }
}
