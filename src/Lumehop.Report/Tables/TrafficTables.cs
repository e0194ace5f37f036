using Lumehop.Model;

namespace Lumehop.Report.Tables;

/// <summary>The tables that say what became of each request.</summary>
internal static class TrafficTables
{
    private static readonly string[] PathHeadings = ["Connection", "Requests", "From", "To", "Role", "Status"];

    /// <summary>A row for each request on each of its paths, so that one which shares a carrier is found by its own id.</summary>
    public static ReportTable Connections(Plan plan)
    {
        Problem problem = plan.Problem;
        Dictionary<string, Demand> asked = problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        object?[] Row(Connection path, string id) =>
        [
            id, path.Id, asked[id].From, asked[id].To, KebabCase.Of(path.Role), Status(problem, id), asked[id].Gbps,
            Route(path.Lightpaths.SelectMany(lightpath => lightpath.Nodes.Skip(1)).Prepend(path.Lightpaths[0].Nodes[0])),
            Km(problem, path.Lightpaths.SelectMany(lightpath => lightpath.Links)), path.Lightpaths.Length,
            path.Joints.Sum(joint => joint.Regenerators), List(path.RegeneratorNodes), Round(path.Lightpaths.Min(lightpath => Margin(problem, lightpath))),
            List(path.SharedRisks.Select(risk => risk.ToString())),
        ];

        return new(
            "Connections",
            ["Request", "Connection", "From", "To", "Role", "Status", "Gb/s", "Route", "km", "Lightpaths", "Regenerators of the connection", "Regenerated at", "Least margin, dB", "Shared risks"],
            [
                .. plan.Blocked.Select(object?[] (blocked) => [blocked.Id, null, blocked.From, blocked.To, null, "blocked", asked[blocked.Id].Gbps, .. new object?[7]]),
                .. plan.Connections.SelectMany(path => path.RequestIds, Row),
            ]);
    }

    public static ReportTable Lightpaths(Plan plan)
    {
        Problem problem = plan.Problem;
        string[] signal = problem.Band is null
            ? ["Wavelength", "Q, dB"]
            : ["First slot", "Slots", "Centre, THz", "n", "m", "Transceiver", "Mode", "Carriers", "Gb/s", "GSNR, dB"];
        object?[] Signal(Lightpath lit) => problem.Band is null
            ? [lit.Slots.First, Round(lit.QDb)]
            : [lit.Slots.First, lit.Slots.Width, lit.Channel?.CentreGhz / 1000, lit.Channel?.N, lit.Channel?.M, lit.Transceiver, lit.Mode, lit.Carriers, lit.Gbps, Round(lit.GsnrDb)];

        return new("Lightpaths", [.. PathHeadings, "Lightpath", "Route", "Links", "km", .. signal, "Margin, dB"], [.. plan.Connections.SelectMany(path => path.Lightpaths.Select(object?[] (lit, index) =>
        [
            path.Id, List(path.RequestIds), path.From, path.To, KebabCase.Of(path.Role), Status(problem, path.Id),
            index + 1, Route(lit.Nodes), List(lit.Links), Km(problem, lit.Links), .. Signal(lit), Round(Margin(problem, lit)),
        ]))]);
    }

    public static ReportTable Blocked(Plan plan) => new(
        "Blocked", ["Request", "From", "To", "Cause", "Cure"], [.. plan.Blocked.Select(object?[] (blocked) => [blocked.Id, blocked.From, blocked.To, KebabCase.Of(blocked.Cause), blocked.Cure])]);

    /// <summary>The blocked requests and the lightpaths in one table, so that a file passed on alone hides no unserved traffic.</summary>
    public static ReportTable WholePlan(Plan plan)
    {
        ReportTable lit = Lightpaths(plan);
        object?[] gap = new object?[lit.Headings.Length - PathHeadings.Length];
        return new("Plan", [.. lit.Headings, "Cause", "Cure"],
        [
            .. plan.Blocked.Select(object?[] (blocked) => [blocked.Id, blocked.Id, blocked.From, blocked.To, null, "blocked", .. gap, KebabCase.Of(blocked.Cause), blocked.Cure]),
            .. lit.Rows.Select(object?[] (row) => [.. row, null, null]),
        ]);
    }

    private static string Status(Problem problem, string id) => problem.IsLive(id) ? "live" : "new";

    private static string Route(IEnumerable<string> nodes) => string.Join(" > ", nodes);

    private static string? List(IEnumerable<string> names) => string.Join(", ", names) is { Length: > 0 } list ? list : null;

    /// <summary>Null if any link's length is unknown.</summary>
    private static double? Km(Problem problem, IEnumerable<string> links) =>
        Round(links.Aggregate((double?)0, (sum, link) => sum + problem.Network.Links[problem.Network.FindLink(link)!.Value].LengthKm));

    private static double? Margin(Problem problem, Lightpath lightpath) => lightpath.MarginDb ?? (lightpath.QDb - problem.Equipment.Ook.Signal.MinimumQDb);

    private static double? Round(double? value) => value is { } number && double.IsFinite(number) ? Math.Round(number, 3) : null;
}
