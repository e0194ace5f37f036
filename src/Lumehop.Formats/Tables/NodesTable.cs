using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads <c>name,lat,lon[,type]</c>.</summary>
internal static class NodesTable
{
    private static readonly TableShape Shape = new("nodes", "name,lat,lon", Required: ["name"], Optional: ["lat", "lon", "type"]);

    public static List<Node> Read(Grid grid, Diagnostics diagnostics)
    {
        Table table = new(grid, Shape, diagnostics);
        table.RequireRows();
        List<Node> nodes = [];
        UniqueKeys names = new("Node");
        table.ReadRows(row => nodes.Add(new Node(names.Claim(row.Text("name"), row)) { Position = PositionOf(row), Type = TypeOf(row) }));
        return nodes;
    }

    private static GeoPoint? PositionOf(TableRow row) => (row.OptionalNumber("lat", -90, 90), row.OptionalNumber("lon", -180, 180)) switch
    {
        ({ } latitude, { } longitude) => new GeoPoint(latitude, longitude),
        (null, null) => null,
        _ => throw row.Error("The node has only one of 'lat' and 'lon'.", "Give both or neither."),
    };

    private static NodeType TypeOf(TableRow row) => row.OptionalText("type")?.ToUpperInvariant() switch
    {
        null or "ROADM" => NodeType.Roadm,
        "ILA" => NodeType.Ila,
        _ => throw row.Error($"'{row.Text("type")}' is not a type of node.", "Use 'roadm' for a switch, or 'ila' for an amplifier hut."),
    };
}
