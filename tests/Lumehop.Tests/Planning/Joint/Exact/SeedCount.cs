using System.Globalization;

namespace Lumehop.Tests.Planning.Joint.Exact;

/// <summary>The seeds of the comparisons with exact solvers. LUMEHOP_EXACT_SEEDS sets their number, for a longer sweep.</summary>
internal static class SeedCount
{
    public static IEnumerable<int> Seeds(int usual) => Enumerable.Range(
        1, Environment.GetEnvironmentVariable("LUMEHOP_EXACT_SEEDS") is { } count ? int.Parse(count, CultureInfo.InvariantCulture) : usual);
}
