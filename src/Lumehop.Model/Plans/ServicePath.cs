namespace Lumehop.Model;

/// <summary>A service followed over its carriers.</summary>
/// <param name="Demand">Null if nobody asked for it.</param>
/// <param name="Rides">Empty if there is a <see cref="Fault"/>.</param>
internal sealed record ServicePath(Service Service, Demand? Demand, ImmutableArray<Ride> Rides)
{
    /// <summary>Why its carriers make no chain between its ends, as the rest of a sentence.</summary>
    public string? Fault { get; init; }

    /// <summary>The demand's rate, whatever the service states.</summary>
    public double Gbps => Demand?.Gbps ?? 0;

    /// <summary>The nodes at which it changes carrier, in order.</summary>
    public IEnumerable<string> Hubs => Rides.Skip(1).Select(ride => ride.IsReversed ? ride.Carrier.To : ride.Carrier.From);

    /// <summary>All its lightpaths from end to end, each in its own direction.</summary>
    public Connection ToConnection()
    {
        Connection[] legs = [.. Rides.Select(ride => ride.IsReversed ? ride.Carrier.Reversed() : ride.Carrier)];
        return new Connection(Service.Id, Service.From, Service.To, [.. legs.SelectMany(leg => leg.Lightpaths)])
        {
            Role = Service.Role,
            SharedRisks = Service.SharedRisks,
            CarrierIds = [.. legs.SelectMany(leg => leg.Lightpaths, (leg, _) => leg.Id)],
        };
    }
}

/// <summary>A service's use of one carrier.</summary>
/// <param name="Index">The carrier's place among the plan's connections.</param>
/// <param name="IsReversed">Whether the service runs against the direction in which the carrier is listed.</param>
internal sealed record Ride(Connection Carrier, int Index, bool IsReversed)
{
    /// <summary>Puts what is listed by the carrier's lightpaths in the service's order.</summary>
    public IEnumerable<T> InOrder<T>(IEnumerable<T> byLightpath) => IsReversed ? byLightpath.Reverse() : byLightpath;
}
