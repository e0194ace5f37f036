using System.Globalization;
using System.Text.RegularExpressions;

namespace Lumehop.Formats.Tables;

/// <summary>What a cell is worth if decimals follow a point, and if they follow a comma. At least one is known.</summary>
/// <param name="Unit">The text after the number.</param>
internal readonly partial record struct NumberText(double? WithPoint, double? WithComma, string Unit)
{
    private const int LongestNumber = 100;
    private const string NumberAndUnitPattern =
        @"^(?<number>[-+]?[0-9.,' ]*[0-9][.,]?(?:[eE][-+]?[0-9]+)?) *(?<unit>[\p{L}°][\p{L}°/. ]*)?$";
    private const string InThousandsPattern = @"^[-+]?[1-9][0-9]{0,2}(?<mark>[,' ])[0-9]{3}(?:\k<mark>[0-9]{3})*(?:\.[0-9]*)?$";

    /// <summary>Null if the text does not start with a number.</summary>
    public static NumberText? Parse(string text)
    {
        if (text.Length is 0 or > LongestNumber)
            return null;
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int whole))
            return new NumberText(whole, whole, "");
        if (NumberAndUnit.Match(string.Concat(text.Select(Plain))) is not { Success: true } match)
            return null;
        string digits = match.Groups["number"].Value;
        NumberText number = new(Value(digits), Value(string.Concat(digits.Select(SwapMarks))), match.Groups["unit"].Value);
        return number is { WithPoint: null, WithComma: null } ? null : number;
    }

    [GeneratedRegex(NumberAndUnitPattern, RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: -1)]
    private static partial Regex NumberAndUnit { get; }

    [GeneratedRegex(InThousandsPattern, RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: -1)]
    private static partial Regex InThousands { get; }

    private static double? Value(string digits)
    {
        if (InThousands.IsMatch(digits))
            digits = string.Concat(digits.Where(character => character is not (',' or '\'' or ' ')));

        // Adding 0 turns −0 into 0.
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value + 0.0 : null;
    }

    private static char SwapMarks(char character) => character switch { '.' => ',', ',' => '.', _ => character };

    private static char Plain(char character) => character switch
    {
        '−' => '-',
        '’' => '\'',
        >= '！' and <= '～' => (char)(character - '！' + '!'),
        _ => char.IsWhiteSpace(character) ? ' ' : character,
    };
}
