namespace Lumehop.Formats.Tables;

/// <summary>The columns of one kind of table.</summary>
/// <param name="Subject">What the rows are, in the plural.</param>
/// <param name="Hint">What to suggest when the file's header does not fit.</param>
internal sealed record TableShape(string Subject, string Hint, Column[] Required, Column[] Optional)
{
    public IEnumerable<Column> All => Required.Concat(Optional);

    /// <summary>Whether its other columns travel with the rows. Counts at nodes have no row in a report.</summary>
    public bool KeepsOthers => TakesUserHeadings && !Required.Contains(Columns.Node);

    /// <summary>False for the table that says what the user's headings mean.</summary>
    public bool TakesUserHeadings { get; init; } = true;
}

internal static class TableShapes
{
    public static readonly TableShape Links = new(
        "links",
        "A table of links starts with a line such as 'from,to,km'.",
        [Columns.From, Columns.To],
        [
            Columns.Km, Columns.Unit, Columns.LinkId, Columns.Srlg, Columns.LossDb, Columns.Fibre, Columns.OneWay, Columns.Barred,
            Columns.Pair, Columns.LossDbAz, Columns.LossDbZa, Columns.Spans, Columns.Amplifier, Columns.Bands,
        ]);

    public static readonly TableShape Nodes = new(
        "nodes",
        "A table of nodes starts with a line such as 'name,lat,lon'.",
        [Columns.Name],
        [Columns.Latitude, Columns.Longitude, Columns.NodeType, Columns.Regenerate, Columns.SitePrice, Columns.Groom, Columns.HubGbps]);

    public static readonly TableShape Traffic = new(
        "demands",
        "Traffic starts with a line such as 'from,to,count', or is a square matrix with the names of the nodes above it and to its left.",
        [Columns.From, Columns.To],
        [
            Columns.Count, Columns.Gbps, Columns.Volume, Columns.Unit, Columns.DemandId,
            Columns.Protection, Columns.Via, Columns.Avoid, Columns.MaxLatency, Columns.Priority, Columns.Year,
            Columns.FixedMode, Columns.Frequency,
        ]);

    public static readonly TableShape Regenerators = new(
        "regenerators",
        "A table of regenerators starts with a line such as 'node,regenerators'.",
        [Columns.Node, Columns.Regenerators],
        []);

    public static readonly TableShape Transceivers = new(
        "transceivers",
        "A table of transceivers starts with a line such as 'node,transceivers'.",
        [Columns.Node, Columns.Transceivers],
        []);

    public static readonly TableShape Circuits = new(
        "live circuits",
        "A table of live circuits starts with a line such as 'id,route,channel,regenerators' "
            + "or 'id,route,frequency,width,mode,regenerators'.",
        [Columns.CircuitId, Columns.Route],
        [
            Columns.From, Columns.To, Columns.RouteLinks, Columns.Channel, Columns.Frequency, Columns.Width, Columns.Mode,
            Columns.Transceiver, Columns.Carriers, Columns.Gbps, Columns.RegeneratedAt, Columns.Role, Columns.Backup, Columns.Protection,
        ]);

    public static readonly Column[] EveryColumn =
        [.. new[] { Links, Nodes, Traffic, Regenerators, Transceivers }.SelectMany(shape => shape.All).Distinct()];

    public static bool IsColumnName(string text) => EveryColumn.Any(column => column.Match(text, index: 0) is { IsFallback: false });
}
