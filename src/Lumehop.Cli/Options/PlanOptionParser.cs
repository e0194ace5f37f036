using System.CommandLine;
using Lumehop.Model;
using Lumehop.Planning;
using Lumehop.Studies;

namespace Lumehop.Cli.Options;

/// <summary>Reads a study's options with the parsers of 'plan'.</summary>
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

    public string? FaultIn(string name, string value) =>
        ParseWords([$"--{name}", value]).Errors is [var first, ..] ? first.Message.TrimStart('-') : null;

    public (ProblemInputs Inputs, PlanOptions Options) Parse(IReadOnlyDictionary<string, string?> options)
    {
        lock (_parsing)
        {
            IEnumerable<string?> words = options.SelectMany(option => new[] { $"--{option.Key}", option.Value });
            ParseResult parsed = ParseWords([.. words.OfType<string>()]);
            if (parsed.Errors is [var first, ..])
                throw new ModelException(first.Message);
            PlanOptions planning = _planner.Read(parsed);
            return (_problem.Read(parsed, planning), planning);
        }
    }

    private static OptionKind KindOf(Option option) => option switch
    {
        Option<bool> => OptionKind.Flag,
        { HelpName: "FILE" } => OptionKind.File,
        _ => OptionKind.Value,
    };

    private ParseResult ParseWords(string[] words) => _command.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
}
