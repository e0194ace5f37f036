using Lumehop.Checking;
using Lumehop.Model;

namespace Lumehop.Report.Changes;

/// <summary>What is lit or taken down as one: a connection, or two that share their transceivers through optical switches.</summary>
internal sealed class Circuit
{
    /// <param name="problem">That of the plan which it comes from.</param>
    public Circuit(Problem problem, ImmutableArray<TracedConnection> connections, IEnumerable<Card> cards)
    {
        (Problem, Traced, Cards) = (problem, connections, [.. cards]);
        IEnumerable<Resource> pools = Connections
            .SelectMany(connection => connection.Joints)
            .SelectMany(joint => Enumerable.Repeat(new Resource(joint.Node, Part: null), joint.Regenerators));
        Needs = [.. Cards.Select(card => new Resource(card.Site, card.Part)).Concat(pools).CountBy(resource => resource)];
    }

    public Problem Problem { get; }

    public ImmutableArray<TracedConnection> Traced { get; }

    public IEnumerable<Connection> Connections => Traced.Select(traced => traced.Connection);

    public IEnumerable<Lightpath> Lightpaths => Connections.SelectMany(connection => connection.Lightpaths);

    public ImmutableArray<Card> Cards { get; }

    public ImmutableArray<KeyValuePair<Resource, int>> Needs { get; }

    public string Name => NameOf(Traced[0].Connection);

    public static string NameOf(Connection connection) =>
        connection.Role == ConnectionRole.Protection ? $"{connection.Id} (backup)" : connection.Id;

    /// <summary>Whether it has the rate and the client ports for all these services at once.</summary>
    public bool Holds(IReadOnlyList<Demand> services)
    {
        if (services.Count <= 1)
            return true;
        bool mayShare = services.All(service => service.IsShareable)
            && services.All(service => (service.SpacingGhz, service.TxPowerDbm) == (services[0].SpacingGhz, services[0].TxPowerDbm));
        double gbps = services.Sum(service => service.Gbps ?? 0);
        return mayShare && Traced.SelectMany(traced => traced.Lightpaths).All(lightpath =>
            lightpath.Signal is { Carriers: 1 } signal && Signals.Holds(signal.Gbps, gbps) && signal.Part.Takes(services));
    }
}

/// <summary>The cards of one part at a site, or with no part its pool of regenerators.</summary>
internal sealed record Resource(string Site, string? Part);
