using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class ReportCommand : Command
{
    private readonly Argument<string> _plan = new("plan") { Description = "A valid plan file." };
    private readonly Option<string?> _out =
        OptionFactory.File("--out", "Where to write the report: .html, .xlsx, .csv, .svg or .geojson.", required: true);
    private readonly Option<string?> _table = OptionFactory.Choice(
        "--table",
        $"The table for a .csv file: {string.Join(", ", PlanReport.TableNames)}. Default: every lightpath and blocked request.",
        PlanReport.TableNames);

    public ReportCommand(Terminal terminal)
        : base("report", "Show a plan as an interactive page, a workbook, a table or a map.")
    {
        Add(_plan);
        Add(_out);
        Add(_table);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        (string file, string output) = (parsed.GetRequiredValue(_plan), parsed.GetRequiredValue(_out)!);
        string? table = parsed.GetValue(_table);
        OutputFile.RequireUsable(output, [file]);
        if (PlanReport.FormatOf(output) != ".csv" && table is not null)
        {
            string cure = "End --out in .csv, or leave --table out.";
            throw new InputException(_table.Name, line: null, "Only a CSV file holds a single table.", cure);
        }

        Plan plan = PlanArgument.ReadValid(file, terminal);
        PlanReport.WriteChecked(plan, output, table: table);
        terminal.Line($"The report was written to {output}");
        if (!plan.Blocked.IsEmpty)
            terminal.Line($"The plan leaves {Words.Count(plan.Blocked.Length, "connection")} unserved.");
        return ExitCode.Done;
    }
}
