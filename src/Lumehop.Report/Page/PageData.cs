using System.Text.Json;
using Lumehop.Model;
using Lumehop.Report.Maps;

namespace Lumehop.Report.Page;

/// <summary>The plan as the page's script reads it. The shapes are declared in script/data.ts.</summary>
internal sealed class PageData(Plan plan, OrderList order)
{
    /// <summary>The default encoder escapes angle brackets, so no name can end the script element that holds this.</summary>
    public string ToJson()
    {
        Problem problem = plan.Problem;
        MapSections sections = new(problem.Network);
        ImmutableArray<Failure> failures = FailureAnalysis.OfChecked(plan);
        TrafficData traffic = new(plan, sections, failures);
        PlantData plant = new(plan, sections, failures, traffic.IndexOf);
        return JsonSerializer.Serialize(new
        {
            channel = problem.Grid.Unit,
            slots = Math.Max(1, problem.OfferedSlots ?? plan.Summary?.Wavelengths ?? 1),
            duplex = problem.Settings.Duplex,
            isGrowth = !problem.Live.IsEmpty,
            isGroomed = plan.IsGroomed,
            currency = order.Bill.Currency,
            marginUnit = problem.Settings.Qot == QotModel.Reach ? "km" : "dB",
            figure = traffic.Figure,
            cureForAll = plan.CureForAll?.Cure,
            map = new MapData(problem.Network, sections),
            detailHeadings = traffic.DetailHeadings,
            sites = plant.Sites(order),
            sections = plant.Sections(),
            carriers = traffic.Carriers(),
            services = traffic.Services(),
        });
    }
}
