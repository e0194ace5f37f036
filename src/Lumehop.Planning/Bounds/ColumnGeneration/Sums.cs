using System.Runtime.InteropServices;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>Dictionaries as sparse vectors.</summary>
internal static class Sums
{
    public static void AddTo<TKey>(this Dictionary<TKey, double> sums, TKey key, double amount)
        where TKey : notnull => CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _) += amount;
}
