using Lumehop.Checking;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop.Cli.Options;

internal static class PlanArgument
{
    /// <summary>Reads a plan for a command that would mislead if the plan could not be built.</summary>
    public static Plan ReadValid(string file, Terminal terminal)
    {
        CheckResult result = PlanChecker.Check(PlanFile.Read(file));
        terminal.Warn(result.Warnings);
        return result.IsValid ? result.Plan : throw new InputException([Fault(file, result)]);
    }

    public static InputError Fault(string file, CheckResult result) => new(
        file,
        Line: null,
        $"The plan is not valid: {Words.Count(result.Violations.Length, "violation")}. {result.Violations[0].Message}",
        "Run 'lumehop check' on it for the whole list.");
}
