using System.Text.Json.Nodes;
using Lumehop.Model;

namespace Lumehop.Report.Maps;

/// <summary>A checked plan's nodes, links and connections as GeoJSON (RFC 7946). The property "kind" tells them apart.</summary>
internal static class MapGeoJson
{
    public static string Of(Plan plan)
    {
        IEnumerable<string> connections = plan.Paths().Select(path => Connection(plan.Problem, path));
        IEnumerable<string> features = Nodes(plan).Concat(Links(plan)).Concat(connections);
        return $"{{\"type\":\"FeatureCollection\",\"features\":[\n{string.Join(",\n", features)}\n]}}\n";
    }

    private static IEnumerable<string> Nodes(Plan plan) => plan.Problem.Network.Nodes.Select(node => Feature(
        node.Position is { } place ? Geometry("Point", new JsonArray(place.Longitude, place.Latitude)) : null,
        new JsonObject
        {
            ["kind"] = "node",
            ["name"] = node.Name,
            ["type"] = node.Type == NodeType.Ila ? "ila" : "roadm",
            ["regenerators"] = plan.Summary!.RegeneratorsBySite.GetValueOrDefault(node.Name),
        }));

    private static IEnumerable<string> Links(Plan plan)
    {
        LinkLoads loads = LinkLoads.Of(plan);
        return plan.Problem.Network.Links.Zip(loads.Used, (link, used) => Feature(
            Line(plan.Problem.Network, [link.From, link.To]),
            new JsonObject
            {
                ["kind"] = "link",
                ["name"] = link.Id,
                ["from"] = link.From,
                ["to"] = link.To,
                ["lengthKm"] = link.LengthKm,
                ["used"] = used,
                ["available"] = loads.Available,
                ["load"] = loads.Available is > 0 and int all ? Math.Round((double)used / all, 4) : null,
            }));
    }

    private static string Connection(Problem problem, Connection path)
    {
        string[] route = [.. path.Lightpaths.SelectMany((lightpath, index) => lightpath.Nodes.Skip(index == 0 ? 0 : 1))];
        JsonObject properties = new()
        {
            ["kind"] = "connection",
            ["name"] = path.Id,
            ["from"] = path.From,
            ["to"] = path.To,
            ["role"] = path.Role == ConnectionRole.Protection ? "protection" : "working",
            ["live"] = problem.IsLive(path.Id),
            ["demands"] = Names(path.RequestIds),
            ["route"] = Names(route),
            ["regeneratedAt"] = Names(path.RegeneratorNodes),
        };
        if (problem.Settings.Groom)
            (properties["over"], properties["hubs"]) = (Names(path.CarrierIds.Distinct()), Names(path.HubNodes));
        return Feature(Line(problem.Network, route), properties);
    }

    /// <summary>Null unless every node has coordinates. A line is cut where it crosses the date line, as the RFC asks.</summary>
    private static JsonObject? Line(Network network, string[] route)
    {
        GeoPoint[] places = [.. route.Select(name => network.Nodes[network.NodeIndex(name)].Position).OfType<GeoPoint>()];
        if (places.Length < route.Length)
            return null;
        List<List<JsonNode>> parts = [[new JsonArray(places[0].Longitude, places[0].Latitude)]];
        foreach ((GeoPoint from, GeoPoint to) in places.Zip(places.Skip(1)))
        {
            if (Math.Abs(to.Longitude - from.Longitude) > 180)
            {
                double edge = Math.CopySign(180, from.Longitude);
                double across = to.Longitude + (2 * edge) - from.Longitude;
                double shareBeforeEdge = across == 0 ? 0 : (edge - from.Longitude) / across;
                double latitude = Math.Round(double.Lerp(from.Latitude, to.Latitude, shareBeforeEdge), 6);
                parts[^1].Add(new JsonArray(edge, latitude));
                parts.Add([new JsonArray(-edge, latitude)]);
            }

            parts[^1].Add(new JsonArray(to.Longitude, to.Latitude));
        }

        JsonArray[] lines = [.. parts.Select(part => new JsonArray([.. part]))];
        return lines.Length == 1 ? Geometry("LineString", lines[0]) : Geometry("MultiLineString", new JsonArray([.. lines]));
    }

    private static JsonArray Names(IEnumerable<string> names) => new([.. names.Select(name => JsonValue.Create(name))]);

    private static JsonObject Geometry(string type, JsonArray coordinates) => new() { ["type"] = type, ["coordinates"] = coordinates };

    private static string Feature(JsonObject? geometry, JsonObject properties) =>
        new JsonObject { ["type"] = "Feature", ["geometry"] = geometry, ["properties"] = properties }.ToJsonString();
}
