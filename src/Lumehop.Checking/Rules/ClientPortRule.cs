using Lumehop.Model;

namespace Lumehop.Checking.Rules;

/// <summary>Every card of a carrier has a port for each of its services. A regenerator is two such cards, back to back.</summary>
internal static class ClientPortRule
{
    public static IEnumerable<Violation> Check(Problem problem, ImmutableArray<TracedConnection> connections)
    {
        if (!problem.Grid.IsFlexible || !problem.Equipment.Coherent.TellsClientsApart)
            return [];

        // What is in service has its ports, whatever the catalogue says. A live carrier is judged only when it gains a service.
        return
            from connection in connections
            where !connection.NewDemands.IsEmpty
            from traced in connection.Lightpaths
            let part = traced.Signal?.Part
            where part is not null && !part.Takes(connection.Demands)
            select traced.Violation(ViolationKind.ClientPorts, Fault(part, connection.Demands));
    }

    private static FormattableString Fault(TransceiverPart part, ImmutableArray<Demand> services)
    {
        static string Listed(IEnumerable<(Client Client, int Count)> ports) =>
            string.Join(", ", ports.Select(port => FormattableString.Invariant($"{port.Count} × {port.Client}")));
        IEnumerable<Client> clients = services.Select(service => service.Port).OfType<Client>();
        string needed = Listed(clients.CountBy(client => client).Select(pair => (pair.Key, pair.Value)));
        string offered = Listed(part.ClientPorts.Select(port => (port.Client, port.Count)));
        return $"its services need client ports for {needed}, and '{part.Name}' has {offered}.";
    }
}
