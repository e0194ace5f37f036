using Lumehop.Checking.Proofs;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Wording;

/// <summary>Sets figures beside their lower bounds.</summary>
internal static class BoundWords
{
    /// <summary>Whether the bound on wavelengths has a certificate. The checker passes no plan whose certificate fails.</summary>
    public static bool IsCertified(Plan plan) => plan.Bounds is { Wavelengths: not null, Certificate: not null };

    /// <summary>Whether the bounds leave out a connection that the checker cannot prove impossible.</summary>
    public static bool RestOnStated(Plan plan) => !LeftOutProof.Of(plan).Stated.IsEmpty;

    /// <summary>What follows a figure in the summary; nothing if it has no bound.</summary>
    /// <param name="isProved">False for a bound that a file only states.</param>
    /// <param name="restsOnStated">See <see cref="RestOnStated"/>.</param>
    public static string After(double figure, double? bound, bool servesAll, bool isProved, bool restsOnStated = false)
    {
        if (bound is not { } least)
            return "";
        if (!isProved)
            return Invariant($"; stated bound {least:0.##}, not verified");
        if (restsOnStated)
            return Invariant($"; bound {least:0.##} to serve all but what is stated to be impossible, not verified");
        if (!servesAll)
            return Invariant($"; bound {least:0.##} to serve all but what is proved impossible");
        double gap = SummaryFigures.RoundCost(figure - least);
        if (gap == 0)
            return Invariant($"; bound {least:0.##}, optimal");

        // Rounded up, so that a small gap is not shown as 0.
        double shown = gap < 0.01 ? gap : Math.Ceiling(Math.Round(100 * gap, 6)) / 100;
        return least > 0
            ? Invariant($"; bound {least:0.##}, gap {shown:0.######} ({Math.Ceiling(Math.Round(1000 * gap / least, 9)) / 10:0.0}%)")
            : Invariant($"; bound 0, gap {shown:0.######}");
    }
}
