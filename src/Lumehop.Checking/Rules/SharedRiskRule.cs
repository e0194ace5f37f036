using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>The two paths of a pair share no risk that their protection forbids. A tolerated shared risk gets a warning.</summary>
internal static class SharedRiskRule
{
    public static IEnumerable<Finding> Check(Problem problem, ImmutableArray<ProtectedPair> pairs) =>
        pairs.SelectMany(pair => pair.SharedRisks, (pair, risk) => Report(problem, pair, risk));

    private static Finding Report(Problem problem, ProtectedPair pair, Risk risk)
    {
        string? tolerance = WhyTolerated(problem, pair, risk);
        string remark = tolerance ?? $"which {KebabCase.Of(pair.Protection)} protection forbids";
        Violation violation = Violation.Of(ViolationKind.SharedRisk, pair.Working.Id, $"shares {risk} with its backup, {remark}.");
        return new Finding(violation, IsWarning: tolerance is not null);
    }

    private static string? WhyTolerated(Problem problem, ProtectedPair pair, Risk risk)
    {
        if (pair.IsInherited)
            return "as it already did when it went live";
        if (risk.Kind != RiskKind.Link && !pair.Protection.Guards(risk.Kind))
            return "so one failure there cuts both";
        return problem.Settings.Unprotectable == Unprotectable.BestEffort ? "so its protection is only best effort" : null;
    }
}
