using Lumehop.Formats.Tables;

namespace Lumehop.Workbench.Editing;

/// <summary>One of the tables that a user can edit.</summary>
/// <param name="Option">The option that names its file.</param>
/// <param name="File">The name under which an edit saves it.</param>
internal sealed record TableSpec(string Name, string Option, string File, TableKind Kind, TableShape Shape)
{
    public static TableSpec Sites { get; } = new("sites", "nodes", "nodes.csv", TableKind.Nodes, TableShapes.Nodes);

    public static TableSpec Spans { get; } = new("spans", "network", "links.csv", TableKind.Links, TableShapes.Links);

    public static TableSpec Services { get; } = new("services", "traffic", "traffic.csv", TableKind.Traffic, TableShapes.Traffic);

    public static TableSpec Purchases { get; } = new("purchases", "buy", "buy.csv", TableKind.Candidates, CandidatesTable.Shape);

    public static ImmutableArray<TableSpec> All { get; } =
    [
        Sites,
        Spans,
        Services,
        new("candidates", "candidates", "candidates.csv", TableKind.Candidates, CandidatesTable.Shape),
        Purchases,
        new("stock", "stock", "stock.csv", TableKind.Stock, StockTable.Shape),
    ];

    public static TableSpec Find(string name) => All.FirstOrDefault(spec => spec.Name == name) ?? throw Refusal.NotFound("table", name);
}
