using Lumehop.Model;
using Lumehop.Report.Wording;
using static System.FormattableString;

namespace Lumehop.Report.Tables;

/// <summary>The headline figures, each beside its lower bound.</summary>
internal static class SummaryTable
{
    public static ReportTable Of(Plan plan, bool areBoundsProved)
    {
        PlanSummary summary = plan.Summary ?? throw new ArgumentException("The plan is not scored.", nameof(plan));
        PlanBounds bounds = plan.Bounds ?? new PlanBounds();
        Problem problem = plan.Problem;
        bool restsOnStated = BoundWords.RestOnStated(plan);
        string? Remark(double figure, double? bound, bool isCertified = false)
        {
            bool isProved = areBoundsProved || isCertified;
            string words = BoundWords.After(figure, bound, servesAll: summary.Blocked == 0, isProved, restsOnStated);
            return bound is null ? null : words.TrimStart(';', ' ');
        }

        string currency = problem.Equipment.Prices.Currency + (problem.Live.IsEmpty ? "" : ", for what is new only");
        string blocked = summary.Blocked > 0 ? Invariant($"; {summary.Blocked} BLOCKED") : "";
        string networkLayer = Words.Percent(summary.NetworkLayerBlocking);
        string physicalLayer = Words.Percent(summary.PhysicalLayerBlocking);
        string? blockingRemark = summary.Blocked > 0 ? $"network layer {networkLayer}, physical layer {physicalLayer}" : null;
        string? spectrumRemark = Remark(summary.Wavelengths, bounds.Wavelengths, BoundWords.IsCertified(plan));
        List<object?[]> rows =
        [
            ["Served", summary.Served, null, $"of {Words.Count(summary.Requested, "connection")}{blocked}"],
            ["Blocked", summary.Blocked, null, blockingRemark],
            [problem.Grid.IsFlexible ? "Slots" : "Wavelengths", summary.Wavelengths, bounds.Wavelengths, spectrumRemark],
            ["Regenerators", summary.Regenerators, bounds.Regenerators, Remark(summary.Regenerators, bounds.Regenerators)],
            ["Sites", summary.Sites, bounds.Sites, Remark(summary.Sites, bounds.Sites)],
            ["Cost", SummaryFigures.RoundCost(summary.Cost), bounds.Cost, Remark(summary.Cost, bounds.Cost)],
            ["Purchase cost", summary.PurchaseCost, null, $"equipment and sites, in {currency}"],
            ["Spectrum cost", summary.SpectrumCost, null, "part of the cost, but not bought"],
        ];
        if (!problem.Live.IsEmpty)
        {
            int live = problem.Requests.Count(request => problem.IsLive(request.Id));
            rows.Add(["Live connections", live, null, "not moved"]);
            rows.Add(["New connections", summary.Served - live, null, "served by this plan"]);
        }

        return new("Summary", ["Figure", "Value", "Bound", "Remark"], rows);
    }
}
