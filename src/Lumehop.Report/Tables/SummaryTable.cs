using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report.Wording;

namespace Lumehop.Report.Tables;

/// <summary>The headline figures, each beside its lower bound.</summary>
internal static class SummaryTable
{
    public static ReportTable Of(Plan plan, bool areBoundsProved)
    {
        PlanSummary summary = plan.Summary ?? throw new ArgumentException("The plan is not scored.", nameof(plan));
        BoundWords bounds = new(plan, areBoundsProved);
        Problem problem = plan.Problem;
        object?[] Row(string name, object figure, Objective objective)
        {
            (double? bound, string? remark) = bounds.Of(objective);
            return [name, figure, objective == Objective.Cost ? bound : (object?)(int?)bound, remark];
        }

        string currency = problem.Equipment.Prices.Currency + (problem.Live.IsEmpty ? "" : ", for what is new only");
        string networkLayer = Words.Percent(summary.NetworkLayerBlocking);
        string physicalLayer = Words.Percent(summary.PhysicalLayerBlocking);
        string? blockingRemark = summary.Blocked > 0 ? $"network layer {networkLayer}, physical layer {physicalLayer}" : null;
        List<object?[]> rows =
        [
            ["Served", summary.Served, summary.Blocked > 0 ? plan.Bounds?.Served : null, bounds.Served()],
            ["Blocked", summary.Blocked, null, blockingRemark],
            Row(problem.Grid.IsFlexible ? "Slots" : "Wavelengths", summary.Wavelengths, Objective.Wavelengths),
            Row("Regenerators", summary.Regenerators, Objective.Regenerators),
            Row("Sites", summary.Sites, Objective.Sites),
            Row("Cost", SummaryFigures.RoundCost(summary.Cost), Objective.Cost),
            ["Purchase cost", summary.PurchaseCost, null, $"equipment and sites, in {currency}"],
            ["Spectrum cost", summary.SpectrumCost, null, "part of the cost, but not bought"],
        ];
        rows.AddRange(BandWords.Of(plan).Select(object?[] (band) => [$"Lightpaths in {band.Band}", band.Lightpaths, null, band.Use]));
        if (plan.IsGroomed)
        {
            GroomingWords grooming = new(plan);
            rows.Add(["Carriers", plan.Connections.Length, null, grooming.Fill()]);
            rows.Add(["Hubs", grooming.HubCount, null, grooming.Hubs()]);
        }

        if (!problem.Live.IsEmpty)
        {
            int live = problem.Requests.Count(request => problem.IsLive(request.Id));
            string[] moved = [.. Moves.Of(plan).Select(move => move.Id)];
            rows.Add(["Live connections", live, null, moved.Length == 0 ? "not moved" : $"moved: {string.Join(", ", moved)}"]);
            rows.Add(["New connections", summary.Served - live, null, "served by this plan"]);
        }

        return new("Summary", ["Figure", "Value", "Bound", "Remark"], rows);
    }
}
