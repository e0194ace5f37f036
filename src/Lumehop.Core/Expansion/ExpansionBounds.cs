using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop;

/// <summary>
/// Bounds that hold whichever candidates are bought. A plan buys nothing, or only fibre, or some L band. Each case is bounded on a
/// network that has all its candidates for free, and pays for at least the cheapest.
/// </summary>
internal sealed class ExpansionBounds
{
    private readonly List<(PlanBounds Bounds, double LeastPrice, bool KeepsSlots)> _cases = [];

    /// <summary>What any plan that serves all it can pays beside its candidates. The widest case must have been added.</summary>
    public double LeastOtherCost => Possible.Min(one => one.Bounds.Cost ?? 0);

    public int LeftOut => _cases.Min(one => one.Bounds.LeftOut.Length);

    // A case that rules out a request which another can serve holds no plan that the bounds speak of.
    private IEnumerable<(PlanBounds Bounds, double LeastPrice, bool KeepsSlots)> Possible =>
        _cases.Where(one => one.Bounds.LeftOut.All(LeftOutInAll.Contains));

    private HashSet<string> LeftOutInAll =>
        [.. _cases.Select(one => one.Bounds.LeftOut.AsEnumerable()).Aggregate((some, others) => some.Intersect(others))];

    /// <summary>For a problem with nothing on offer. The planners see only its network, and not what was paid for that.</summary>
    public static CheckResult WithPricePaid(CheckResult result)
    {
        if (result.Plan is not { Problem.Bought: [_, ..] bought, Bounds: { } bounds })
            return result;
        double? Raised(double? cost) => cost is { } least ? SummaryFigures.RoundCost(least + bought.Sum(one => one.Price)) : null;
        GivenBounds? given = bounds.Given is { } some ? some with { Cost = Raised(some.Cost) } : null;
        return PlanChecker.Check(result.Plan with { Bounds = bounds with { Cost = Raised(bounds.Cost), Given = given } });
    }

    /// <param name="leastPrice">That of the cheapest candidate that a plan of this case buys.</param>
    /// <param name="keepsSlots">Whether slots have the same numbers in this case as in the problem.</param>
    public void Add(PlanBounds? bounds, double leastPrice, bool keepsSlots = true) => _cases.Add((bounds ?? new(), leastPrice, keepsSlots));

    /// <param name="paid">The price of the candidates that the problem buys in any case.</param>
    public PlanBounds Combine(double paid)
    {
        var cases = Possible.ToArray();
        int? Least(Func<PlanBounds, int?> figure) =>
            cases.All(one => figure(one.Bounds) is not null) ? cases.Min(one => figure(one.Bounds)) : null;
        bool hasCost = cases.Length > 0 && cases.All(one => one.Bounds.Cost is not null);
        return new PlanBounds
        {
            Wavelengths = cases.All(one => one.KeepsSlots) ? Least(bounds => bounds.Wavelengths) : null,
            Regenerators = Least(bounds => bounds.Regenerators),
            Sites = Least(bounds => bounds.Sites),
            Cost = hasCost ? SummaryFigures.RoundCost(paid + cases.Min(one => one.LeastPrice + one.Bounds.Cost!.Value)) : null,
            LeftOut = [.. _cases[0].Bounds.LeftOut.Where(LeftOutInAll.Contains)],
        };
    }
}
