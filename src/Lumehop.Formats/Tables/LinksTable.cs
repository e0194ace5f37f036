using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads <c>from,to,km[,id,srlg,loss_db,fibre]</c>. Each row is a fibre pair.</summary>
internal static class LinksTable
{
    private const double MostLossDb = 1_000_000;

    private static readonly TableShape Shape = new("links", "from,to,km", Required: ["from", "to"], Optional: ["km", "id", "srlg", "loss_db", "fibre"]);

    /// <param name="listed">The nodes of a nodes table, which must hold every end. Null takes the nodes from the links.</param>
    /// <exception cref="InputException">The diagnostics hold an error, since a network with gaps would only cause more.</exception>
    public static Network Read(Grid grid, IReadOnlyList<Node>? listed, bool needsLengths, Diagnostics diagnostics)
    {
        Table table = new(grid, Shape, diagnostics);
        if (needsLengths)
            table.RequireAny("km");
        table.RequireRows();
        Network? nodesOnly = listed is null ? null : new Network(listed, []);
        RowIds ids = new(table);
        List<Link> links = [];
        table.ReadRows(row => links.Add(LinkOf(row, nodesOnly, needsLengths, ids)));
        diagnostics.ThrowIfErrors();
        return new Network(listed ?? links.SelectMany(link => new[] { link.From, link.To }).Distinct().Select(name => new Node(name)), links);
    }

    private static Link LinkOf(TableRow row, Network? nodesOnly, bool needsLength, RowIds ids)
    {
        string End(string column) => nodesOnly is null ? row.Text(column) : row.Node(column, nodesOnly).Name;

        (string from, string to) = (End("from"), End("to"));
        if (from == to)
            throw row.Error($"The link starts and ends at '{from}'.", "Correct one end, or remove the row.");
        double? km = needsLength ? row.Number("km", 0, Limits.LinkKm) : row.OptionalNumber("km", 0, Limits.LinkKm);
        return new Link(ids.Stated(row) ?? ids.Like($"{from}-{to}"), from, to, km)
        {
            Srlgs = [.. (row.OptionalText("srlg") ?? "").Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()],
            LossDb = row.OptionalNumber("loss_db", 0, MostLossDb),
            FibreType = row.OptionalText("fibre"),
        };
    }
}
