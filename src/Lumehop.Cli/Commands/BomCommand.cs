using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Report;

namespace Lumehop.Cli.Commands;

internal sealed class BomCommand : Command
{
    private readonly Argument<string> _plan = new("plan") { Description = "A valid plan file." };
    private readonly Option<bool> _json = OptionFactory.Json();
    private readonly Option<bool> _order = OptionFactory.Flag("--order", "List each part once a site, with shelf slots and power.");
    private readonly Option<bool> _line = OptionFactory.Flag("--line", "With --order: also list each amplifier's type, gain and output.");

    private readonly Option<string?> _out =
        OptionFactory.File("--out", "Where to write the bill, as CSV; an order list may be .xlsx too. Default: only print it.");

    public BomCommand(Terminal terminal)
        : base("bom", "List what to buy for each site: part, quantity and price.")
    {
        Add(_plan);
        Add(_order);
        Add(_line);
        Add(_json);
        Add(_out);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        (string file, string? output) = (parsed.GetRequiredValue(_plan), parsed.GetValue(_out));
        OutputFile.RequireUsable(output, [file]);
        if (parsed.GetValue(_order))
            return RunOrder(parsed, terminal, file, output);
        if (parsed.GetValue(_line))
            throw new InputException("--line", line: null, "The amplifiers are part of the order list.", "Add --order.");
        if (output is not null)
            OutputFile.Extension(output, ".csv");
        BillView view = new(new BillOfMaterials(PlanArgument.ReadValid(file, terminal)));
        if (output is not null)
            BillFiles.WriteCsv(view.Bill, output);

        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        if (output is not null)
            terminal.Tell($"The bill was written to {output}");
        return ExitCode.Done;
    }

    private int RunOrder(ParseResult parsed, Terminal terminal, string file, string? output)
    {
        bool withLine = parsed.GetValue(_line);
        bool isCsv = output is not null && OutputFile.Extension(output, ".csv", ".xlsx") == ".csv";
        if (isCsv && withLine)
            throw new InputException(output!, line: null, "A CSV file holds only the parts.", "End it in .xlsx, or leave out --line.");
        Plan plan = PlanArgument.ReadValid(file, terminal);
        if (withLine && !plan.Problem.Grid.IsFlexible)
            throw new InputException(file, line: null, "Only the coherent model designs amplifiers.", "Leave out --line.");
        OrderView view = new(new OrderList(plan), withLine ? AmplifierList.Of(plan) : null);
        if (isCsv)
            BillFiles.WriteCsv(view.Order, output!);
        else if (output is not null)
            BillFiles.WriteWorkbook(view.Order, view.Line, output);

        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        if (output is not null)
            terminal.Tell($"The order list was written to {output}");
        return ExitCode.Done;
    }
}
