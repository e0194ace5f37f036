using Lumehop.Checking;
using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Model;

namespace Lumehop;

/// <summary>Writes a plan as GNPy's path-result JSON.</summary>
public static class GnpyResults
{
    /// <summary>Writes a response for each request. A regenerated request lists its lightpaths one after another.</summary>
    /// <exception cref="ModelException">The plan is groomed, not coherent, or not valid.</exception>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Plan plan, string path)
    {
        ArgumentNullException.ThrowIfNull(plan);
        RequireExportable(plan.Problem);
        CheckResult result = PlanChecker.Check(plan);
        if (!result.IsValid)
            throw new ModelException($"The plan is not valid. {result.Violations[0].Message}");
        WriteChecked(result.Plan, path);
    }

    internal static void WriteChecked(Plan plan, string path) => PathResultJson.Write(path, new PathResponses(plan).All());

    internal static void RequireExportable(Problem problem)
    {
        if (problem.Settings.Groom)
            throw new ModelException("GNPy's path results cannot show grooming, since they know no hubs. Leave out one of the two.");
        if (problem.Settings.Qot == QotModel.Coherent)
            return;
        string model = KebabCase.Of(problem.Settings.Qot);
        throw new ModelException($"GNPy's path results need the coherent model, and the model is {model}. Use --qot coherent.");
    }
}
