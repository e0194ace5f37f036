using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search;

/// <summary>Places that some of a search's jobs start from.</summary>
internal interface IStartingPlan
{
    int TopSlot { get; }

    void PlaceIn(Instance instance, Solution solution, int slots);
}
