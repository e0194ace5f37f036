using System.CommandLine;
using System.Text.Json.Nodes;
using Lumehop.Checking;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Report;

namespace Lumehop.Cli.Commands;

internal sealed class DiffCommand : Command
{
    private readonly Argument<string> _old = new("old") { Description = "The earlier plan file." };
    private readonly Argument<string> _new = new("new") { Description = "The later plan file." };
    private readonly Option<bool> _json = OptionFactory.Json();
    private readonly Option<string?> _workOrder =
        OptionFactory.File("--work-order", "Where to write the work that turns the earlier plan into the later: .html or .xlsx.");

    public DiffCommand(Terminal terminal)
        : base("diff", "Show what changed between two plans, and what the change costs.")
    {
        Add(_old);
        Add(_new);
        Add(_json);
        Add(_workOrder);
        SetAction(parsed => Run(parsed, terminal));
    }

    /// <param name="mustBeValid">Whether work is to be done on its word.</param>
    private static Plan Read(string file, Terminal terminal, bool mustBeValid)
    {
        CheckResult result = PlanChecker.Check(PlanFile.Read(file));
        if (!result.IsValid && mustBeValid)
            throw new InputException([PlanArgument.Fault(file, result)]);
        if (!result.IsValid)
            terminal.Warn([PlanArgument.Fault(file, result)]);
        return result.Plan;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        (string earlier, string later) = (parsed.GetRequiredValue(_old), parsed.GetRequiredValue(_new));
        string? output = parsed.GetValue(_workOrder);
        OutputFile.RequireUsable(output, [earlier, later]);
        WorkOrderFile.RequireKnownFormat(output);
        Plan before = Read(earlier, terminal, mustBeValid: output is not null);
        Plan after = Read(later, terminal, mustBeValid: output is not null);
        WorkOrder? order = output is null ? null : new WorkOrder(before, after);
        if (order is not null)
            WorkOrderFile.Write(order, output!);
        PlanDifference difference = new(before, after);
        if (parsed.GetValue(_json))
        {
            JsonObject json = new Comparison(difference).ToJson();
            if (order is not null)
                json["steps"] = JsonList.Of(order.Steps, WorkOrderView.ToJson);
            terminal.Json(json);
            return ExitCode.Done;
        }

        new DifferenceView(difference).Show(terminal);
        if (order is not null)
        {
            WorkOrderView.ShowMoves(terminal, order);
            terminal.Line();
            terminal.Line($"The work order was written to {output}");
        }

        return ExitCode.Done;
    }
}
