using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>One year of a <see cref="Roadmap"/>.</summary>
public sealed class RoadmapYear
{
    internal RoadmapYear(int year, Plan plan) => (Year, Plan) = (year, plan);

    public int Year { get; }

    /// <summary>The whole network at the end of the year, at that year's prices. The checker has passed it.</summary>
    public Plan Plan { get; }

    /// <summary>What is bought in this year, candidates included.</summary>
    public double PurchaseCost => Summary.PurchaseCost;

    /// <summary>The connections of this and earlier years that are still not served.</summary>
    public int Blocked => Plan.Blocked.Length;

    internal PlanSummary Summary => Plan.Summary ?? new PlanSummary();
}
