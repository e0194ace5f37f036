using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>What the demands of a plan file ask of their signals and routes. A key at its default is left out.</summary>
internal static class DemandRulesJson
{
    public static void WriteMembers(JsonLayout json, Demand demand)
    {
        json.Text("transceiver", demand.Transceiver);
        json.Text("mode", demand.Mode);
        json.Number("frequencyThz", demand.FrequencyThz);
        json.Number("spacingGhz", demand.SpacingGhz);
        json.Number("txPowerDbm", demand.TxPowerDbm);
        json.Number("referencePowerDbm", demand.ReferencePowerDbm);
        if (demand.FixedChannel is { } channel)
            json.Object("channel", () => Write(json, channel), oneLine: true);
        if (demand.MaySplit)
            json.Flag("maySplit", value: true);
        if (!demand.MayShare)
            json.Flag("mayShare", value: false);
        Write(json, "via", demand.Route.Via);
        Write(json, "avoid", demand.Route.Avoid);
        if (demand.Protection is { } protection)
            json.Text("protection", KebabCase.Of(protection));
        json.Number("maxLatencyMs", demand.MaxLatencyMs);
        if (demand.Priority != 0)
            json.Whole("priority", demand.Priority);
        if (demand.Year is { } year)
            json.Whole("year", year);
    }

    public static void Write(JsonLayout json, DisjointGroup group)
    {
        json.Texts("demands", group.DemandIds);
        json.Text("disjointness", KebabCase.Of(group.Disjointness));
    }

    public static Demand Read(JsonFields fields, Demand demand, Network network) => demand with
    {
        Transceiver = fields.Optional("transceiver")?.Text(),
        Mode = fields.Optional("mode")?.Text(),
        FrequencyThz = fields.Optional("frequencyThz")?.Number(),
        SpacingGhz = fields.Optional("spacingGhz")?.Number(),
        TxPowerDbm = fields.Optional("txPowerDbm")?.Number(),
        ReferencePowerDbm = fields.Optional("referencePowerDbm")?.Number(),
        FixedChannel = fields.Optional("channel") is { } channel ? ReadChannel(channel) : null,
        MaySplit = fields.Optional("maySplit")?.Flag() ?? false,
        MayShare = fields.Optional("mayShare")?.Flag() ?? true,
        Protection = fields.Optional("protection")?.Choice<Protection>(),
        MaxLatencyMs = fields.Optional("maxLatencyMs")?.Number(),
        Priority = fields.Optional("priority")?.Whole() ?? 0,
        Year = fields.Optional("year")?.Whole(),
        Route = (fields.Optional("via") ?? fields.Optional("avoid")) is null ? RouteRules.None : new RouteRules
        {
            Via = fields.Optional("via")?.List(item => ReadWaypoint(item, network)) ?? [],
            Avoid = fields.Optional("avoid")?.List(item => ReadWaypoint(item, network)) ?? [],
        },
    };

    public static DisjointGroup ReadGroup(JsonItem item, HashSet<string> demandIds)
    {
        JsonFields fields = item.Fields().AllowOnly("demands", "disjointness");
        ImmutableArray<string> members = fields.Required("demands").List(id => KnownDemand(id, demandIds));
        return new DisjointGroup(members, fields.Required("disjointness").Choice<Disjointness>());
    }

    private static string KnownDemand(JsonItem item, HashSet<string> demandIds)
    {
        string id = item.Text();
        return demandIds.Contains(id)
            ? id
            : throw item.Error($"There is no demand '{id}'.", NearestName.Suggest(id, demandIds, "Name the id of a demand."));
    }

    private static FlexChannel ReadChannel(JsonItem item)
    {
        JsonFields fields = item.Fields().AllowOnly("n", "m");
        return new FlexChannel(fields.Required("n").Whole(), fields.Required("m").Whole());
    }

    private static Waypoint ReadWaypoint(JsonItem item, Network network)
    {
        JsonFields fields = item.Fields().AllowOnly("node", "link", "loose");
        Waypoint waypoint = (fields.Optional("node"), fields.Optional("link")) switch
        {
            ({ } node, null) => new(WaypointKind.Node, KnownNames.Node(network, node.Text(), node)),
            (null, { } link) => new(WaypointKind.Link, KnownNames.Link(network, link.Text(), link)),
            _ => throw item.Error($"{item.Name} must name one place.", "Give either 'node' or 'link'."),
        };
        return waypoint with { Loose = fields.Optional("loose")?.Flag() ?? false };
    }

    private static void Write(JsonLayout json, FlexChannel channel)
    {
        json.Whole("n", channel.N);
        json.Whole("m", channel.M);
    }

    private static void Write(JsonLayout json, string key, ImmutableArray<Waypoint> waypoints)
    {
        if (!waypoints.IsEmpty)
            json.InlineRows(key, waypoints, waypoint => Write(json, waypoint));
    }

    private static void Write(JsonLayout json, Waypoint waypoint)
    {
        json.Text(KebabCase.Of(waypoint.Kind), waypoint.Name);
        if (waypoint.Loose)
            json.Flag("loose", value: true);
    }
}
