using System.CommandLine;
using System.CommandLine.Invocation;

namespace Lumehop.Cli.Help;

/// <summary>Writes --help. System.CommandLine's own page has neither headings nor examples, and cannot be extended.</summary>
internal sealed class HelpPage : SynchronousCommandLineAction
{
    private const int NarrowestDescription = 30;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Command root = parseResult.RootCommandResult.Command;
        Command command = parseResult.CommandResult.Command;
        string? name = command == root ? null : command.Name;
        IEnumerable<Option> inherited = root.Options.Where(option => option.Recursive);
        Symbol[] options = [.. command.Options.Union(inherited)];
        (string Title, IEnumerable<string> Lines)[] sections =
        [
            ("Description", Wrap(command.Description ?? "", indent: 2)),
            ("Usage", [name is null ? "lumehop [command] [options]" : $"lumehop {UsageOf(command)} [options]"]),
            ("Examples", HelpExamples.Of(name)),
            ("Arguments", Listing([.. command.Arguments], [])),
            ("Commands", Listing([.. command.Subcommands.Where(each => !each.Hidden)], HelpGroups.OfCommands)),
            ("Options", Listing(options, HelpGroups.OfOptions(command.Name))),
        ];

        TextWriter output = parseResult.InvocationConfiguration.Output;
        foreach ((string title, IEnumerable<string> lines) in sections.Where(section => section.Lines.Any()))
        {
            output.WriteLine($"{title}:");
            foreach (string line in lines)
                output.WriteLine($"  {line}");
            output.WriteLine();
        }

        return ExitCode.Done;
    }

    /// <summary>No blank line parts the groups, because scripts read a section up to the first one.</summary>
    private static List<string> Listing(Symbol[] symbols, HelpGroup[] groups)
    {
        string margin = groups.Length == 0 ? "" : "  ";
        int column = margin.Length + symbols.Select(symbol => SynopsisOf(symbol).Length).DefaultIfEmpty().Max() + 2;
        string[] order = [.. groups.SelectMany(group => group.Names)];
        int RankOf(Symbol symbol) => Array.IndexOf(order, symbol.Name) is >= 0 and var rank ? rank : order.Length;
        string HeadingOf(Symbol symbol) => Array.Find(groups, group => group.Names.Contains(symbol.Name))?.Heading ?? HelpGroups.Other;

        List<string> lines = [];
        foreach (IGrouping<string, Symbol> group in symbols.OrderBy(RankOf).GroupBy(HeadingOf))
        {
            if (groups.Length > 0)
                lines.Add(group.Key);
            foreach (Symbol symbol in group)
            {
                List<string> description = Wrap(symbol.Description ?? "", indent: 2 + column);
                lines.Add((margin + SynopsisOf(symbol)).PadRight(column) + description[0]);
                lines.AddRange(description.Skip(1).Select(text => new string(' ', column) + text));
            }
        }

        return lines;
    }

    private static string UsageOf(Command command) => string.Join(' ', [command.Name, .. command.Arguments.Select(UsageOf)]);

    private static string UsageOf(Argument argument)
    {
        string usage = argument.Arity.MaximumNumberOfValues > 1 ? $"<{argument.Name}>..." : $"<{argument.Name}>";
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{usage}]" : usage;
    }

    private static string SynopsisOf(Symbol symbol)
    {
        if (symbol is not Option option)
            return symbol is Command command ? UsageOf(command) : $"<{symbol.Name}>";
        IEnumerable<string> aliases = option.Aliases.Where(alias => alias.StartsWith('-')).Order(StringComparer.Ordinal);
        string value = option.HelpName is { } valueName ? $" <{valueName}>" : "";
        return $"{string.Join(", ", aliases.Append(option.Name))}{value}{(option.Required ? " (REQUIRED)" : "")}";
    }

    /// <summary>Breaks text at spaces to fit the window. In a pipe it stays one line, for grep.</summary>
    private static List<string> Wrap(string text, int indent)
    {
        bool hasWindow = !Console.IsOutputRedirected && Console.WindowWidth > 0;
        int width = hasWindow ? Math.Max(Console.WindowWidth - indent - 1, NarrowestDescription) : int.MaxValue;
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines is [.., var last] && last.Length + word.Length < width)
                lines[^1] = $"{last} {word}";
            else
                lines.Add(word);
        }

        return lines;
    }
}
