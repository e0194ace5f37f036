using System.CommandLine;
using System.CommandLine.Parsing;
using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop.Cli.Options;

/// <summary>--minimize: objectives in order of priority, separated by commas.</summary>
internal sealed class ObjectivesOption : Option<Objective[]?>
{
    private static readonly Objective[] All = Enum.GetValues<Objective>();
    private static readonly string[] Names = [.. All.Select(KebabCase.Of)];

    public ObjectivesOption()
        : base("--minimize")
    {
        Description = $"For joint, in order of priority: {string.Join(", ", Names)}. "
            + "Default: regenerators,sites,wavelengths; cost for coherent; wavelengths for min-RWA files.";
        HelpName = "A,B,...";
        Arity = ArgumentArity.ExactlyOne;
        CustomParser = Parse;
    }

    private Objective[]? Parse(ArgumentResult result)
    {
        string[] words = result.Tokens[0].Value.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        if (FaultIn(words) is not { } fault)
            return [.. words.Select(word => All[Array.IndexOf(Names, word)])];
        result.AddError($"{Name}: {fault}");
        return null;
    }

    private static string? FaultIn(string[] words)
    {
        string cure = $"Give one or more of {string.Join(", ", Names)}, with commas and no spaces between them.";
        if (words.Contains(""))
            return $"An objective is missing. {cure}";
        if (Array.Find(words, word => !Names.Contains(word)) is { } unknown)
            return $"'{unknown}' is not an objective. {NearestName.Suggest(unknown, Names, cure)}";
        string? repeated = Array.Find(words, word => words.AsSpan().Count(word) > 1);
        return repeated is null ? null : $"'{repeated}' is repeated. Name each objective once.";
    }
}
