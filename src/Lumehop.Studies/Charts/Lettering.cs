using System.Globalization;
using System.Text;

namespace Lumehop.Studies.Charts;

/// <summary>Fits text into a chart. The viewer picks the font, so widths are estimates that hold for a wide one.</summary>
internal static class Lettering
{
    public const int FontSize = 13;
    public const int LineHeight = 18;

    /// <summary>Replaces the characters that XML forbids.</summary>
    public static string Clean(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? new Rune(' ') : rune));

    public static double Width(string text) => FontSize * text.Sum(letter => letter switch
    {
        'i' or 'j' or 'l' or 'I' or 'f' or 't' or 'r' or ' ' or '.' or ',' or '-' or '(' or ')' => 0.37,
        'm' or 'w' or 'M' or 'W' or '@' or '%' or >= '\u1100' => 1,
        _ => char.IsUpper(letter) ? 0.76 : 0.64,
    });

    /// <summary>Cuts the middle, since names that are paths differ at their ends.</summary>
    public static string Shorten(string text, double room)
    {
        Rune[] runes = [.. text.EnumerateRunes()];
        string shown = text;
        for (int kept = Math.Min(runes.Length / 2, (int)room / 8); kept > 0 && Width(shown) > room; kept--)
            shown = string.Concat(runes[..kept]) + "…" + string.Concat(runes[^kept..]);
        return shown;
    }

    public static List<string> Wrap(string text, double room)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}") <= room)
                lines[^1] += $" {word}";
            else
                lines.Add(Shorten(word, room));
        }

        return lines;
    }

    /// <summary>Two decimals, or three significant digits below 1.</summary>
    public static string Number(double value)
    {
        int decimals = value != 0 && Math.Abs(value) < 1 ? Math.Min(12, 2 - (int)Math.Floor(Math.Log10(Math.Abs(value)))) : 2;
        return value.ToString("#,0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }
}
