using Lumehop.Model;
using Lumehop.Planning;

namespace Lumehop;

/// <summary>How to plan a roadmap.</summary>
public sealed record RoadmapOptions
{
    /// <summary>How to plan each year. Its time limit is for the whole roadmap, and it may have no warm start.</summary>
    public PlanOptions Planning { get; init; } = new();

    /// <summary>The share by which every price falls in a year, from 0 to under 1: 0.1 is 10%. The first year pays in full.</summary>
    public double PriceDecline
    {
        get;
        init => field = value is >= 0 and < 1 ? value : throw new ModelException("PriceDecline must be 0 or more, and less than 1.");
    }
}
