namespace Lumehop.Model;

public enum Disjointness
{
    /// <summary>No link in common, in either direction.</summary>
    Link,

    /// <summary>No link in common, and no node but those that are an end of both.</summary>
    Node,
}

/// <summary>Demands whose routes are pairwise disjoint. The connections of one demand need not keep apart from each other.</summary>
public sealed record DisjointGroup(ImmutableArray<string> DemandIds, Disjointness Disjointness);
