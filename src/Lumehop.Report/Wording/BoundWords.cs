using Lumehop.Checking.Proofs;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Wording;

/// <summary>
/// Sets a scored plan's figures beside their bounds. A gap is stated only against a bound that the search could have aimed at:
/// the first objective's own, or one that holds with the earlier objectives fixed.
/// </summary>
/// <param name="areProved">False for bounds that a file only states, of which the checker proves only a certified one.</param>
internal sealed class BoundWords(Plan plan, bool areProved)
{
    private readonly PlanSummary _summary = plan.Summary ?? throw new ArgumentException("The plan is not scored.", nameof(plan));
    private readonly PlanBounds _bounds = plan.Bounds ?? new PlanBounds();
    private readonly ImmutableArray<Objective> _order = plan.Provenance?.Minimize ?? [];

    // Whether the bounds leave out a connection that the checker cannot prove impossible.
    private readonly bool _restOnStated = !LeftOutProof.Of(plan).Stated.IsEmpty;

    /// <summary>Whether the bound on wavelengths has a certificate. The checker passes no plan whose certificate fails.</summary>
    public static bool IsCertified(Plan plan) => plan.Bounds is { Wavelengths: not null, Certificate: not null };

    /// <summary>The line's words for what is served. The bound on it matters only while something is blocked.</summary>
    public string Served(string noun = "connection")
    {
        string asked = $"of {Words.Count(_summary.Requested, noun)}";
        if (_summary.Blocked == 0)
            return asked;
        string bound = _bounds.Served switch
        {
            null => "",
            int most when !areProved => Invariant($"; stated bound {most}, not verified"),
            int most when most == _summary.Served => "; no plan serves more",
            int most => Invariant($"; no plan serves more than {most}"),
        };
        return Invariant($"{asked}; {_summary.Blocked} BLOCKED{bound}");
    }

    /// <summary>What follows a figure in the summary; nothing if it has no bound.</summary>
    public string After(Objective objective) => Of(objective).Remark is { } remark ? $"; {remark}" : "";

    /// <summary>The bound to show beside a figure, and what it says of the figure. Both are null if there is no bound.</summary>
    public (double? Bound, string? Remark) Of(Objective objective)
    {
        double figure = _summary.Of(objective);
        double? plain = _bounds.Of(objective);
        int rank = _order.IndexOf(objective);
        bool servesAll = _summary.Blocked == 0;
        bool plainDecides = servesAll && plain is { } least && (rank == 0 || Gap(figure, least) <= 0);
        if (rank >= 0 && !plainDecides && _bounds.Given?.Of(objective) is { } given)
        {
            // The plain bound holds for those plans too, unless they block what it counts.
            double best = servesAll ? Math.Max(given, plain ?? given) : given;
            return (best, areProved ? Invariant($"bound {best:0.##}{Fixed(rank)}, {Verdict(figure, best)}") : Unverified(best));
        }

        if (plain is not { } bound)
            return (null, null);
        if (!areProved && !(objective == Objective.Wavelengths && IsCertified(plan)))
            return (bound, Unverified(bound));
        if (_restOnStated)
            return (bound, Invariant($"bound {bound:0.##} to serve all but what is stated to be impossible, not verified"));
        if (!servesAll)
            return (bound, Invariant($"bound {bound:0.##} to serve all but what is proved impossible"));
        return rank >= 0 && plainDecides
            ? (bound, Invariant($"bound {bound:0.##}, {Verdict(figure, bound)}"))
            : (bound, Invariant($"bound {bound:0.##} if minimised first"));
    }

    /// <summary>"optimal", or the gap.</summary>
    public static string Verdict(double figure, double bound)
    {
        double gap = Gap(figure, bound);
        if (gap <= 0)
            return "optimal";

        // Rounded up, so that a small gap is not shown as 0.
        double shown = gap < 0.01 ? gap : Math.Ceiling(Math.Round(100 * gap, 6)) / 100;
        return bound > 0
            ? Invariant($"gap {shown:0.######} ({Math.Ceiling(Math.Round(1000 * gap / bound, 9)) / 10:0.0}%)")
            : Invariant($"gap {shown:0.######}");
    }

    private static double Gap(double figure, double bound) => SummaryFigures.RoundCost(figure - bound);

    private static string Unverified(double bound) => Invariant($"stated bound {bound:0.##}, not verified");

    /// <summary>What a given bound holds fixed.</summary>
    private string Fixed(int rank)
    {
        string Name(Objective objective) => objective == Objective.Wavelengths ? $"{plan.Problem.Grid.Unit}s" : KebabCase.Of(objective);

        List<string> held = [.. _order.Take(rank).Select(Name)];
        if (_summary.Blocked > 0)
            held.Insert(0, "number served");
        return held switch
        {
            [] => "",
            [string only] => $" given the {only}",
            _ => $" given the {string.Join(", ", held[..^1])} and {held[^1]}",
        };
    }
}
