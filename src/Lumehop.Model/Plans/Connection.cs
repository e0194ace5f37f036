namespace Lumehop.Model;

/// <summary>
/// A chain of lightpaths with a regenerator at each joint: a served <see cref="Request"/>, or in a groomed plan a carrier.
/// </summary>
public sealed record Connection(string Id, string From, string To, ImmutableArray<Lightpath> Lightpaths)
{
    /// <summary>The ids of the requests that share it, starting with <see cref="Id"/>. Empty if it carries only its own.</summary>
    public ImmutableArray<string> Demands { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>A backup has the id and <see cref="Demands"/> of the connection that it protects.</summary>
    public ConnectionRole Role { get; init; }

    /// <summary>
    /// On a backup, what it shares with its working path: links, SRLGs and, under node protection, nodes between the ends.
    /// The checker fills it in.
    /// </summary>
    public ImmutableArray<Risk> SharedRisks { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>The ids of the requests that it serves, whether it is shared or not.</summary>
    public ImmutableArray<string> RequestIds => Demands.IsEmpty ? [Id] : Demands;

    /// <summary>The nodes where the connection is regenerated, in order.</summary>
    public IEnumerable<string> RegeneratorNodes => Joints.Select(joint => joint.Node);

    /// <summary>Where it stands for a service from end to end, the carrier of each lightpath. Otherwise empty.</summary>
    internal ImmutableArray<string> CarrierIds { get; init; } = [];

    /// <summary>The nodes where a service changes carrier, in order.</summary>
    internal IEnumerable<string> HubNodes => Lightpaths.Where((_, index) => StartsAtHub(index)).SelectMany(next => next.Nodes.Take(1));

    /// <summary>Each joint with its regenerators: one for each carrier on the side that has more.</summary>
    internal IEnumerable<(string Node, int Regenerators)> Joints => Lightpaths.Zip(Lightpaths.Skip(1))
        .Where((pair, index) => !pair.Second.Nodes.IsEmpty && !StartsAtHub(index + 1))
        .Select(pair => (pair.Second.Nodes[0], Math.Clamp(Math.Max(pair.First.Carriers, pair.Second.Carriers), 1, Limits.Wavelengths)));

    /// <summary>The same duplex connection, listed from its other end.</summary>
    internal Connection Reversed() => this with
    {
        From = To,
        To = From,
        Lightpaths = [.. Lightpaths.Reverse().Select(Reversed)],
        CarrierIds = [.. CarrierIds.Reverse()],
    };

    private static Lightpath Reversed(Lightpath lightpath) =>
        lightpath with { Nodes = [.. lightpath.Nodes.Reverse()], Links = [.. lightpath.Links.Reverse()] };

    private bool StartsAtHub(int lightpath) => lightpath > 0 && !CarrierIds.IsEmpty && CarrierIds[lightpath] != CarrierIds[lightpath - 1];

    /// <summary>Without the figures that change with the equipment and the neighbours.</summary>
    internal Connection Unscored() => this with
    {
        SharedRisks = [],
        Lightpaths = [.. Lightpaths.Select(lightpath => lightpath with { QDb = null, GsnrDb = null, MarginDb = null })],
    };

    /// <summary>At the same frequencies, where a lower band has raised the number of every slot.</summary>
    internal Connection Renumbered(int shift) => this with
    {
        Lightpaths = [.. Lightpaths.Select(lit => lit with { Slots = lit.Slots with { First = lit.Slots.First + shift } })],
    };
}
