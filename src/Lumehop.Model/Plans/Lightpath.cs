namespace Lumehop.Model;

/// <summary>Light that goes from one transmitter to one receiver. Any content is allowed, so that the checker can say what is wrong.</summary>
/// <param name="Nodes">Node names, both ends included.</param>
/// <param name="Links">Link ids. They may be left out where the nodes tell which link is meant.</param>
public sealed record Lightpath(ImmutableArray<string> Nodes, ImmutableArray<string> Links, SlotRange Slots)
{
    /// <summary>The Q factor with the whole plan lit, under the OOK model. For a duplex circuit, that of the worse direction.</summary>
    public double? QDb { get; init; }
}
