using System.CommandLine;
using Lumehop.Cli.Options;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop.Cli.Commands;

internal sealed class EquipmentCommand : Command
{
    private readonly Option<string?> _out = OptionFactory.File("--out", "Where to write it, as JSON. Default: standard output.");

    public EquipmentCommand(Terminal terminal)
        : base("equipment", "Write the built-in equipment and prices, to edit and pass to --equipment.")
    {
        Add(_out);
        SetAction(parsed => Run(parsed.GetValue(_out), terminal));
    }

    private static int Run(string? output, Terminal terminal)
    {
        if (output is null)
        {
            terminal.Out.Write(EquipmentFile.ToJson(new Equipment()));
            return ExitCode.Done;
        }

        OutputFile.RequireUsable(output, []);
        EquipmentFile.Write(new Equipment(), output);
        terminal.Line($"The built-in equipment was written to {output}. Its figures are generic, and its prices illustrative.");
        return ExitCode.Done;
    }
}
