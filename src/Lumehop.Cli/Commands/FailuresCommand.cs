using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Model;
using Lumehop.Report;

namespace Lumehop.Cli.Commands;

internal sealed class FailuresCommand : Command
{
    private readonly Argument<string> _plan = new("plan") { Description = "A valid plan file." };
    private readonly Option<bool> _json = OptionFactory.Json();

    public FailuresCommand(Terminal terminal)
        : base("failures", "List what each single link, node or SRLG failure loses, and what survives it, worst first.")
    {
        Add(_plan);
        Add(_json);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Plan plan = PlanArgument.ReadValid(parsed.GetRequiredValue(_plan), terminal);
        FailuresView view = new(plan, FailureAnalysis.OfChecked(plan));
        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        return ExitCode.Done;
    }
}
