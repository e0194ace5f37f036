namespace Lumehop.Model;

/// <summary>
/// Light that goes from one transmitter to one receiver. Any content is allowed, so that the checker can say what is wrong.
/// </summary>
/// <param name="Nodes">Node names, both ends included.</param>
/// <param name="Links">Link ids. They may be left out where the nodes tell which link is meant.</param>
public sealed record Lightpath(ImmutableArray<string> Nodes, ImmutableArray<string> Links, SlotRange Slots)
{
    /// <summary>The Q factor with the whole plan lit, under the OOK model. For a duplex circuit, that of the worse direction.</summary>
    public double? QDb { get; init; }

    /// <summary>The name of the transceiver part, under the coherent model. It may be left out where the mode's name tells.</summary>
    public string? Transceiver { get; init; }

    public string? Mode { get; init; }

    /// <summary>How many adjacent carriers of that mode it is made of.</summary>
    public int Carriers { get; init; } = 1;

    /// <summary>The rate of all its carriers together.</summary>
    public double? Gbps { get; init; }

    /// <summary>Its place on the flexible grid. <see cref="Slots"/> is the range that covers it.</summary>
    public FlexChannel? Channel { get; init; }

    /// <summary>The generalised SNR of its worst carrier and direction.</summary>
    public double? GsnrDb { get; init; }

    /// <summary>What is left over the mode's need, after penalties and the system margin.</summary>
    public double? MarginDb { get; init; }
}
