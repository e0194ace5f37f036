using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Lumehop.Model;

namespace Lumehop.Cli.Options;

/// <summary>The kinds of option, each with a strict parser and an error that says what is expected.</summary>
internal static class OptionFactory
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Flag("--json", "Print the result as JSON.");

    public static Option<string?> File(string name, string description, bool required = false)
    {
        Option<string?> option = Parsed(name, "FILE", description, "the name of a file", text => string.IsNullOrWhiteSpace(text) ? null : text);
        option.Required = required;
        return option;
    }

    public static Option<string?> Choice(string name, string description, IReadOnlyList<string> choices)
    {
        Option<string?> option = Parsed(
            name, "NAME", description, $"one of {string.Join(", ", choices)}", text => choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)));
        option.CompletionSources.Add([.. choices]);
        return option;
    }

    public static Option<string?> Choice<T>(string name, string description)
        where T : struct, Enum => Choice(name, description, [.. Enum.GetValues<T>().Select(KebabCase.Of)]);

    public static T? ValueOf<T>(ParseResult parsed, Option<string?> choice)
        where T : struct, Enum => parsed.GetValue(choice) is { } word ? Enum.GetValues<T>().First(value => KebabCase.Of(value) == word) : null;

    public static Option<T?> Whole<T>(string name, string description, T least, T most)
        where T : struct, IBinaryInteger<T> =>
        Parsed<T?>(name, "N", description, FormattableString.Invariant($"a whole number from {least} to {most}"), text =>
            T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out T value) && value >= least && value <= most ? value : null);

    public static Option<long?> Seed(string name, string description) => Whole(name, description, long.MinValue, long.MaxValue);

    // The built-in parser would read "1,5" as 15.
    public static Option<double?> Positive(string name, string valueName, string description, double most) =>
        Parsed<double?>(name, valueName, description, FormattableString.Invariant($"a number above 0 and up to {most}, with a point before any decimals"), text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0 && value <= most ? value : null);

    public static Option<double?> NotNegative(string name, string valueName, string description, double most) =>
        Parsed<double?>(name, valueName, description, FormattableString.Invariant($"a number from 0 to {most}, with a point before any decimals"), text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= 0 && value <= most ? Math.Abs(value) : null);

    public static Option<string?> Text(string name, string valueName, string description) => new(name) { Description = description, HelpName = valueName, Arity = ArgumentArity.ExactlyOne };

    private static Option<T?> Parsed<T>(string name, string valueName, string description, string expected, Func<string, T?> parse) => new(name)
    {
        Description = description,
        HelpName = valueName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            T? value = parse(text);
            if (value is null)
                result.AddError($"{name}: '{text}' cannot be used. Give {expected}.");
            return value;
        },
    };
}
