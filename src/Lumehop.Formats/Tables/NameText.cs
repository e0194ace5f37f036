using System.Text;

namespace Lumehop.Formats.Tables;

/// <summary>Removes the differences between two names that a reader cannot see.</summary>
internal static class NameText
{
    // string.Normalize does nothing without ICU, which the tool does not load. These are Unicode's pairs for European letters.
    private static readonly Dictionary<char, (string Plain, string Accented)> LettersByAccent = new()
    {
        ['\u0300'] = ("AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ['\u0301'] = (
            "AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουω",
            "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώ"),
        ['\u0302'] = ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ['\u0303'] = ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ['\u0304'] = ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ['\u0306'] = ("AaEeGgIiOoUuИи", "ĂăĔĕĞğĬĭŎŏŬŭЙй"),
        ['\u0307'] = ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ['\u0308'] = ("AEIOUaeiouyYЕеІі", "ÄËÏÖÜäëïöüÿŸЁёЇї"),
        ['\u030A'] = ("AaUu", "ÅåŮů"),
        ['\u030B'] = ("OoUu", "ŐőŰű"),
        ['\u030C'] = ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ['\u0326'] = ("SsTt", "ȘșȚț"),
        ['\u0327'] = ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ['\u0328'] = ("AaEeIiUu", "ĄąĘęĮįŲų"),
    };

    private static readonly Dictionary<char, char> PlainByAccented =
        LettersByAccent.Values.SelectMany(letters => letters.Accented.Zip(letters.Plain)).ToDictionary();

    /// <summary>The name with one plain space between words, no invisible marks, and each accent joined to its letter.</summary>
    public static string Tidy(string name)
    {
        if (!name.AsSpan().ContainsAnyExceptInRange('!', '~'))
            return name;
        StringBuilder tidy = new(name.Length);
        foreach (char character in name.Where(character => character is not ('\u200B' or '\uFEFF' or '\u00AD')))
        {
            char last = tidy.Length > 0 ? tidy[^1] : ' ';
            if (Compose(last, character) is { } accented)
                tidy[^1] = accented;
            else if (!char.IsWhiteSpace(character))
                tidy.Append(character);
            else if (last != ' ')
                tidy.Append(' ');
        }

        return tidy.ToString().TrimEnd();
    }

    /// <summary>The same for names that differ only in letter case, or in what <see cref="Tidy"/> removes.</summary>
    public static string Fold(string name) => Tidy(name).ToUpperInvariant();

    /// <summary>The same for names that differ only in case, accents, the width of their letters, spaces or punctuation.</summary>
    /// <remarks>A mark between two digits stays, since "1.11" and "11.1" are not alike.</remarks>
    public static string Skeleton(string name)
    {
        StringBuilder skeleton = new(name.Length);
        bool followsMark = false;
        foreach (char character in name)
        {
            char plain = Plain(character);
            bool isMark = char.IsPunctuation(plain) || char.IsWhiteSpace(plain);
            if (followsMark && char.IsDigit(plain) && skeleton.Length > 0 && char.IsDigit(skeleton[^1]))
                skeleton.Append('.');
            if (!isMark)
                skeleton.Append(char.ToUpperInvariant(plain));
            followsMark = isMark;
        }

        return skeleton.ToString();
    }

    /// <summary>Only the letters and digits, in lower case, so that "Node A" and "node_a" are one heading.</summary>
    public static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>The one character for a letter and a combining accent. Null if there is none.</summary>
    private static char? Compose(char letter, char accent)
    {
        if (!LettersByAccent.TryGetValue(accent, out (string Plain, string Accented) letters))
            return null;
        int index = letters.Plain.IndexOf(letter, StringComparison.Ordinal);
        return index < 0 ? null : letters.Accented[index];
    }

    private static char Plain(char character)
    {
        bool isFullWidth = character is >= '\uFF01' and <= '\uFF5E';
        return isFullWidth ? (char)(character - '\uFF01' + '!') : PlainByAccented.GetValueOrDefault(character, character);
    }
}
