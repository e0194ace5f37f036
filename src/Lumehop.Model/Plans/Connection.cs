namespace Lumehop.Model;

/// <summary>A served <see cref="Request"/>: a chain of lightpaths with a regenerator at each joint.</summary>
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
    public IEnumerable<string> RegeneratorNodes => Lightpaths.Skip(1).SelectMany(lightpath => lightpath.Nodes.Take(1));

    /// <summary>Each joint with its regenerators: one for each carrier on the side that has more.</summary>
    internal IEnumerable<(string Node, int Regenerators)> Joints => Lightpaths.Zip(Lightpaths.Skip(1))
        .Where(pair => !pair.Second.Nodes.IsEmpty)
        .Select(pair => (pair.Second.Nodes[0], Math.Clamp(Math.Max(pair.First.Carriers, pair.Second.Carriers), 1, Limits.Wavelengths)));
}
