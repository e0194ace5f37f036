using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads <c>name[,lat,lon,type,regenerate,site_price,groom,hub_gbps]</c>.</summary>
internal static class NodesTable
{
    public static List<Node> Read(CellGrid grid, Diagnostics diagnostics)
    {
        Table table = new(grid, TableShapes.Nodes, diagnostics);
        table.RequireRows(Limits.Nodes);
        if (!table.Has(Columns.NodeType))
            Lookalikes.RefuseNodeTypes(table);
        List<Node> nodes = [];
        UniqueKeys names = new("Node");
        Dictionary<string, string> nameByFold = [];
        table.ReadRows(row =>
        {
            string name = names.Claim(NameText.Tidy(row.Text(Columns.Name)), row);
            string fold = NameText.Fold(name);
            if (!nameByFold.TryAdd(fold, name))
            {
                string cause = $"'{name}' and '{nameByFold[fold]}' are two nodes, though only letter case tells them apart.";
                diagnostics.Warn(grid.File, row.Line, cause, "If they are one, remove a row.");
            }

            nodes.Add(new Node(name)
            {
                Position = PositionOf(row),
                Type = TypeOf(row),
                CanRegenerate = IsAllowed(row, Columns.Regenerate),
                SitePrice = row.OptionalNumber(Columns.SitePrice, 0, Prices.Highest),
                CanGroom = IsAllowed(row, Columns.Groom),
                HubGbps = row.OptionalNumber(Columns.HubGbps, 0, Node.MostHubGbps),
                Details = row.Details(),
            });
        });
        return nodes;
    }

    private static bool IsAllowed(TableRow row, Column column) => row.OptionalText(column) is null || row.Flag(column);

    private static GeoPoint? PositionOf(TableRow row) =>
        (row.OptionalQuantity(Columns.Latitude, Units.Latitude)?.Value, row.OptionalNumber(Columns.Longitude, -180, 180)) switch
        {
            ((> 90 and <= 180) or (< -90 and >= -180), >= -90 and <= 90) => throw row.CellError(
                Columns.Latitude, "is beyond 90°, so latitude and longitude look swapped", "Swap the two cells, or the two headings."),
            ({ } latitude, { } longitude) => new GeoPoint(row.InRange(Columns.Latitude, latitude, -90, 90), longitude),
            (null, null) => null,
            _ => throw row.Error("The node has only one of 'lat' and 'lon'.", "Give both or neither."),
        };

    private static NodeType TypeOf(TableRow row)
    {
        if (row.OptionalText(Columns.NodeType) is not { } text)
            return NodeType.Roadm;
        const string Cure = "Use 'roadm' for a switch, or 'ila' for an amplifier hut.";
        return NodeTypes.Parse(text) ?? throw row.Error($"'{text}' is not a type of node.", Cure);
    }
}
