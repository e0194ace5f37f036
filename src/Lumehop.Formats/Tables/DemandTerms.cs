using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>What a row of traffic asks for beside its amount.</summary>
internal sealed record DemandTerms(Protection? Protection, RouteRules Route, double? MaxLatencyMs, int Priority)
{
    public static readonly DemandTerms None = new(Protection: null, RouteRules.None, MaxLatencyMs: null, Priority: 0);

    private const double MostPriority = 1_000_000, MostLatencyMs = 1_000_000;

    public ImmutableArray<KeyValuePair<string, string>> Details { get; init; } = [];

    public string? ClientType { get; init; }

    public int? Year { get; init; }

    public string? Mode { get; init; }

    public double? FrequencyThz { get; init; }

    public static DemandTerms Read(TableRow row, WaypointNames waypoints, string from, string to, Protection planWide)
    {
        RouteRules route = new() { Via = waypoints.Read(row, Columns.Via), Avoid = [.. waypoints.Read(row, Columns.Avoid).Distinct()] };
        if (route.Avoid.FirstOrDefault(place => place.Kind == WaypointKind.Node && (place.Name == from || place.Name == to)) is { } end)
            throw row.Error($"The demand must avoid '{end.Name}', which is one of its ends.", "Take it out of 'avoid'.");
        if (route.Via.Intersect(route.Avoid).FirstOrDefault() is { } both)
            throw row.Error($"The demand must both pass and avoid '{both.Name}'.", "Take it out of 'via' or 'avoid'.");
        double? latency = row.OptionalNumber(Columns.MaxLatency, 0, MostLatencyMs);
        if (latency == 0)
            throw row.CellError(Columns.MaxLatency, "allows no route", "Give more than 0, or empty the cell for no limit.");
        double priority = row.OptionalNumber(Columns.Priority, -MostPriority, MostPriority) ?? 0;
        return double.IsInteger(priority)
            ? new DemandTerms(ProtectionOf(row, planWide), route, latency, (int)priority) { Details = row.Details(), Year = YearOf(row) }
            : throw row.CellError(Columns.Priority, "is not a whole number", "Round it. The higher is served first.");
    }

    public static Protection? ProtectionOf(TableRow row, Protection planWide) =>
        row.OptionalText(Columns.Protection) is { } text ? Parse(row, text, planWide) : null;

    public static bool SaysNone(string protection) => NameText.Key(protection) is "none" or "no" or "false" or "0" or "unprotected";

    public Demand ToDemand(string id, string from, string to, int count, double? gbps) => new(id, from, to)
    {
        Count = count,
        Gbps = gbps,
        ClientType = ClientType,
        Protection = Protection,
        Route = Route,
        MaxLatencyMs = MaxLatencyMs,
        Priority = Priority,
        Year = Year,
        Mode = Mode,
        FrequencyThz = FrequencyThz,
        Details = Details,
    };

    private static int? YearOf(TableRow row) => row.OptionalNumber(Columns.Year, 0, Demand.LastYear) switch
    {
        null => null,
        double year when double.IsInteger(year) => (int)year,
        _ => throw row.CellError(Columns.Year, "is not a whole number", "Write a year such as 2027."),
    };

    private static Protection Parse(TableRow row, string protection, Protection planWide) => NameText.Key(protection) switch
    {
        _ when SaysNone(protection) => Model.Protection.None,
        "link" or "linkdisjoint" or "linkdiverse" => Model.Protection.Link,
        "node" or "nodedisjoint" or "nodediverse" => Model.Protection.Node,
        "srlg" or "srlgdisjoint" or "srlgdiverse" => Model.Protection.Srlg,
        "nodesrlg" or "srlgnode" or "nodeandsrlg" or "nodesrlgdisjoint" or "nodesrlgdiverse" => Model.Protection.NodeSrlg,
        "yes" or "true" or "protected" => planWide.OrSafest(),

        // The key drops signs, and "1:1" is another scheme.
        "11" when protection.Contains('+', StringComparison.Ordinal) => planWide.OrSafest(),
        _ => throw row.CellError(
            Columns.Protection,
            "does not say what the two paths may not share",
            "Write '1+1', 'link', 'node', 'srlg', 'node+srlg' or 'none', or empty the cell to follow --protect."),
    };
}
