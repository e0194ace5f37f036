using Lumehop.Model;
using Lumehop.Report.Maps;

namespace Lumehop.Report.Page;

/// <summary>The sites and the sections of <see cref="PageData"/>, in the order of the map's.</summary>
/// <param name="serviceOf">The index of a request, by its id.</param>
internal sealed class PlantData(Plan plan, MapSections sections, ImmutableArray<Failure> failures, Func<string, int> serviceOf)
{
    private readonly Problem _problem = plan.Problem;
    private readonly Dictionary<Risk, Failure> _failures = failures.ToDictionary(failure => failure.Risk);

    public IEnumerable<object> Sites(OrderList order)
    {
        ILookup<string, OrderLine> parts = order.Lines.ToLookup(line => line.Site);
        ILookup<string, StockLine> stock = order.Stock.ToLookup(line => line.Site);
        ImmutableSortedDictionary<string, double> hubs = new Grooming(plan).GbpsByHub;
        return _problem.Network.Nodes.Select(node => new
        {
            details = Lines(node.Details),
            regenerators = plan.Summary!.RegeneratorsBySite.GetValueOrDefault(node.Name),
            hubGbps = hubs.GetValueOrDefault(node.Name),
            spend = SummaryFigures.RoundCost(parts[node.Name].Sum(line => line.Total)),
            parts = parts[node.Name].Select(line => new { part = line.Part, quantity = line.Quantity, total = line.Total }),
            stock = stock[node.Name].Select(line => new { part = line.Part, taken = line.Taken, left = line.Left }),
            lost = _failures[new Risk(RiskKind.Node, node.Name)].Lost.Select(serviceOf),
        });
    }

    public IEnumerable<object> Sections()
    {
        int[] used = LinkLoads.Of(plan).Used;
        ILookup<int, Candidate> bought = BoughtSections.Of(_problem, sections);
        foreach ((int index, MapSection section) in sections.All.Index())
        {
            Link[] spans = [.. section.Spans.Select(span => _problem.Network.Links[span])];
            Failure cut = spans.Select(span => _failures[new Risk(RiskKind.Link, span.Cable ?? span.Id)]).MaxBy(one => one.Lost.Length)!;
            (string? Name, SlotRange Slots)[] bands = [.. BandsOn(spans)];
            yield return new
            {
                load = section.Spans.Max(span => used[span]),
                capacity = _problem.OfferedSlots is null ? (int?)null : bands.Sum(band => band.Slots.Width),
                bands = bands.Select(band => new { name = band.Name, first = band.Slots.First, width = band.Slots.Width }),
                barred = spans.SelectMany(span => span.Barred).Distinct().Select(slots => new { first = slots.First, width = slots.Width }),
                bought = bought[index].Select(Describe),
                spanKm = spans.Select(span => span.LengthKm),
                details = spans.SelectMany(span => Lines(span.Details)).Distinct(),
                lost = cut.Lost.Select(serviceOf),
                survived = cut.Survived.Length,
                srlgs = spans.SelectMany(span => span.Srlgs).Distinct().Select(DescribeSrlg),
            };
        }
    }

    private static IEnumerable<string> Lines(ImmutableArray<KeyValuePair<string, string>> details) =>
        details.Select(cell => $"{cell.Key}: {cell.Value}");

    private static object Describe(Candidate bought) =>
        new { kind = bought.Kind == CandidateKind.LBand ? "L band" : "fibre", text = bought.ToString(), price = bought.Price };

    private object DescribeSrlg(string id) => new { id, lost = _failures[new Risk(RiskKind.Srlg, id)].Lost.Length };

    /// <summary>The bands that every span has, as far as they are offered. Unless bands are named, there is one with no name.</summary>
    private IEnumerable<(string? Name, SlotRange Slots)> BandsOn(Link[] spans)
    {
        int offered = _problem.OfferedSlots ?? plan.Summary!.Wavelengths;
        if (_problem.Grid is not FlexibleGrid { Bands.IsEmpty: false } grid)
            return [(null, new SlotRange(1, offered))];
        CoherentEquipment equipment = _problem.Equipment.Coherent;
        return
            from band in equipment.BandsOn(spans[0])
            where spans.All(span => equipment.BandsOn(span).Contains(band))
            let slots = grid.Band.Within(band.MinThz, band.MaxThz)
            let width = Math.Min(slots.Last, offered) - slots.First + 1
            where width > 0
            select ((string?)band.Name, slots with { Width = width });
    }
}
