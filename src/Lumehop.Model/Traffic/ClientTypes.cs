using System.Globalization;
using System.Text.RegularExpressions;

namespace Lumehop.Model;

/// <summary>The names of client signals. Their rates are nominal, as those of modes are: an OTU4 fills a mode of 100 Gb/s.</summary>
internal static partial class ClientTypes
{
    private const int LongestName = 30;

    private static readonly Dictionary<string, Client> ByKey = new (string Type, double Gbps, string Keys)[]
    {
        ("FE", 0.1, "fe fastethernet"),
        ("STM-1", 0.155, "stm1 oc3"),
        ("STM-4", 0.622, "stm4 oc12"),
        ("1GE", 1, "ge gbe gige gigabitethernet"),
        ("ODU0", 1.25, "odu0"),
        ("STM-16", 2.5, "stm16 oc48"),
        ("OTU1", 2.5, "otu1 odu1"),
        ("STM-64", 10, "stm64 oc192"),
        ("OTU2", 10, "otu2 odu2"),
        ("OTU2e", 10, "otu2e odu2e"),
        ("OTU1e", 10, "otu1e"),
        ("STM-256", 40, "stm256 oc768"),
        ("OTU3", 40, "otu3 odu3"),
        ("OTU4", 100, "otu4 odu4"),
    }.SelectMany(kind => kind.Keys.Split(' ').Select(key => (key, new Client(kind.Type, kind.Gbps)))).ToDictionary();

    /// <summary>Ethernet and Fibre Channel, whose names hold their rate: 10GigE, 10GE LAN, 100GBASE-LR4, 16GFC and FC-32G.</summary>
    [GeneratedRegex(
        @"^(?:(?<gbps>[1-9][0-9]{0,3}|2\.5)[ -]?G(?:(?:b?E|igE|b? ?Eth(?:ernet)?)(?:[ -]?[LW]AN(?:[ -]?PHY)?|-[A-Z]{2}[0-9]*)?"
            + @"|BASE-?[A-Z][A-Z0-9]*|[ -]?FC)|FC[ -]?(?<gbps>[1248]|10|16|32|64)G?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: -1)]
    private static partial Regex NamedByRate { get; }

    /// <summary>Null unless the text names a client type. All the spellings of one type give the same.</summary>
    public static Client? Find(string text)
    {
        if (text.Length > LongestName || !text.Any(char.IsLetter))
            return null;
        string key = string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        if (NamedByRate.Match(text) is { Success: true } match)
        {
            string rate = match.Groups["gbps"].Value;
            bool isFibreChannel = key.StartsWith("fc", StringComparison.Ordinal) || key.EndsWith("gfc", StringComparison.Ordinal);
            return new Client(rate + (isFibreChannel ? "GFC" : "GE"), double.Parse(rate, CultureInfo.InvariantCulture));
        }

        // An OTUCn is n times 100 Gb/s.
        if (key is ['o', 't' or 'd', 'u', 'c', >= '1' and <= '9'])
            return new Client($"OTUC{key[^1]}", 100 * (key[^1] - '0'));
        return ByKey.TryGetValue(key, out Client client) ? client : null;
    }

    /// <summary>A client type, or a rate such as 100G, which stands for every client of that rate.</summary>
    /// <exception cref="ModelException">The text is neither.</exception>
    public static Client OfPort(string text)
    {
        if (Find(text) is { } client)
            return client;
        string rate = text.TrimEnd('G', 'g');
        bool isRate = double.TryParse(rate, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double gbps);
        return isRate && double.IsFinite(gbps) && gbps > 0
            ? new Client(Type: null, gbps)
            : throw new ModelException($"'{text}' is not a client type. Write one such as 10GE or OTU4, or a rate such as 100G.");
    }
}
