namespace Lumehop.Tests.Support;

/// <summary>Short ways to write cards with client ports, and services for them. The modes are those of <see cref="Flex"/>.</summary>
internal static class Cards
{
    public static TransceiverPart Card(string name, double price, params (string Type, int Count)[] ports) => new()
    {
        Name = name,
        Price = price,
        Modes = [.. Flex.Equipment.Coherent.Transceivers[0].Modes.Select(mode => mode with { Price = null })],
        ClientPorts = [.. ports.Select(port => new ClientPort { Type = port.Type, Count = port.Count })],
    };

    public static Equipment With(params TransceiverPart[] cards) =>
        Flex.Equipment with { Coherent = Flex.Equipment.Coherent with { Transceivers = [.. cards] } };

    /// <param name="client">A client type, or a bare rate such as 10G.</param>
    public static Demand Services(string id, string from, string to, string client, int count)
    {
        Client port = ClientTypes.OfPort(client);
        return new Demand(id, from, to) { Count = count, Gbps = port.Gbps, ClientType = port.Type };
    }
}
