namespace Lumehop.Formats;

/// <summary>Names the items that a message is about. A long list is cut short.</summary>
internal static class Listing
{
    private const int MostNamed = 20;

    public static string Of(IEnumerable<string> names)
    {
        string[] all = [.. names];
        string named = string.Join(", ", all.Take(MostNamed).Select(name => $"'{name}'"));
        return all.Length > MostNamed ? FormattableString.Invariant($"{named} and {all.Length - MostNamed} more") : named;
    }
}
