using System.CommandLine;
using System.CommandLine.Completions;
using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop.Cli.Options;

/// <summary>Reads the options of a study or a scenario with the parsers of 'plan'.</summary>
internal sealed class PlanOptionParser : IPlanOptionParser
{
    private readonly ProblemOptions _problem = new();
    private readonly PlannerOptions _planner = new();
    private readonly Command _command = new("plan");

    // Runs share this parser, and System.CommandLine does not promise that they may.
    private readonly Lock _parsing = new();

    public PlanOptionParser()
    {
        _problem.Network.Required = false;
        foreach (Option option in _problem.All.Concat(_planner.All))
            _command.Add(option);
        Kinds = _command.Options.ToDictionary(option => option.Name[2..], KindOf);
    }

    public IReadOnlyDictionary<string, OptionKind> Kinds { get; }

    public (string Help, string[] Choices) Describe(string name)
    {
        Option option = _command.Options.First(option => option.Name == $"--{name}");
        IEnumerable<CompletionItem> choices = option.CompletionSources.SelectMany(source => source(CompletionContext.Empty));
        return (option.Description ?? "", option is Option<bool> ? [] : [.. choices.Select(choice => choice.Label)]);
    }

    public string? FaultIn(string name, string value) =>
        ParseWords([$"--{name}", value]).Errors is [var first, ..] ? first.Message.TrimStart('-') : null;

    public (ProblemInputs Inputs, PlanOptions Options) Parse(
        IReadOnlyDictionary<string, string?> options, Func<string, Stream?>? openFile = null)
    {
        lock (_parsing)
        {
            IEnumerable<string?> words = options.SelectMany(option => new[] { $"--{option.Key}", option.Value });
            ParseResult parsed = ParseWords([.. words.OfType<string>()]);
            if (parsed.Errors is [var first, ..])
                throw new ModelException(first.Message);
            PlanOptions planning = _planner.Read(parsed);
            return (_problem.Read(parsed, planning, openFile), planning);
        }
    }

    private static OptionKind KindOf(Option option) => option switch
    {
        Option<bool> => OptionKind.Flag,
        { HelpName: "FILE" } => OptionKind.File,
        _ => OptionKind.Value,
    };

    private ParseResult ParseWords(string[] words)
    {
        lock (_parsing)
            return _command.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }
}
