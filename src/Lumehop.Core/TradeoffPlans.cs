using Lumehop.Model;

namespace Lumehop;

/// <summary>What a <see cref="Tradeoff"/> offers. A plan that blocks more needs less, so only those that serve the most compete.</summary>
/// <param name="Plans">Those that no other beats in wavelengths, regenerators, sites and cost, and the plain plan.</param>
/// <param name="Plain">The plan of a run with the caller's own options.</param>
/// <param name="BySites">Those that cost less than any other with no more sites, and the plain plan, by rising sites.</param>
internal sealed record TradeoffPlans(ImmutableArray<Plan> Plans, Plan Plain, ImmutableArray<Plan> BySites)
{
    public static TradeoffPlans Among(Plan plain, IEnumerable<Plan> others)
    {
        // The plain plan comes first, so that it stands for any other with the same figures.
        Plan[] all = [plain, .. others];
        int leastBlocked = all.Min(plan => plan.Blocked.Length);
        Plan[] compared = [.. all.Where(plan => plan.Blocked.Length == leastBlocked).DistinctBy(FiguresOf)];
        List<Plan> offered = [.. compared.Where(plan => !compared.Any(other => Beats(other, plan)))];

        List<Plan> cheapest = [];
        foreach (Plan plan in offered.OrderBy(plan => (FiguresOf(plan).Sites, FiguresOf(plan).Cost)))
        {
            if (cheapest.Count == 0 || FiguresOf(plan).Cost < FiguresOf(cheapest[^1]).Cost)
                cheapest.Add(plan);
        }

        IEnumerable<Plan> WithPlain(List<Plan> plans) => plans.Union<Plan>([plain], ReferenceEqualityComparer.Instance);
        return new([.. WithPlain(offered).OrderBy(FiguresOf)], plain, [.. WithPlain(cheapest).OrderBy(plan => FiguresOf(plan).Sites)]);
    }

    private static (int Wavelengths, int Regenerators, int Sites, double Cost) FiguresOf(Plan plan) => plan.Summary is { } summary
        ? (summary.Wavelengths, summary.Regenerators, summary.Sites, SummaryFigures.RoundCost(summary.Cost))
        : default;

    private static bool Beats(Plan one, Plan other)
    {
        var (first, second) = (FiguresOf(one), FiguresOf(other));
        bool needsNoMore = first.Wavelengths <= second.Wavelengths && first.Regenerators <= second.Regenerators;
        return first != second && needsNoMore && first.Sites <= second.Sites && first.Cost <= second.Cost;
    }
}
