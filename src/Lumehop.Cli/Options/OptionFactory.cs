using System.CommandLine;
using System.Numerics;

namespace Lumehop.Cli.Options;

/// <summary>The kinds of option, each with a strict parser and an error that says what is expected.</summary>
internal static class OptionFactory
{
    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Flag("--json", "Print the result as JSON.");

    public static Option<string?> File(string name, string description, bool required = false)
    {
        ValueSyntax syntax = new("FILE", "the name of a file", text => string.IsNullOrWhiteSpace(text) ? null : text);
        Option<string?> option = Parsed<string>(name, description, syntax);
        option.Required = required;
        return option;
    }

    /// <summary>An option that is repeated for each file.</summary>
    public static Option<string[]> Files(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE", Arity = ArgumentArity.OneOrMore };

    public static Option<string?> Choice(string name, string description, IReadOnlyList<string> choices) =>
        Parsed<string>(name, description, ValueSyntax.Choice([.. choices.Select(choice => (choice, (object)choice))]));

    public static Option<string?> Choice<T>(string name, string description)
        where T : struct, Enum => Choice(name, description, ValueSyntax.Choice<T>().Words);

    public static T? ValueOf<T>(ParseResult parsed, Option<string?> choice)
        where T : struct, Enum => parsed.GetValue(choice) is { } word ? (T?)ValueSyntax.Choice<T>().Parse(word) : null;

    public static Option<T?> Whole<T>(string name, string description, T least, T most)
        where T : struct, IBinaryInteger<T> => Parsed<T?>(name, description, ValueSyntax.Whole(least, most));

    public static Option<long?> Seed(string name, string description) => Whole(name, description, long.MinValue, long.MaxValue);

    public static Option<double?> Positive(string name, string valueName, string description, double most) =>
        Parsed<double?>(name, description, ValueSyntax.Positive(valueName, most));

    public static Option<double?> NotNegative(string name, string valueName, string description, double most) =>
        Parsed<double?>(name, description, ValueSyntax.NotNegative(valueName, most));

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName, Arity = ArgumentArity.ExactlyOne };

    /// <typeparam name="T">The type of what the syntax parses.</typeparam>
    public static Option<T?> Parsed<T>(string name, string description, ValueSyntax syntax)
    {
        Option<T?> option = new(name)
        {
            Description = description,
            HelpName = syntax.ValueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                object? value = syntax.Parse(text);
                if (value is null)
                    result.AddError($"{name}: '{text}' cannot be used. Give {syntax.Expected}.");
                return (T?)value;
            },
        };
        if (syntax.Words.Count > 0)
            option.CompletionSources.Add([.. syntax.Words]);
        return option;
    }
}
