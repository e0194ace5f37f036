using System.CommandLine;
using System.Text.Json.Nodes;
using Lumehop.Checking;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Formats.Json;
using Lumehop.Formats.Plans;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly Argument<string> _plan = new("plan") { Description = "A plan file, from Lumehop or another program." };
    private readonly Option<bool> _json = OptionFactory.Json();
    private readonly Option<string?> _out = OptionFactory.File("--out", "Where to write the plan with each Q or GSNR and the summary filled in, if it is valid.");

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
            terminal.Json(ToJson(result));
        else
            Show(terminal, result);
        return result.IsValid ? ExitCode.Done : ExitCode.Violations;
    }

    private static void Show(Terminal terminal, CheckResult result)
    {
        if (result.IsValid)
        {
            PlanView.Show(terminal, result.Plan, defaults: [], isFromFile: true);
            terminal.Line();
            if (BoundWords.IsCertified(result.Plan))
                terminal.Line($"The certificate was verified: it proves the bound of {Words.Count(result.Plan.Bounds!.Wavelengths!.Value, Words.Channel(result.Plan.Problem))}.");
            if (!result.Warnings.IsEmpty)
                terminal.Line($"The checker gave {Words.Count(result.Warnings.Length, "warning")}.");
            terminal.Line(result.Plan.Blocked.IsEmpty ? "The plan is valid." : $"The plan is valid, and leaves {Words.Count(result.Plan.Blocked.Length, "connection")} unserved.");
            return;
        }

        foreach (Violation violation in result.Violations)
            terminal.Line($"{KebabCase.Of(violation.Kind)}: {violation.Message}");
        terminal.Line($"The plan is NOT valid: {Words.Count(result.Violations.Length, "violation")}.");
    }

    private static JsonObject ToJson(CheckResult result) => new()
    {
        ["valid"] = result.IsValid,
        ["certificateVerified"] = result.IsValid && BoundWords.IsCertified(result.Plan),
        ["violations"] = JsonList.Of(result.Violations, ToJson),
        ["warnings"] = JsonList.Of(result.Warnings, ToJson),
        ["summary"] = JsonNode.Parse(JsonLayout.ToText(json => SummaryJson.WriteMembers(json, result.Plan.Summary!, result.Plan.Provenance))),
    };

    private static JsonObject ToJson(Violation violation) => new()
    {
        ["kind"] = KebabCase.Of(violation.Kind),
        ["connection"] = violation.ConnectionId,
        ["message"] = violation.Message,
    };
}
