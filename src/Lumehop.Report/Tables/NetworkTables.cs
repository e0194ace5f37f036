using Lumehop.Model;
using Lumehop.Report.Maps;
using Lumehop.Report.Wording;

namespace Lumehop.Report.Tables;

/// <summary>The tables that say what a plan puts on each link and node.</summary>
internal static class NetworkTables
{
    public static ReportTable Links(Plan plan)
    {
        Problem problem = plan.Problem;
        Dictionary<string, Failure> cuts = FailureAnalysis.OfChecked(plan).Where(failure => failure.Risk.Kind == RiskKind.Link).ToDictionary(failure => failure.Risk.Id);
        Dictionary<string, int> crossings = plan.Connections.SelectMany(path => path.Lightpaths).SelectMany(lit => lit.Links).CountBy(link => link).ToDictionary();
        (int[] loads, int? available) = LinkLoads.Of(plan);
        object?[] Row(Link link, int index)
        {
            int used = loads[index];
            Failure cut = cuts[link.Id];
            return
            [
                link.Id, link.From, link.To, link.LengthKm is { } km ? Math.Round(km, 3) : null, crossings.GetValueOrDefault(link.Id), used,
                available is { } all ? Math.Round(100.0 * used / all, 1) : null, cut.Lost.Length, cut.Survived.Length, cut.Lost.IsEmpty ? null : string.Join(", ", cut.Lost),
            ];
        }

        return new(
            "Links",
            ["Link", "From", "To", "km", "Lightpaths", $"Used {Words.Channel(problem)}s, busier fibre", "Load, %", "Lost in a cut", "Saved by a backup", "Requests lost"],
            [.. problem.Network.Links.Select(Row)]);
    }

    /// <summary>Each node that has regenerators, a pool or something to buy.</summary>
    public static ReportTable Sites(Plan plan)
    {
        Problem problem = plan.Problem;
        ImmutableSortedDictionary<string, int> used = plan.Summary!.RegeneratorsBySite;
        ImmutableSortedDictionary<string, int>? pools = problem.Settings.RegeneratorPools;
        ILookup<string, BillLine> bought = new BillOfMaterials(plan).Lines.ToLookup(line => line.Site);
        ILookup<string, int> live = plan.Connections.Where(path => problem.IsLive(path.Id)).SelectMany(path => path.Joints).ToLookup(joint => joint.Node, joint => joint.Regenerators);
        return new("Sites", ["Node", "Regenerators", "Of them live", "Pool", "Spare before the plan", "Purchase cost"], [.. problem.Network.Nodes.Select(node => node.Name)
            .Where(name => used.ContainsKey(name) || bought.Contains(name) || pools?.GetValueOrDefault(name) > 0 || problem.Settings.SpareRegenerators.ContainsKey(name))
            .OrderByDescending(name => used.GetValueOrDefault(name)).ThenBy(name => name, StringComparer.Ordinal)
            .Select(object?[] (name) =>
            [
                name, used.GetValueOrDefault(name), live[name].Sum(), pools?.GetValueOrDefault(name), problem.Settings.SpareRegenerators.GetValueOrDefault(name),
                SummaryFigures.RoundCost(bought[name].Sum(line => line.Quantity * line.UnitPrice)),
            ])]);
    }
}
