using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Insertion;

/// <summary>The terms of one insertion.</summary>
/// <param name="SlotLimit">New lightpaths stay below this slot.</param>
internal readonly record struct InsertionPolicy(InsertionCosts Costs, CandidatePool Pool, int SlotLimit, bool MayEvict = false)
{
    /// <summary>By job: the keys of the lightpaths that a <see cref="Guide"/> gives it. Others pay for leaving the guide.</summary>
    public ulong[][]? Guided { get; init; }

    /// <summary>Whether channels keep to the blocks of the pool's slot prices.</summary>
    public bool Aligns { get; init; }

    /// <summary>If it is given, the first regenerator at any other node pays for its site.</summary>
    public bool[]? OpenSites { get; init; }

    /// <summary>The walks to take in place of the job's own, where a job's number only stands for a carrier between hubs.</summary>
    public Candidates? Walks { get; init; }
}
