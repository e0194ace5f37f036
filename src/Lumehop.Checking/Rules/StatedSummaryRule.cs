using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Each figure that the summary states is the plan's own.</summary>
internal static class StatedSummaryRule
{
    // Lets another program round a share or a cost at the sixth decimal.
    private const double Tolerance = 1e-6;
    private const double RelativeTolerance = 1e-12;

    public static IEnumerable<Violation> Check(Plan plan, PlanSummary summary)
    {
        Dictionary<string, double> actual = SummaryFigures.All(summary);
        foreach ((string name, double stated) in Claims(plan, actual.Keys))
        {
            double value = actual.GetValueOrDefault(name);
            if (!(Math.Abs(stated - value) <= Tolerance + (RelativeTolerance * value)))
            {
                string message = FormattableString.Invariant($"The summary states {stated} for '{name}', but the plan has {value}.");
                yield return new Violation(ViolationKind.Summary, ConnectionId: null, message);
            }
        }
    }

    private static IEnumerable<KeyValuePair<string, double>> Claims(Plan plan, IEnumerable<string> names)
    {
        // A whole summary also claims that the sites which it leaves out have no regenerator.
        Dictionary<string, double> claims = plan.Summary is null ? [] : SummaryFigures.All(plan.Summary);
        foreach (string name in plan.Summary is null ? [] : names)
            claims.TryAdd(name, 0);
        return claims.Concat(plan.StatedFigures ?? ImmutableSortedDictionary<string, double>.Empty);
    }
}
