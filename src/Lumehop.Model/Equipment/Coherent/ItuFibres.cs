using System.Text.RegularExpressions;

namespace Lumehop.Model;

/// <summary>Finds the fibre type that a name such as G.652D or G655 stands for.</summary>
internal static partial class ItuFibres
{
    /// <summary>
    /// The library's own type of that name however it is spelt, else the one without the suffix, else the generic type of the kind:
    /// the library's if it has that, or the built-in one. Null for any other name.
    /// </summary>
    public static FibreType? Find(ImmutableArray<FibreType> library, string name)
    {
        if (Parse(name) is not { } wanted)
            return null;
        string generic = wanted.Number switch { "652" => "SSMF", "654" => "LOF", _ => "NZDF" };
        return library.FirstOrDefault(type => Parse(type.Name) == wanted)
            ?? library.FirstOrDefault(type => Parse(type.Name) == (wanted.Number, ""))
            ?? library.Concat(BuiltInEquipment.Fibres).First(type => type.Name == generic);
    }

    private static (string Number, string Suffix)? Parse(string name) =>
        Recommendation().Match(name) is { Success: true, Groups: var parts }
            ? (parts["number"].Value, parts["suffix"].Value.ToUpperInvariant())
            : null;

    [GeneratedRegex(
        @"^(ITU(-?T)? ?)?G[. -]?(?<number>65[245])([. -]?(?<suffix>[A-E]))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking)]
    private static partial Regex Recommendation();
}
