namespace Lumehop.Formats.Tables;

/// <summary>The other columns of rows that add up to one demand.</summary>
internal static class DetailSums
{
    private const string Divider = " | ", More = "…";

    /// <summary>Without a limit, adding up many rows would take quadratic time.</summary>
    private const int LongestText = 500;

    public static ImmutableArray<KeyValuePair<string, string>> Of(
        ImmutableArray<KeyValuePair<string, string>> earlier, ImmutableArray<KeyValuePair<string, string>> later) =>
        [.. earlier.Concat(later)
            .GroupBy(cell => cell.Key, cell => cell.Value)
            .Select(texts => KeyValuePair.Create(texts.Key, texts.Aggregate(Join)))];

    private static string Join(string earlier, string later)
    {
        if (earlier == later || earlier.Split(Divider).Contains(later) || earlier.EndsWith(Divider + More, StringComparison.Ordinal))
            return earlier;
        return earlier + Divider + (earlier.Length > LongestText ? More : later);
    }
}
