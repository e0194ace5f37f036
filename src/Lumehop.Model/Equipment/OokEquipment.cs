namespace Lumehop.Model;

/// <summary>The parameters of the OOK model: one set for the network, and others for single links and nodes.</summary>
public sealed record OokEquipment
{
    public OokSignal Signal
    {
        get;
        init => field = value.OpticalBandwidthGhz >= value.ElectricalBandwidthGhz
            ? value
            : throw new ModelException("The optical bandwidth must be at least the electrical one.");
    } = new();

    public OokLine Line { get; init; } = new();

    public OokNode Node { get; init; } = new();

    /// <summary>Links that differ from <see cref="Line"/>, by id.</summary>
    public ImmutableSortedDictionary<string, OokLine> Links { get; init => field = value.WithComparers(StringComparer.Ordinal); } =
        ImmutableSortedDictionary.Create<string, OokLine>(StringComparer.Ordinal);

    /// <summary>Nodes that differ from <see cref="Node"/>, by name.</summary>
    public ImmutableSortedDictionary<string, OokNode> Nodes { get; init => field = value.WithComparers(StringComparer.Ordinal); } =
        ImmutableSortedDictionary.Create<string, OokNode>(StringComparer.Ordinal);

    public OokLine LineOf(string linkId) => Links.GetValueOrDefault(linkId, Line);

    public OokNode NodeOf(string name) => Nodes.GetValueOrDefault(name, Node);
}
