using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>The one move of every search: the cheapest insertion of a job into a <see cref="Solution"/>.</summary>
internal interface IInserter
{
    /// <summary>Roughly how much spectrum the job takes; 0 if it has no route. Large jobs go first, and are first to be left out.</summary>
    float SizeOf(int job, in InsertionPolicy policy);

    /// <summary>Places the job where that costs least. On failure the job holds nothing, but others may have been evicted.</summary>
    bool TryInsert(int job, in InsertionPolicy policy);
}
