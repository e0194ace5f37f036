namespace Lumehop.Model;

/// <summary>A served <see cref="Request"/>: a chain of lightpaths with a regenerator at each joint.</summary>
public sealed record Connection(string Id, string From, string To, ImmutableArray<Lightpath> Lightpaths)
{
    /// <summary>The nodes where the connection is regenerated, in order.</summary>
    public IEnumerable<string> RegeneratorNodes => Lightpaths.Skip(1).SelectMany(lightpath => lightpath.Nodes.Take(1));
}
