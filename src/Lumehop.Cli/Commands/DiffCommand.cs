using System.CommandLine;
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

    public DiffCommand(Terminal terminal)
        : base("diff", "Show what changed between two plans.")
    {
        Add(_old);
        Add(_new);
        Add(_json);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static Plan Read(string file, Terminal terminal)
    {
        CheckResult result = PlanChecker.Check(PlanFile.Read(file));
        if (!result.IsValid)
            terminal.Warn([PlanArgument.Fault(file, result)]);
        return result.Plan;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Plan before = Read(parsed.GetRequiredValue(_old), terminal);
        Plan after = Read(parsed.GetRequiredValue(_new), terminal);
        DifferenceView view = new(new PlanDifference(before, after));
        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        return ExitCode.Done;
    }
}
