using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>The terms of one relaxation.</summary>
/// <param name="Requests">Those that need new carriers.</param>
/// <param name="Slots">How many each fibre offers.</param>
/// <param name="Objective">Null minimises the requests that are blocked.</param>
internal sealed record RelaxedProblem(Infrastructure Infrastructure, int[] Requests, int Slots, Objective? Objective)
{
    /// <summary>Whether it is to guide a search. It then takes a likely view of reach and of room, and proves nothing.</summary>
    public bool IsForGuide { get; init; }

    /// <summary>A limit on the regenerators, those of live circuits included.</summary>
    public int? MostRegenerators { get; init; }

    /// <summary>A limit on the sites, those of live circuits included.</summary>
    public int? MostSites { get; init; }
}
