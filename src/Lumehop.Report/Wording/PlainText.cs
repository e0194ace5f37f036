using System.Globalization;
using System.Text;

namespace Lumehop.Report.Wording;

/// <summary>Escapes text from a user's file, so that it cannot send control sequences to the terminal.</summary>
internal static class PlainText
{
    /// <summary>Spells out control codes, line breaks and changes of writing direction, as in <c>\u001B</c>.</summary>
    public static string Of(string text)
    {
        if (!text.Any(IsControl))
            return text;
        StringBuilder plain = new();
        foreach (char character in text)
        {
            if (IsControl(character))
                plain.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            else
                plain.Append(character);
        }

        return plain.ToString();
    }

    private static bool IsControl(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
