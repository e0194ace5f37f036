namespace Lumehop.Model;

/// <summary>Something that can fail: a link by its id, a node by its name, or a shared-risk link group.</summary>
public sealed record Risk(RiskKind Kind, string Id)
{
    /// <summary>Such as <c>link 'A-B'</c>.</summary>
    public override string ToString() => $"{Kind switch { RiskKind.Link => "link", RiskKind.Node => "node", _ => "SRLG" }} '{Id}'";
}

public enum RiskKind
{
    Link,
    Node,
    Srlg,
}
