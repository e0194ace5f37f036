using Lumehop.Formats.Tables;

namespace Lumehop.Formats.Networks;

/// <summary>What the name of an attribute suggests that it holds.</summary>
/// <param name="IsLength">Whether it is a heading that a table could have for lengths.</param>
/// <param name="UnitKm">The size of the unit that the name states, if it does.</param>
internal sealed record AttributeName(bool IsLength, double? UnitKm, bool LooksLikeLength, bool LooksLikeName);

/// <summary>Judges the names of attributes. It keeps its answers, since every item of a file repeats them.</summary>
internal sealed class AttributeNames
{
    private static readonly string[] LengthWords = ["leng", "dist", "kilomet", "mile", "longueur", "laenge", "länge"];
    private static readonly string[] FalseFriends = ["wavelength", "district", "distrib", "unit"];
    private static readonly string[] NameWords = ["name", "label", "title", "city"];

    private readonly Dictionary<string, AttributeName> _known = [];

    public static bool LooksLikeName(string name) =>
        Holds(NameText.Key(name), NameWords) && !Holds(NameText.Key(name), ["capacity", "labelgraphics", "labelposition"]);

    public AttributeName Of(string name)
    {
        if (_known.TryGetValue(name, out AttributeName? known))
            return known;
        string key = NameText.Key(name);
        Heading? heading = Columns.Km.Match(name, index: 0) is { HasUnknownUnit: false } match ? match : null;
        bool endsInKm = key.EndsWith("km", StringComparison.Ordinal) && !Holds(key, ["perkm", "dbkm", "nmkm"]);
        bool looksLikeLength = heading is not null || endsInKm || (Holds(key, LengthWords) && !Holds(key, FalseFriends));
        return _known[name] = new AttributeName(heading is not null, heading?.UnitSize, looksLikeLength, LooksLikeName(name));
    }

    private static bool Holds(string key, string[] words) => Array.Exists(words, word => key.Contains(word, StringComparison.Ordinal));
}
