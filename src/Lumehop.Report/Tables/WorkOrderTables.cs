using System.Globalization;
using Lumehop.Checking;
using Lumehop.Model;
using Lumehop.Report.Changes;
using Lumehop.Report.Wording;

namespace Lumehop.Report.Tables;

/// <summary>The tables of a work order, for its page and its workbook.</summary>
internal static class WorkOrderTables
{
    /// <summary>The sheets of the workbook, in order.</summary>
    public static ReportTable[] All(WorkOrder order) =>
    [
        Summary(order), Steps(order), Sites(order), Routes(order), Services(order), Purchases(order),
        new("Notes", ["Note"], [.. order.Notes.Select(object?[] (note) => [note])]),
    ];

    public static ReportTable Summary(WorkOrder order)
    {
        int interrupting = order.Steps.Count(step => !step.Interrupted.IsEmpty);
        string dark = $"{Words.Count(order.Steps.Sum(step => step.TakenDown.Length), "circuit")} taken down";
        return new("Summary", ["Figure", "Value", "Remark"],
        [
            ["Steps", order.Steps.Length, $"{order.Steps.Sum(step => step.Lit.Length)} lit, {dark}"],
            ["Services added", order.Services(WorkStepKind.Add).Length, null],
            ["Services moved", order.Services(WorkStepKind.Move).Length, null],
            ["Services removed", order.Services(WorkStepKind.Remove).Length, null],
            ["Services interrupted", order.Interrupted.Length, interrupting == 0 ? null : $"in {Words.Count(interrupting, "step")}"],
            ["To buy", order.Cost, order.Pair.After.Problem.Equipment.Prices.Currency],
        ]);
    }

    public static ReportTable Steps(WorkOrder order)
    {
        static object?[] Row(WorkStep step) =>
        [
            step.Number, KebabCase.Of(step.Kind), string.Join(' ', step.Instructions), step.Interrupted.IsEmpty ? "no" : "yes", step.Effect,
            step.Reason,
        ];
        return new("Steps", ["Step", "Kind", "Work", "Interrupts", "Traffic", "Reason"], [.. order.Steps.Select(Row)]);
    }

    public static ReportTable Sites(WorkOrder order)
    {
        static object?[] Row(SiteTask task) =>
        [
            task.Card.Site, task.Step, KebabCase.Of(task.Action), (double)task.Quantity, task.Card.Part, Number(task.Card.Channel),
            task.Card.Mode, task.Circuit, task.Action == SiteAction.Remove ? "to stock" : task.Source,
        ];
        string[] headings = ["Site", "Step", "Action", "Quantity", "Part", ChannelHeading(order), "Mode", "Circuit", "Source"];
        return new("Sites", headings, [.. order.SiteTasks.Select(Row)]);
    }

    /// <summary>A row for each lightpath that is lit or taken down.</summary>
    public static ReportTable Routes(WorkOrder order)
    {
        IEnumerable<object?[]> rows =
            from step in order.Steps
            from action in step.Actions
            from connection in action.Circuit?.Connections ?? []
            from lightpath in connection.Lightpaths
            let network = action.Circuit!.Problem.Network
            select new object?[]
            {
                step.Number, action.Kind == WorkActionKind.Light ? "light" : "take down", Circuit.NameOf(connection),
                StepWords.Route(network, lightpath), Km(network, lightpath), Number(Card.ChannelOf(lightpath)),
                lightpath.Channel?.M * SpectrumBand.SlotGhz, lightpath.Mode, string.Join(", ", LineWork.SectionsOf(network, lightpath)),
            };
        string[] headings = ["Step", "Action", "Circuit", "Route", "km", ChannelHeading(order), "Width, GHz", "Mode", "Sections"];
        return new("Routes", headings, [.. rows]);
    }

    /// <summary>A row for each time that a path of a service is connected, switched or disconnected.</summary>
    public static ReportTable Services(WorkOrder order)
    {
        static string? List(IEnumerable<string> names) => string.Join(", ", names) is { Length: > 0 } list ? list : null;
        IEnumerable<object?[]> rows =
            from step in order.Steps
            from action in step.Actions
            from change in action.Paths
            let path = action.Kind == WorkActionKind.Disconnect ? change.Old! : change.New!
            select new object?[]
            {
                step.Number, KebabCase.Of(action.Kind), path.Id, KebabCase.Of(path.Role), path.Demand.From, path.Demand.To,
                path.Demand.Gbps, List(path.Over.Select(circuit => circuit.Name)), List(path.Hubs),
            };
        return new("Services", ["Step", "Action", "Service", "Role", "From", "To", "Gb/s", "Circuits", "Changes carrier at"], [.. rows]);
    }

    public static ReportTable Purchases(WorkOrder order)
    {
        string currency = order.Pair.After.Problem.Equipment.Prices.Currency;
        object?[] Row(Purchase line) =>
            [line.Node, line.Part, line.Mode, (double)line.Quantity, line.UnitPrice, SummaryFigures.RoundCost(line.Total), currency];
        string[] headings = ["Site", "Part", "Mode", "Quantity", "Unit price", "Total", "Currency"];
        return new("To buy", headings, [.. order.Purchases.Lines.Select(Row)]);
    }

    private static string ChannelHeading(WorkOrder order) => (order.Pair.Before.Problem.Grid, order.Pair.After.Problem.Grid) switch
    {
        ({ IsFlexible: true }, { IsFlexible: true }) => "Frequency, THz",
        ({ IsFlexible: false }, { IsFlexible: false }) => "Wavelength",
        _ => "Wavelength, or THz",
    };

    private static object? Number(string? text) => double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : text;

    private static double? Km(Network network, Lightpath lightpath)
    {
        double? KmOf(string id) => network.FindLink(id) is { } link ? network.Links[link].LengthKm : null;
        return lightpath.Links.Aggregate((double?)0, (sum, id) => sum + KmOf(id)) is { } km ? Math.Round(km, 1) : null;
    }
}
