using Lumehop.Formats.Networks;
using Lumehop.Model;

namespace Lumehop.Formats.Tables;

/// <summary>Reads <c>from,to,km[,id,srlg,loss_db,fibre]</c>. Each row is a fibre pair.</summary>
internal static class LinksTable
{
    private const double MostLossDb = 1_000_000;

    private static readonly TableShape Shape = new("links", "from,to,km", Required: ["from", "to"], Optional: ["km", "id", "srlg", "loss_db", "fibre"]);

    public static NetworkDraft Read(Grid links, Grid? nodes, Diagnostics diagnostics)
    {
        List<Node>? listed = nodes is null ? null : NodesTable.Read(nodes, diagnostics);
        diagnostics.ThrowIfErrors();
        Table table = new(links, Shape, diagnostics);
        table.RequireRows();
        Network? nodesOnly = listed is null ? null : new Network(listed, []);
        RowIds ids = new(table);
        NetworkDraft draft = new(links.File, NetworkFormat.Table);
        table.ReadRows(row => draft.Links.Add(LinkOf(row, nodesOnly, ids)));
        diagnostics.ThrowIfErrors();
        foreach (Node node in listed ?? draft.Links.SelectMany(link => new[] { link.From, link.To }).Distinct().Select(name => new Node(name)))
            draft.Nodes.Add(new DraftNode(node.Name, Line: null) { Name = node.Name, Position = node.Position, Type = node.Type });
        return draft;
    }

    private static DraftLink LinkOf(TableRow row, Network? nodesOnly, RowIds ids)
    {
        string End(string column) => nodesOnly is null ? row.Text(column) : row.Node(column, nodesOnly).Name;

        (string from, string to) = (End("from"), End("to"));
        if (from == to)
            throw row.Error($"The link starts and ends at '{from}'.", "Correct one end, or remove the row.");
        return new DraftLink(from, to, row.Line)
        {
            Id = ids.Stated(row),
            Km = row.OptionalNumber("km", 0, Limits.LinkKm),
            Srlgs = [.. (row.OptionalText("srlg") ?? "").Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()],
            LossDb = row.OptionalNumber("loss_db", 0, MostLossDb),
            FibreType = row.OptionalText("fibre"),
        };
    }
}
