namespace Lumehop.Model;

/// <summary>The equipment of one node.</summary>
public sealed record RoadmSite
{
    /// <summary>False for a transceiver that feeds its line directly.</summary>
    public bool HasRoadm { get; init; } = true;

    /// <summary>The node's ROADM, with its own settings applied. Null takes the first type of the equipment.</summary>
    public RoadmType? Roadm { get; init; }

    /// <summary>The name of the node's transceiver in a GNPy network.</summary>
    public string? TransceiverUid { get; init; }

    public ImmutableArray<DegreeImpairment> DegreeImpairments { get; init; } = [];

    /// <summary>The combs for which the lines that leave the node are designed. Empty takes those of the equipment.</summary>
    public ImmutableArray<DesignBand> DesignBands { get; init; } = [];
}

/// <summary>Picks a <see cref="PathImpairment"/> for the path between two links of a ROADM.</summary>
public sealed record DegreeImpairment
{
    /// <summary>The id of the link that the light arrives on; null where it is added.</summary>
    public string? FromLink { get; init; }

    /// <summary>The id of the link that the light leaves on; null where it is dropped.</summary>
    public string? ToLink { get; init; }

    public int ImpairmentId { get; init; }
}
