using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>Refuses to report on a plan that the checker does not pass.</summary>
internal static class ValidPlan
{
    /// <summary>The plan as the checker scores it.</summary>
    public static Plan Of(Plan plan)
    {
        CheckResult result = PlanChecker.Check(plan);
        return result.IsValid ? result.Plan : throw new ModelException($"The plan is not valid. {result.Violations[0].Message}");
    }
}
