using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>Keeps a report from being made of a plan that could not be built.</summary>
internal static class ValidPlan
{
    /// <summary>The plan as the checker scores it.</summary>
    public static Plan Of(Plan plan)
    {
        CheckResult result = PlanChecker.Check(plan);
        return result.IsValid ? result.Plan : throw new ModelException($"The plan is not valid. {result.Violations[0].Message}");
    }
}
