using Lumehop.Model;

namespace Lumehop;

/// <summary>The working path or the backup of a <see cref="QuoteOption"/>, from the request's source to its destination.</summary>
public sealed class QuotedPath
{
    /// <param name="path">A path of a scored plan, in the request's direction.</param>
    internal QuotedPath(Problem problem, Connection path)
    {
        Network network = problem.Network;
        IEnumerable<string> passed = path.Lightpaths.SelectMany(lightpath => lightpath.Nodes.Skip(1)).Prepend(path.From);
        Link LinkOf(string id) => network.Links[network.FindLink(id)!.Value];
        Link[] links = [.. path.Lightpaths.SelectMany(lightpath => lightpath.Links).Select(LinkOf)];
        ImmutableArray<string> carriers = path.CarrierIds.IsEmpty ? [.. path.Lightpaths.Select(_ => path.Id)] : path.CarrierIds;
        Lightpaths = path.Lightpaths;
        Nodes = [.. passed.Where(node => !network.IsHut(network.NodeIndex(node)))];
        Km = links.All(link => link.LengthKm is not null) ? links.Sum(link => link.LengthKm) : null;
        RegeneratorNodes = [.. path.Joints.Select(joint => joint.Node)];
        Regenerators = path.Joints.Sum(joint => joint.Regenerators);
        Hubs = [.. path.HubNodes];
        LiveCarriers = [.. carriers.Distinct().Where(problem.IsLiveConnection)];
        MarginDb = path.Lightpaths.Min(lightpath => lightpath.MarginDb ?? lightpath.QDb - problem.Equipment.Ook.Signal.MinimumQDb);
    }

    /// <summary>The ROADMs that it passes, both ends included. The <see cref="Lightpaths"/> list the huts too.</summary>
    public ImmutableArray<string> Nodes { get; }

    public ImmutableArray<Lightpath> Lightpaths { get; }

    /// <summary>Null if a link has no length.</summary>
    public double? Km { get; }

    /// <summary>One way, in the fibre alone.</summary>
    public double? LatencyMs => Km is { } km ? Latency.MsOf(km) : null;

    /// <summary>That of its worst lightpath: over the system margin, or over the least Q. Null under the reach and ideal models.</summary>
    public double? MarginDb { get; }

    /// <summary>Those that it passes, whether they are new or live.</summary>
    public int Regenerators { get; }

    public ImmutableArray<string> RegeneratorNodes { get; }

    /// <summary>Where it changes carrier, in a groomed plan.</summary>
    public ImmutableArray<string> Hubs { get; }

    /// <summary>The ids of the live carriers that it rides.</summary>
    public ImmutableArray<string> LiveCarriers { get; }
}
