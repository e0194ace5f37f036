using System.Globalization;
using System.Text.RegularExpressions;

namespace Lumehop.Formats.Tables;

/// <summary>The rates of client signals. They are nominal, as those of modes are: an OTU4 fills a mode of 100 Gb/s.</summary>
internal static partial class ClientTypes
{
    private const int LongestName = 30;

    private static readonly Dictionary<string, double> GbpsByKey = new (double Gbps, string Keys)[]
    {
        (0.1, "fe fastethernet"),
        (0.155, "stm1 oc3"),
        (0.622, "stm4 oc12"),
        (1, "ge gbe gige gigabitethernet"),
        (1.25, "odu0"),
        (2.5, "stm16 oc48 otu1 odu1"),
        (10, "stm64 oc192 otu2 otu2e otu1e odu2 odu2e"),
        (40, "stm256 oc768 otu3 odu3"),
        (100, "otu4 odu4"),
    }.SelectMany(rate => rate.Keys.Split(' ').Select(key => (key, rate.Gbps))).ToDictionary();

    /// <summary>Ethernet and Fibre Channel, whose names hold their rate: 10GigE, 10GE LAN, 100GBASE-LR4, 16GFC and FC-32G.</summary>
    [GeneratedRegex(
        @"^(?:(?<gbps>[1-9][0-9]{0,3}|2\.5)[ -]?G(?:(?:b?E|igE|b? ?Eth(?:ernet)?)(?:[ -]?[LW]AN(?:[ -]?PHY)?|-[A-Z]{2}[0-9]*)?"
            + @"|BASE-?[A-Z][A-Z0-9]*|[ -]?FC)|FC[ -]?(?<gbps>[1248]|10|16|32|64)G?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: -1)]
    private static partial Regex NamedByRate { get; }

    /// <summary>Null unless the text names a client type.</summary>
    public static double? GbpsOf(string text)
    {
        if (text.Length > LongestName || !text.Any(char.IsLetter))
            return null;
        if (NamedByRate.Match(NameText.Tidy(text)) is { Success: true } match)
            return double.Parse(match.Groups["gbps"].ValueSpan, CultureInfo.InvariantCulture);
        string key = NameText.Key(text);

        // An OTUCn is n times 100 Gb/s.
        if (key is ['o', 't' or 'd', 'u', 'c', >= '1' and <= '9'])
            return 100 * (key[^1] - '0');
        return GbpsByKey.TryGetValue(key, out double gbps) ? gbps : null;
    }
}
