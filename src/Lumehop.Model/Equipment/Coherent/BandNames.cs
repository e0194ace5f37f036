namespace Lumehop.Model;

/// <summary>A list of bands as users write it: <c>C</c>, <c>C+L</c> or <c>C,L</c>.</summary>
internal static class BandNames
{
    /// <summary>Stands for no band at all, since an empty list means every band.</summary>
    public const string None = "none";

    private static readonly char[] Separators = ['+', ',', ';', '/', '&', '|', ' '];

    public static ImmutableArray<string> Parse(string? text) =>
    [
        .. (text ?? "").Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    public static string? Text(ImmutableArray<string> names) => names.IsEmpty ? null : string.Join('+', names);

    /// <summary>The bands that two lists share, where an empty list has them all.</summary>
    public static ImmutableArray<string> Common(ImmutableArray<string> one, ImmutableArray<string> other)
    {
        if (one.IsEmpty || other.IsEmpty)
            return one.IsEmpty ? other : one;
        return [.. one.Intersect(other, StringComparer.OrdinalIgnoreCase).DefaultIfEmpty(None)];
    }
}
