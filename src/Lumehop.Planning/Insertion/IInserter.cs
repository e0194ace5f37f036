using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>The one move of a search: finds a place in a <see cref="Solution"/> for a job that has none.</summary>
internal interface IInserter
{
    /// <summary>Roughly how much spectrum the job takes. Large jobs go first, and are the first to be left out.</summary>
    float SizeOf(int job);

    /// <summary>Places the job where the evictions cost least. On failure the job holds nothing, but others may have been evicted.</summary>
    bool TryInsert(int job, bool mayEvict);
}
