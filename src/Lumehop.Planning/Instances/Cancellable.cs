namespace Lumehop.Planning.Instances;

/// <summary>Lets a cancellation into work that runs over millions of items.</summary>
internal static class Cancellable
{
    /// <summary>The items up to a cancellation, for work of which a part is useful.</summary>
    public static IEnumerable<T> Until<T>(this IEnumerable<T> items, CancellationToken cancellation) =>
        items.TakeWhile(_ => !cancellation.IsCancellationRequested);

    /// <summary>All the items, for work that is useless unless it is whole.</summary>
    /// <exception cref="OperationCanceledException">Thrown at the first item after a cancellation.</exception>
    public static IEnumerable<T> OrThrow<T>(this IEnumerable<T> items, CancellationToken cancellation)
    {
        foreach (T item in items)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return item;
        }
    }

    /// <summary>A stable sort for many items with few keys. It takes linear time, and gives nothing more after a cancellation.</summary>
    public static IEnumerable<T> OrderByFewKeys<T, TKey>(this IEnumerable<T> items, Func<T, TKey> key, CancellationToken cancellation) =>
        items.Until(cancellation).GroupBy(key).OrderBy(equal => equal.Key).SelectMany(equal => equal).Until(cancellation);
}
