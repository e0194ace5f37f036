using Lumehop.Model;

namespace Lumehop.Report;

/// <summary>A plan for each year, each grown from the one before.</summary>
public sealed class Roadmap
{
    internal Roadmap(ImmutableArray<RoadmapYear> years, ImmutableArray<RoadmapYear> alone) => (Years, Alone) = (years, alone);

    /// <summary>In order, and never empty. A year with no traffic of its own is left out.</summary>
    public ImmutableArray<RoadmapYear> Years { get; }

    /// <summary>The same years, each planned with no later one in view. They are the <see cref="Years"/> if nothing beat them.</summary>
    public ImmutableArray<RoadmapYear> Alone { get; }

    /// <summary>The years that a cancellation left without a plan.</summary>
    public ImmutableArray<int> Unplanned { get; internal init; } = [];

    /// <summary>What a reader should know of how it was made, in sentences.</summary>
    public ImmutableArray<string> Notes { get; internal init; } = [];

    /// <summary>The spending of all the <see cref="Years"/>.</summary>
    public double PurchaseCost => CostOf(Years);

    /// <summary>The spending of all the years if each is planned <see cref="Alone"/>.</summary>
    public double PurchaseCostAlone => CostOf(Alone);

    /// <summary>Whether each connection is served in the year that asks for it.</summary>
    public bool ServesAll => Unplanned.IsEmpty && Years.All(year => year.Blocked == 0);

    internal string Currency => Years[0].Plan.Problem.Equipment.Prices.Currency;

    internal static double CostOf(IEnumerable<RoadmapYear> years) => SummaryFigures.RoundCost(years.Sum(year => year.PurchaseCost));
}
