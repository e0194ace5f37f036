using Lumehop.Model;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>What the live services of a groomed problem leave to new ones: room on their carriers and in their hubs.</summary>
internal sealed class LiveGrooming
{
    public LiveGrooming(Infrastructure infrastructure)
    {
        (Problem, Raiser) = (infrastructure.Problem, new ModeRaiser(infrastructure));
        Model.Grooming grooming = new(Problem.LivePlan());
        Transit = [.. Problem.Network.Nodes.Select(node => grooming.GbpsByHub.GetValueOrDefault(node.Name))];
        HashSet<string> keptApart = [.. Problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        bool SharesWithAny(Demand demand) =>
            demand is { IsShareable: true, SpacingGhz: null, TxPowerDbm: null } && !keptApart.Contains(demand.Id);
        List<Carrier> carriers = [];
        foreach ((Connection connection, ImmutableArray<RoutedLightpath> chain) in infrastructure.Live.Chains)
        {
            Demand[] services = [.. grooming.RidersOf(connection).Select(rider => rider.Demand!)];
            Signal[] signals = [.. connection.Lightpaths.Select(infrastructure.Live.SignalOf).OfType<Signal>()];
            bool isSingle = signals.Length == chain.Length && signals.All(signal => signal.Carriers == 1);
            if (!isSingle || !services.All(SharesWithAny) || Problem.Waived.Contains(connection.Id))
                continue;
            Carrier carrier = Carrier.Of((chain[0].Route.From, chain[^1].Route.To), signals);
            RaiseStep[] steps = [new(carrier.Gbps, Price: 0), .. Raiser.StepsOf([connection], services)];
            LiveLoad load = new(connection.Id, [.. chain.SelectMany(lit => lit.Route.Fibres)], services, steps);
            carriers.Add(carrier with { Live = load, Gbps = steps[^1].Gbps });
        }

        Carriers = [.. carriers];
    }

    /// <summary>The groomed problem, as it is stated.</summary>
    public Problem Problem { get; }

    public ModeRaiser Raiser { get; }

    /// <summary>The live carriers that new services may share, each with the rate of the fastest mode that it may be raised to.</summary>
    public Carrier[] Carriers { get; }

    /// <summary>By node: the live Gb/s that change carrier there.</summary>
    public double[] Transit { get; }

    public bool IsHub(int node) => Transit[node] > 0;

    /// <summary>The new requests for the search from end to end, to which each live carrier is a full circuit.</summary>
    public Problem NewTraffic()
    {
        string prefix = "live:";
        while (Problem.Demands.Any(demand => demand.Id.StartsWith(prefix, StringComparison.Ordinal)))
            prefix += ":";
        Connection[] circuits = [.. Problem.Live.Select(carrier => carrier with { Id = prefix + carrier.Id })];
        IEnumerable<Demand> full = circuits.Select(
            circuit => new Demand(circuit.Id, circuit.From, circuit.To) { MayShare = false, Protection = Protection.None });
        Demand[] wanted = [.. Problem.Requests.GroupBy(request => request.Demand.Id).SelectMany(NewPartsOf)];
        HashSet<string> ids = [.. wanted.Select(demand => demand.Id)];
        IEnumerable<DisjointGroup> groups = Problem.DisjointGroups.Where(group => group.DemandIds.All(ids.Contains));
        return new Problem(Problem.Network, [.. full, .. wanted], Problem.Settings with { Groom = false }, Problem.Equipment, groups)
        {
            Live = [.. circuits],
            Waived = [.. Problem.Waived.Select(id => prefix + id)],
        };
    }

    /// <param name="requests">Those of one demand.</param>
    private IEnumerable<Demand> NewPartsOf(IEnumerable<Request> requests)
    {
        Request[] wanted = [.. requests.Where(request => !Problem.IsLive(request.Id))];
        return wanted is [var first, ..] && wanted.Length == first.Demand.Count
            ? [first.Demand]
            : wanted.Select(request => request.Demand with { Id = request.Id, Count = 1 });
    }
}
