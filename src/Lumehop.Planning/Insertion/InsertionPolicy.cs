using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Insertion;

/// <summary>The terms of one insertion.</summary>
/// <param name="SlotLimit">New lightpaths stay below this slot.</param>
internal readonly record struct InsertionPolicy(InsertionCosts Costs, CandidatePool Pool, int SlotLimit, bool MayEvict = false);
