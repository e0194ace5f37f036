using Lumehop.Model;

namespace Lumehop.Report.Tables;

/// <summary>The tables that say what became of each request.</summary>
internal static class TrafficTables
{
    private static readonly string[] PathHeadings = ["Connection", "Requests", "From", "To", "Role", "Status"];

    private static readonly string[] RouteHeadings =
        ["Route", "km", "Lightpaths", "Regenerators of the connection", "Regenerated at", "Least margin, dB", "Shared risks"];

    // With these, the table of lightpaths can be read back as the live network.
    private static readonly string[] TermHeadings = ["Rate of each request", "Protection of each request", "Direction", "Backup ends in"];

    /// <summary>A row for each request on each of its paths, so that one which shares a carrier is found by its own id.</summary>
    public static ReportTable Connections(Plan plan)
    {
        Problem problem = plan.Problem;
        Dictionary<string, Demand> asked = problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        DetailColumns details = DetailColumns.OfRequests(problem);
        string[] hubHeadings = plan.IsGroomed ? ["Changes carrier at"] : [];
        object?[] BlockedRow(BlockedConnection blocked) =>
        [
            blocked.Id, null, blocked.From, blocked.To, null, "blocked", asked[blocked.Id].Gbps,
            .. new object?[RouteHeadings.Length + hubHeadings.Length], .. details.Cells(blocked.Id),
        ];
        object?[] ServedRow(Connection path, string id) =>
        [
            id, List(path.CarrierIds.Distinct()) ?? path.Id, asked[id].From, asked[id].To, KebabCase.Of(path.Role),
            Status(problem.IsLive(id)),
            asked[id].Gbps, .. RouteCells(problem, path), .. hubHeadings.Select(_ => List(path.HubNodes)), .. details.Cells(id),
        ];

        string[] headings = ["Request", "Connection", "From", "To", "Role", "Status", "Gb/s", .. RouteHeadings, .. hubHeadings];
        IEnumerable<object?[]> served = plan.Paths().SelectMany(path => path.RequestIds, ServedRow);
        return new("Connections", details.After(headings), [.. plan.Blocked.Select(BlockedRow), .. served]);
    }

    /// <summary>What each carrier holds, and what rides it.</summary>
    public static ReportTable Carriers(Plan plan)
    {
        Grooming grooming = new(plan);
        static string NameOf(ServicePath rider) => rider.Service.Id + (rider.Service.Role == ConnectionRole.Protection ? " (backup)" : "");
        object?[] Row(Connection carrier)
        {
            (double load, double capacity) = (grooming.LoadOf(carrier), Grooming.CapacityOf(carrier));
            return
            [
                carrier.Id, carrier.From, carrier.To, List(carrier.RegeneratorNodes), capacity, Round(load),
                Round(100 * load / capacity), List(grooming.RidersOf(carrier).Select(NameOf)),
            ];
        }

        string[] headings = ["Carrier", "From", "To", "Regenerated at", "Capacity, Gb/s", "Load, Gb/s", "Fill, %", "Services"];
        return new("Carriers", headings, [.. plan.Connections.Select(Row)]);
    }

    public static ReportTable Lightpaths(Plan plan)
    {
        DetailColumns details = DetailColumns.OfRequests(plan.Problem);
        ReportTable table = BareLightpaths(plan);
        string[] headings = details.After([.. table.Headings, .. TermHeadings]);
        return new(table.Title, headings, [.. table.Rows.Zip(LightpathDetails(plan, details), Joined)]);
    }

    public static ReportTable Blocked(Plan plan)
    {
        DetailColumns details = DetailColumns.OfRequests(plan.Problem);
        object?[] Row(BlockedConnection blocked) =>
            [blocked.Id, blocked.From, blocked.To, KebabCase.Of(blocked.Cause), blocked.Cure, .. details.Cells(blocked.Id)];

        return new("Blocked", details.After(["Request", "From", "To", "Cause", "Cure"]), [.. plan.Blocked.Select(Row)]);
    }

    /// <summary>The blocked requests and the lightpaths in one table, so that a single CSV file also shows unserved traffic.</summary>
    public static ReportTable WholePlan(Plan plan)
    {
        DetailColumns details = DetailColumns.OfRequests(plan.Problem);
        ReportTable lightpaths = BareLightpaths(plan);
        object?[] gap = new object?[lightpaths.Headings.Length - PathHeadings.Length];
        object?[] BlockedRow(BlockedConnection blocked) =>
        [
            blocked.Id, blocked.Id, blocked.From, blocked.To, null, "blocked", .. gap, KebabCase.Of(blocked.Cause), blocked.Cure,
            .. new object?[TermHeadings.Length], .. details.Cells(blocked.Id),
        ];

        IEnumerable<object?[]> served = lightpaths.Rows
            .Select(object?[] (row) => [.. row, null, null])
            .Zip(LightpathDetails(plan, details), Joined);
        string[] headings = details.After([.. lightpaths.Headings, "Cause", "Cure", .. TermHeadings]);
        return new("Plan", headings, [.. plan.Blocked.Select(BlockedRow), .. served]);
    }

    private static ReportTable BareLightpaths(Plan plan)
    {
        Problem problem = plan.Problem;
        Grooming grooming = new(plan);
        object?[] Row(Connection path, Lightpath lightpath, int index) =>
        [
            path.Id, List(grooming.RequestsOn(path)), path.From, path.To, KebabCase.Of(path.Role),
            Status(problem.IsLiveConnection(path.Id)), index + 1,
            Route(lightpath.Nodes), List(lightpath.Links), Km(problem, lightpath.Links),
            .. SignalCells(problem.Grid, lightpath), Round(Margin(problem, lightpath)),
        ];
        IEnumerable<object?[]> Rows(Connection path) => path.Lightpaths.Select((lightpath, index) => Row(path, lightpath, index));

        string[] headings = [.. PathHeadings, "Lightpath", "Route", "Links", "km", .. SignalHeadings(problem.Grid), "Margin, dB"];
        return new("Lightpaths", headings, [.. plan.Connections.SelectMany(Rows)]);
    }

    /// <summary>For each lightpath, the terms and then the details of all the requests that it carries.</summary>
    private static IEnumerable<string?[]> LightpathDetails(Plan plan, DetailColumns details)
    {
        Grooming grooming = new(plan);
        Dictionary<string, Demand> asked = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        string?[] CellsOf(Connection path)
        {
            ImmutableArray<string> ids = grooming.RequestsOn(path);
            return [.. TermCells(plan.Problem, path, [.. ids.Select(id => asked[id])]), .. details.Cells(ids)];
        }

        return plan.Connections.SelectMany(path => Enumerable.Repeat(CellsOf(path), path.Lightpaths.Length));
    }

    private static string?[] TermCells(Problem problem, Connection path, Demand[] requests)
    {
        static string? RateOf(Demand demand) => demand.Port is { } client
            ? (client.Type ?? FormattableString.Invariant($"{client.Gbps}")) + (demand.IsShareable ? "" : " alone")
            : null;
        string ends = problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch ? "switch" : "transceivers";
        return
        [
            List(requests.Select(RateOf).OfType<string>()),
            List(requests.Select(demand => KebabCase.Of(problem.ProtectionOf(demand)))),
            problem.Settings.Duplex ? "duplex" : "one-way",
            path.Role == ConnectionRole.Protection ? ends : null,
        ];
    }

    private static object?[] Joined(object?[] row, string?[] details) => [.. row, .. details];

    private static object?[] RouteCells(Problem problem, Connection path) =>
    [
        Route(path.Lightpaths.SelectMany(lightpath => lightpath.Nodes.Skip(1)).Prepend(path.Lightpaths[0].Nodes[0])),
        Km(problem, path.Lightpaths.SelectMany(lightpath => lightpath.Links)),
        path.Lightpaths.Length,
        path.Joints.Sum(joint => joint.Regenerators),
        List(path.RegeneratorNodes),
        Round(path.Lightpaths.Min(lightpath => Margin(problem, lightpath))),
        List(path.SharedRisks.Select(risk => risk.ToString())),
    ];

    private static string[] SignalHeadings(SpectrumGrid grid) => grid.IsFlexible
        ? ["First slot", "Slots", "Centre, THz", "n", "m", "Transceiver", "Mode", "Carriers", "Gb/s", "GSNR, dB"]
        : ["Wavelength", "Q, dB"];

    private static object?[] SignalCells(SpectrumGrid grid, Lightpath lightpath)
    {
        if (!grid.IsFlexible)
            return [lightpath.Slots.First, Round(lightpath.QDb)];
        return
        [
            lightpath.Slots.First, lightpath.Slots.Width, lightpath.Channel?.CentreGhz / 1000, lightpath.Channel?.N, lightpath.Channel?.M,
            lightpath.Transceiver, lightpath.Mode, lightpath.Carriers, lightpath.Gbps, Round(lightpath.GsnrDb),
        ];
    }

    private static string Status(bool isLive) => isLive ? "live" : "new";

    private static string Route(IEnumerable<string> nodes) => string.Join(" > ", nodes);

    private static string? List(IEnumerable<string> names) => string.Join(", ", names) is { Length: > 0 } list ? list : null;

    /// <summary>Null if any link's length is unknown.</summary>
    private static double? Km(Problem problem, IEnumerable<string> links) =>
        Round(links.Aggregate((double?)0, (sum, link) => sum + problem.Network.Links[problem.Network.FindLink(link)!.Value].LengthKm));

    private static double? Margin(Problem problem, Lightpath lightpath) =>
        lightpath.MarginDb ?? (lightpath.QDb - problem.Equipment.Ook.Signal.MinimumQDb);

    private static double? Round(double? value) => value is { } number && double.IsFinite(number) ? Math.Round(number, 3) : null;
}
