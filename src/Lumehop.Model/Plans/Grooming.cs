namespace Lumehop.Model;

/// <summary>Which services ride each carrier of a plan, and where they change. All is empty unless the plan is groomed.</summary>
internal sealed class Grooming
{
    private readonly Plan _plan;
    private readonly Dictionary<string, int> _carrierById = [];
    private readonly ILookup<string, ServicePath> _riders;

    public Grooming(Plan plan)
    {
        _plan = plan;
        if (plan.IsGroomed)
        {
            foreach ((int index, Connection carrier) in plan.Connections.Index())
                _carrierById.TryAdd(carrier.Id, index);
            Dictionary<string, Demand> asked = plan.Problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
            Paths = [.. plan.Services.Select(service => Follow(service, asked.GetValueOrDefault(service.Id)))];
        }

        _riders = Paths
            .SelectMany(path => path.Rides, (path, ride) => (ride.Carrier.Id, Path: path))
            .ToLookup(use => use.Id, use => use.Path);
        GbpsByHub = Changes
            .AggregateBy(change => change.Hub, 0.0, (sum, change) => sum + change.Path.Gbps)
            .ToImmutableSortedDictionary(StringComparer.Ordinal);
    }

    /// <summary>One for each of the plan's services, in its order.</summary>
    public ImmutableArray<ServicePath> Paths { get; } = [];

    /// <summary>Each change of carrier. A backup's count as a working path's do.</summary>
    public IEnumerable<(string Hub, ServicePath Path)> Changes => Paths.SelectMany(path => path.Hubs, (path, hub) => (hub, path));

    /// <summary>The Gb/s that change carrier at each hub.</summary>
    public ImmutableSortedDictionary<string, double> GbpsByHub { get; }

    public static string CarrierId(int number) => FormattableString.Invariant($"carrier-{number}");

    /// <summary>What the slowest lightpath of a scored carrier holds.</summary>
    public static double CapacityOf(Connection carrier) => carrier.Lightpaths.Min(lightpath => lightpath.Gbps) ?? 0;

    public IEnumerable<ServicePath> RidersOf(Connection carrier) => _riders[carrier.Id];

    public double LoadOf(Connection carrier) => RidersOf(carrier).Sum(rider => rider.Gbps);

    /// <summary>The requests on one of the plan's connections, groomed or not.</summary>
    public ImmutableArray<string> RequestsOn(Connection connection) =>
        _plan.IsGroomed ? [.. RidersOf(connection).Select(rider => rider.Service.Id).Distinct()] : connection.RequestIds;

    private ServicePath Follow(Service service, Demand? demand)
    {
        ServicePath Broken(string fault) => new(service, demand, []) { Fault = fault };

        if (service.Over.IsDefaultOrEmpty)
            return Broken("rides no carrier.");
        (List<Ride> rides, string node) = ([], service.From);
        foreach (string id in service.Over)
        {
            if (!_carrierById.TryGetValue(id, out int index))
                return Broken($"rides carrier '{id}', which the plan lacks.");
            if (rides.Exists(ride => ride.Index == index))
                return Broken($"rides carrier '{id}' twice.");
            Connection carrier = _plan.Connections[index];
            bool isReversed = carrier.From != node;
            if (isReversed && !(_plan.Problem.Settings.Duplex && carrier.To == node))
                return Broken($"has a gap: it is at '{node}', and carrier '{id}' runs from '{carrier.From}' to '{carrier.To}'.");
            rides.Add(new Ride(carrier, index, isReversed));
            node = isReversed ? carrier.From : carrier.To;
        }

        return node == service.To ? new(service, demand, [.. rides]) : Broken($"leaves its last carrier at '{node}', not '{service.To}'.");
    }
}
