using System.Globalization;
using System.Numerics;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop;

/// <summary>How the value of an option is written, with its strict parser.</summary>
/// <param name="ValueName">What stands for the value in the help.</param>
/// <param name="Expected">Completes "Give …" in the error for a value that cannot be used.</param>
/// <param name="Parse">Returns null for text that cannot be used.</param>
internal sealed record ValueSyntax(string ValueName, string Expected, Func<string, object?> Parse)
{
    /// <summary>The words that are allowed. Empty for a number.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    public static ValueSyntax Choice<T>()
        where T : struct, Enum => Choice([.. Enum.GetValues<T>().Select(value => (KebabCase.Of(value), (object)value))]);

    public static ValueSyntax Choice(params (string Word, object Value)[] choices)
    {
        string[] words = [.. choices.Select(choice => choice.Word)];
        object? Parse(string text) => Array.Find(choices, choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase)).Value;
        return new ValueSyntax("NAME", $"one of {string.Join(", ", words)}", Parse) { Words = words };
    }

    public static ValueSyntax Whole<T>(T least, T most)
        where T : struct, IBinaryInteger<T>
    {
        object? Parse(string text)
        {
            bool isWhole = T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out T value);
            return isWhole && value >= least && value <= most ? value : null;
        }

        return new ValueSyntax("N", Invariant($"a whole number from {least} to {most}"), Parse);
    }

    public static ValueSyntax Positive(string valueName, double most) =>
        Number(valueName, Invariant($"above 0 and up to {most}"), value => value > 0 && value <= most);

    public static ValueSyntax NotNegative(string valueName, double most) =>
        Number(valueName, Invariant($"from 0 to {most}"), value => value >= 0 && value <= most);

    private static ValueSyntax Number(string valueName, string range, Func<double, bool> isInRange)
    {
        object? Parse(string text)
        {
            // No thousands separator is allowed, or "1,5" would be 15. Abs turns -0 into 0.
            bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            return isNumber && isInRange(value) ? Math.Abs(value) : null;
        }

        return new ValueSyntax(valueName, $"a number {range}, with a point before any decimals", Parse);
    }
}
