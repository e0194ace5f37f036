using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>The figures of a solution. What is blocked counts by its worth, and cost in units of the <see cref="PriceTable"/>.</summary>
internal readonly record struct Score(long Blocked, int Wavelengths, int Regenerators, int Sites, long Cost)
{
    /// <summary>The live circuits that are away from home.</summary>
    public int Moves { get; init; }

    public long this[Objective objective] => objective switch
    {
        Objective.Wavelengths => Wavelengths,
        Objective.Regenerators => Regenerators,
        Objective.Sites => Sites,
        _ => Cost,
    };
}
