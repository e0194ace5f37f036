using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Lumehop.Cli.Commands;
using Lumehop.Cli.Help;
using Lumehop.Cli.Output;
using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Cli;

/// <summary>Runs one command line, and turns every failure into a message and an exit code.</summary>
internal static class App
{
    /// <param name="interrupt">Acts as Ctrl-C does.</param>
    public static int Run(string[] args, Terminal terminal, CancellationToken interrupt)
    {
        try
        {
            using StandardOutput output = new(terminal.Out);
            return Invoke(args, terminal with { Out = output }, interrupt);
        }
        catch (Exception fault)
        {
            return Report(fault, terminal);
        }
    }

    /// <param name="onlyPlan">Leaves out the other commands, whose options take a noticeable part of a short run to build.</param>
    public static RootCommand Commands(Terminal terminal, CancellationToken interrupt, bool onlyPlan = false)
    {
        RootCommand root = new("Plans translucent WDM optical networks: routes, wavelengths and regenerators.")
        {
            new PlanCommand(terminal, interrupt),
        };
        foreach (Command command in onlyPlan ? [] : OtherCommands(terminal, interrupt))
            root.Add(command);
        root.Options.OfType<HelpOption>().Single().Action = new HelpPage();
        return root;
    }

    private static Command[] OtherCommands(Terminal terminal, CancellationToken interrupt) =>
    [
        new ServeCommand(terminal, interrupt),
        new StudyCommand(terminal, interrupt),
        new StudyRunCommand(terminal, interrupt),
        new QuoteCommand(terminal, interrupt),
        new CheckCommand(terminal),
        new ReportCommand(terminal),
        new FailuresCommand(terminal),
        new BomCommand(terminal),
        new DiffCommand(terminal),
        new RoadmapCommand(terminal, interrupt),
        new TradeoffCommand(terminal, interrupt),
        new InspectCommand(terminal),
        new QotCommand(terminal),
        new TrafficCommand(terminal),
        new ConvertCommand(terminal),
        new EquipmentCommand(terminal),
    ];

    private static int Invoke(string[] args, Terminal terminal, CancellationToken interrupt)
    {
        RootCommand root = Commands(terminal, interrupt, onlyPlan: args is ["plan", ..]);

        // A file or node whose name starts with "@" is no response file.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is not ParseErrorAction)
        {
            InvocationConfiguration setup = new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false };
            return parsed.Invoke(setup);
        }

        return ReportParseErrors(parsed, root, terminal);
    }

    private static int ReportParseErrors(ParseResult parsed, RootCommand root, Terminal terminal)
    {
        Command command = parsed.CommandResult.Command;
        foreach (ParseError error in parsed.Errors)
            terminal.Fail(error.Message);
        IEnumerable<string> words = command.Options.Concat<Symbol>(command.Subcommands).Select(symbol => symbol.Name);
        string guess = parsed.UnmatchedTokens is [string unknown, ..] ? NearestName.Suggest(unknown, words, otherwise: "") : "";
        terminal.Tell($"{guess} See 'lumehop {(command == root ? "" : $"{command.Name} ")}--help'.".TrimStart());
        return ExitCode.BadInput;
    }

    private static int Report(Exception fault, Terminal terminal)
    {
        switch (fault)
        {
            case InputException input:
                foreach (InputError error in input.Errors)
                    terminal.Fail(error.ToString());
                return ExitCode.BadInput;
            case ModelException:
                terminal.Fail(fault.Message);
                return ExitCode.BadInput;
            case OperationCanceledException:
                terminal.Fail("Interrupted before there was a plan. Nothing was written.");
                return ExitCode.Interrupted;
            case OutOfMemoryException:
                string available = MemoryNeed.InWords(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
                terminal.Fail($"The work does not fit in the {available} of memory that is available.");
                terminal.Tell("Use fewer wavelengths, connections, nodes or --threads, or a machine with more memory.");
                return ExitCode.BadInput;
            case IOException when FullDisk.CauseOf(fault) is { } cause:
                terminal.Fail($"{cause} {FullDisk.Cure} The system said: {fault.Message}");
                return ExitCode.BadInput;
            case { InnerException: OutOfMemoryException memory }:
                return Report(memory, terminal);
            case AggregateException { InnerException: { } inner }:
                return Report(inner, terminal);
            default:
                terminal.Fail($"Lumehop failed ({fault.GetType().Name}): {fault.Message}");
                terminal.Tell("This is a fault in Lumehop. Please report it, with the command and its files.");
                return ExitCode.InternalError;
        }
    }
}
