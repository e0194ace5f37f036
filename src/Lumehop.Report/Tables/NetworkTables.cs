using Lumehop.Model;
using Lumehop.Report.Maps;

namespace Lumehop.Report.Tables;

/// <summary>The tables that say what a plan puts on each link and node.</summary>
internal static class NetworkTables
{
    public static ReportTable Links(Plan plan)
    {
        Problem problem = plan.Problem;
        Dictionary<string, Failure> cuts = FailureAnalysis.LinkCuts(plan);
        Dictionary<string, int> crossings = plan.Connections
            .SelectMany(path => path.Lightpaths)
            .SelectMany(lightpath => lightpath.Links)
            .CountBy(link => link)
            .ToDictionary();
        (int[] loads, int? available) = LinkLoads.Of(plan);
        (DetailColumns details, DetailColumns ofRequests) = (DetailColumns.OfLinks(problem.Network), DetailColumns.OfRequests(problem));
        object?[] Row(Link link, int index)
        {
            int used = loads[index];
            Failure cut = cuts[link.Id];
            double? km = link.LengthKm is { } length ? Math.Round(length, 3) : null;
            double? loadPercent = available is { } all ? Math.Round(100.0 * used / all, 1) : null;
            string? lost = cut.Lost.IsEmpty ? null : string.Join(", ", cut.Lost);
            int lightpaths = crossings.GetValueOrDefault(link.Id);
            return
            [
                link.Id, link.From, link.To, km, lightpaths, used, loadPercent, cut.Lost.Length, cut.Survived.Length, lost,
                .. ofRequests.Cells(cut.Lost), .. details.Cells(link.Id),
            ];
        }

        string[] headings =
        [
            "Link", "From", "To", "km", "Lightpaths", $"Used {problem.Grid.Unit}s, busier fibre", "Load, %",
            "Lost in a cut", "Saved by a backup", "Requests lost",
        ];
        return new("Links", details.After(ofRequests.After(headings, prefix: "Lost: ")), [.. problem.Network.Links.Select(Row)]);
    }

    /// <summary>Each node that has regenerators, a pool or something to buy.</summary>
    public static ReportTable Sites(Plan plan)
    {
        Problem problem = plan.Problem;
        ImmutableSortedDictionary<string, int> used = plan.Summary!.RegeneratorsBySite;
        ImmutableSortedDictionary<string, int>? pools = problem.Settings.RegeneratorPools;
        ImmutableSortedDictionary<string, int> spares = problem.Settings.SpareRegenerators;
        ILookup<string, BillLine> bought = new BillOfMaterials(plan).Lines.ToLookup(line => line.Site);
        ILookup<string, int> live = plan.Connections
            .Where(path => problem.IsLiveConnection(path.Id))
            .SelectMany(path => path.Joints)
            .ToLookup(joint => joint.Node, joint => joint.Regenerators);
        DetailColumns details = DetailColumns.OfNodes(problem.Network);
        ImmutableSortedDictionary<string, double> hubs = new Grooming(plan).GbpsByHub;
        string[] hubHeadings = plan.IsGroomed ? ["Changing carrier, Gb/s"] : [];
        bool IsListed(string name) =>
            used.ContainsKey(name) || bought.Contains(name) || pools?.GetValueOrDefault(name) > 0 || spares.ContainsKey(name);
        object?[] Row(string name)
        {
            int? pool = pools?.GetValueOrDefault(name);
            double cost = SummaryFigures.RoundCost(bought[name].Sum(line => line.Quantity * line.UnitPrice));
            int spare = spares.GetValueOrDefault(name);
            IEnumerable<object?> switched = hubHeadings.Select(object? (_) => Math.Round(hubs.GetValueOrDefault(name), 3));
            return [name, used.GetValueOrDefault(name), live[name].Sum(), pool, spare, cost, .. switched, .. details.Cells(name)];
        }

        IEnumerable<string> sites = problem.Network.Nodes
            .Select(node => node.Name)
            .Where(IsListed)
            .OrderByDescending(name => used.GetValueOrDefault(name))
            .ThenBy(name => name, StringComparer.Ordinal);
        string[] headings = ["Node", "Regenerators", "Of them live", "Pool", "Spare before the plan", "Purchase cost", .. hubHeadings];
        return new("Sites", details.After(headings), [.. sites.Select(Row)]);
    }
}
