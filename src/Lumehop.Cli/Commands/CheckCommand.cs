using System.CommandLine;
using System.Text.Json.Nodes;
using Lumehop.Checking;
using Lumehop.Checking.Proofs;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Formats.Json;
using Lumehop.Formats.Plans;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private const int IdsShown = 5;

    private readonly Argument<string> _plan = new("plan") { Description = "A plan file, from Lumehop or another program." };
    private readonly Option<bool> _json = OptionFactory.Json();
    private readonly Option<string?> _out =
        OptionFactory.File("--out", "Where to write the plan with each Q or GSNR and the summary filled in, if it is valid.");

    public CheckCommand(Terminal terminal)
        : base("check", "Work out everything in a plan again, and list each violation.")
    {
        Add(_plan);
        Add(_json);
        Add(_out);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        (string file, string? output) = (parsed.GetRequiredValue(_plan), parsed.GetValue(_out));
        OutputFile.RequireUsable(output, [file]);
        CheckResult result = PlanChecker.Check(PlanFile.Read(file));
        if (output is not null && result.IsValid)
            PlanFile.Write(result.Plan, output);
        else if (output is not null)
            terminal.Tell($"{output} was not written, because the plan is not valid.");

        terminal.Warn(result.Warnings);
        if (parsed.GetValue(_json))
            terminal.Json(ToJson(result, LeftOutProof.Of(result.Plan)));
        else
            Show(terminal, result);
        return result.IsValid ? ExitCode.Done : ExitCode.Violations;
    }

    private static void Show(Terminal terminal, CheckResult result)
    {
        if (result.IsValid)
        {
            ShowValid(terminal, result);
            return;
        }

        foreach (Violation violation in result.Violations)
            terminal.Line($"{KebabCase.Of(violation.Kind)}: {violation.Message}");
        terminal.Line($"The plan is NOT valid: {Words.Count(result.Violations.Length, "violation")}.");
    }

    private static void ShowValid(Terminal terminal, CheckResult result)
    {
        Plan plan = result.Plan;
        PlanView.ShowFull(terminal, plan, defaults: [], isFromFile: true);
        terminal.Line();
        LeftOutProof leftOut = LeftOutProof.Of(plan);
        if (BoundWords.IsCertified(plan))
        {
            string bound = Words.Count(plan.Bounds!.Wavelengths!.Value, plan.Problem.Grid.Unit);
            string scope = plan.Bounds.LeftOut.IsEmpty ? "" : " for what is not left out";
            terminal.Line($"The certificate was verified: it proves the bound of {bound}{scope}.");
        }

        ShowLeftOut(terminal, leftOut.Proved, "proved impossible");
        ShowLeftOut(terminal, leftOut.Stated, "stated to be impossible, not verified");
        if (!result.Warnings.IsEmpty)
            terminal.Line($"The checker gave {Words.Count(result.Warnings.Length, "warning")}.");
        string unserved = Words.Count(plan.Blocked.Length, "connection");
        terminal.Line(plan.Blocked.IsEmpty ? "The plan is valid." : $"The plan is valid, and leaves {unserved} unserved.");
    }

    private static void ShowLeftOut(Terminal terminal, ImmutableArray<string> ids, string verdict)
    {
        if (ids.IsEmpty)
            return;
        string more = ids.Length > IdsShown ? FormattableString.Invariant($" and {ids.Length - IdsShown} more") : "";
        terminal.Line($"Left out of the bounds and {verdict}: {string.Join(", ", ids.Take(IdsShown))}{more}.");
    }

    private static string SummaryText(Plan plan) =>
        JsonLayout.ToText(json => SummaryJson.WriteMembers(json, plan.Summary!, plan.Provenance));

    private static JsonObject ToJson(CheckResult result, LeftOutProof leftOut) => new()
    {
        ["valid"] = result.IsValid,
        ["certificateVerified"] = result.IsValid && BoundWords.IsCertified(result.Plan),
        ["leftOutProved"] = JsonList.Of(leftOut.Proved),
        ["leftOutStated"] = JsonList.Of(leftOut.Stated),
        ["violations"] = JsonList.Of(result.Violations, ToJson),
        ["warnings"] = JsonList.Of(result.Warnings, ToJson),
        ["summary"] = JsonNode.Parse(SummaryText(result.Plan)),
    };

    private static JsonObject ToJson(Violation violation) => new()
    {
        ["kind"] = KebabCase.Of(violation.Kind),
        ["connection"] = violation.ConnectionId,
        ["message"] = violation.Message,
    };
}
