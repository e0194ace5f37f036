using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Report;

namespace Lumehop.Cli.Commands;

internal sealed class BomCommand : Command
{
    private readonly Argument<string> _plan = new("plan") { Description = "A valid plan file." };
    private readonly Option<bool> _json = OptionFactory.Json();
    private readonly Option<string?> _out = OptionFactory.File("--out", "Where to write the bill, as CSV. Default: only print it.");

    public BomCommand(Terminal terminal)
        : base("bom", "List what to buy for each site: part, quantity and price.")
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
        if (output is not null)
            OutputFile.Extension(output, ".csv");
        BillView view = new(new BillOfMaterials(PlanArgument.ReadValid(file, terminal)));
        if (output is not null)
            AtomicFile.WriteText(output, view.ToCsv());

        if (parsed.GetValue(_json))
            terminal.Json(view.ToJson());
        else
            view.Show(terminal);
        if (output is not null)
            terminal.Tell($"The bill was written to {output}");
        return ExitCode.Done;
    }
}
