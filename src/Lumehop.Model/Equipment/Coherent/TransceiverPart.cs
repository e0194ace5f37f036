namespace Lumehop.Model;

/// <summary>A coherent transceiver that can be bought.</summary>
public sealed record TransceiverPart
{
    public required string Name { get; init => field = Require.Text(value, nameof(Name)); }

    /// <summary>The price of one, in any mode that states none of its own.</summary>
    public double Price { get; init => field = Require.Between(value, 0, 1e15); } = 1;

    /// <summary>The lowest centre frequency that it tunes to. Null leaves the limit to the band.</summary>
    public double? MinThz { get; init => field = value is { } thz ? Require.Between(thz, 150, 250) : null; }

    /// <summary>The highest centre frequency that it tunes to. Null leaves the limit to the band.</summary>
    public double? MaxThz { get; init => field = value is { } thz ? Require.Between(thz, 150, 250) : null; }

    public required ImmutableArray<TransceiverMode> Modes { get; init => field = NamedList.Distinct(value, mode => mode.Name, "mode"); }

    /// <summary>The vendor's number, for the order list.</summary>
    public string? PartNumber { get; init; }

    /// <summary>The ports that may all be in use at once. A part that states none takes any clients that its mode has room for.</summary>
    public ImmutableArray<ClientPort> ClientPorts
    {
        get;
        init => field = NamedList.Distinct(value, port => port.Client.ToString(), "client port type");
    } = [];

    /// <summary>The slots that one takes in a shelf.</summary>
    public int? ShelfSlots { get; init => field = value is { } slots ? Require.Between(slots, 0, 1000) : null; }

    /// <summary>The power that one draws.</summary>
    public double? PowerW { get; init => field = value is { } watts ? Require.Between(watts, 0, 1e6) : null; }

    /// <summary>Whether one card has a port for each of these services at once. Their rate against a mode's is not tested.</summary>
    /// <param name="services">A demand for each service. One with no rate needs no port.</param>
    internal bool Takes(IEnumerable<Demand> services) =>
        ClientPorts.IsEmpty || services.Select(service => service.Port).OfType<Client>().GroupBy(client => client.Gbps).All(HasPortsFor);

    /// <summary>Typed clients take the ports of their type, then those for any type. Bare rates take whatever is left.</summary>
    private bool HasPortsFor(IGrouping<double, Client> ofOneRate)
    {
        int PortsOf(Client client) => ClientPorts.FirstOrDefault(port => port.Client == client)?.Count ?? 0;
        int beyondTheirOwn = ofOneRate
            .Where(client => client.Type is not null)
            .CountBy(client => client)
            .Sum(typed => Math.Max(0, typed.Value - PortsOf(typed.Key)));
        int all = ClientPorts.Where(port => port.Client.Gbps == ofOneRate.Key).Sum(port => port.Count);
        return beyondTheirOwn <= PortsOf(new Client(Type: null, ofOneRate.Key)) && ofOneRate.Count() <= all;
    }
}
