using System.Text.RegularExpressions;

namespace Lumehop.Formats.Gnpy;

/// <summary>
/// The uids that GNPy's auto-design gives to the amplifiers that it inserts, and to the pieces of a fibre that it splits. Hops and
/// degrees may use them. The number of pieces depends on the library, and is not checked: any number names the same section.
/// </summary>
internal static partial class AutoDesignNames
{
    /// <summary>The uid without the "_(2/3)" that marks a piece of a fibre.</summary>
    public static string Unsplit(string uid) => Piece().Replace(uid, "");

    /// <summary>The names that auto-design may give in a section, without the marks of pieces.</summary>
    public static IEnumerable<string> Of(MultiplexSection section)
    {
        IEnumerable<string> fibres = section.Elements.Where(element => element.Stated.Fibre is not null).Select(fibre => fibre.Uid);
        string?[] ends = [Booster(section), Preamp(section)];
        return fibres.SelectMany(uid => (string[])[uid, $"Edfa_{uid}"]).Concat(ends.OfType<string>());
    }

    /// <summary>Null unless a ROADM feeds a fibre directly.</summary>
    public static string? Booster(MultiplexSection section) =>
        section is { From: RoadmElement, Elements: [{ Stated.Fibre: not null } first, ..] }
            ? $"Edfa_booster_{section.From.Uid}_to_{first.Uid}"
            : null;

    /// <summary>Null unless a fibre feeds a ROADM directly.</summary>
    public static string? Preamp(MultiplexSection section) =>
        section is { To: RoadmElement, Elements: [.., { Stated.Fibre: not null } last] }
            ? $"Edfa_preamp_{section.To.Uid}_from_{last.Uid}"
            : null;

    /// <summary>Whether the uid names the element that follows the section's first node, before or after auto-design.</summary>
    public static bool IsEgressDegree(MultiplexSection section, string uid)
    {
        string next = (section.Elements.FirstOrDefault() ?? section.To).Uid;
        return uid == next || Matches(uid, Booster(section)) || uid == $"Edfa_booster_{section.From.Uid}_{next}";
    }

    /// <summary>Whether the uid names the element before the section's last node, before or after auto-design.</summary>
    public static bool IsIngressDegree(MultiplexSection section, string uid)
    {
        string last = (section.Elements.LastOrDefault() ?? section.From).Uid;
        return uid == last || Matches(uid, Preamp(section)) || uid == $"Edfa_preamp_{section.To.Uid}_{last}";
    }

    private static bool Matches(string uid, string? name) => uid == name || Unsplit(uid) == name;

    [GeneratedRegex(@"_\([0-9]+/[0-9]+\)\z", RegexOptions.NonBacktracking)]
    private static partial Regex Piece();
}
