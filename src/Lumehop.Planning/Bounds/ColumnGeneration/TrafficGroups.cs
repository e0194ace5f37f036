using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>Sorts requests into <see cref="TrafficGroup"/>s, and lists the ways to load a carrier with each.</summary>
internal sealed class TrafficGroups(Infrastructure infrastructure, CarrierTypes types)
{
    // An exact packing looks at each pattern for each count of requests, several times a round.
    private const long MostPackingSteps = 20_000;

    private readonly Problem _problem = infrastructure.Problem;
    private readonly bool[] _noneBarred = new bool[infrastructure.PhysicalLayer.FibreCount];
    private readonly bool _statesPorts = infrastructure.Problem.Equipment.Coherent.StatesPorts;
    private int _kinds;

    public TrafficGroup[] Of(int[] requests, CancellationToken cancellation)
    {
        IEnumerable<int[]> groups = _problem.Grid.IsFlexible ? SharingGroups.Of(_problem, requests, cancellation) : Alike(requests);
        return [.. groups.Until(cancellation).SelectMany(Describe)];
    }

    private IEnumerable<int[]> Alike(int[] requests) =>
        from index in requests
        let request = _problem.Requests[index]
        group index by (request.From, request.To, _problem.ProtectionOf(request.Demand), request.Demand.Route) into alike
        select alike.ToArray();

    private Demand DemandOf(int request) => _problem.Requests[request].Demand;

    private ModeSet[] AloneOf(int request) => infrastructure.ModeSets.Alone(DemandOf(request));

    private Client? PortOf(int request) => _statesPorts ? DemandOf(request).Port : null;

    private IEnumerable<TrafficGroup> Describe(int[] sharers)
    {
        Request first = _problem.Requests[sharers[0]];
        Protection protection = _problem.ProtectionOf(first.Demand);
        bool isSwitched = protection != Protection.None && infrastructure.Prices.UsesSwitches;
        RequestKind[] kinds =
        [
            .. sharers
                .GroupBy(request => (Gbps: DemandOf(request).Gbps ?? 0, AloneOf(request), PortOf(request)))
                .Select(alike => new RequestKind(_kinds++, [.. alike], alike.Key.Gbps)),
        ];
        double[] capacities = _problem.Grid.IsFlexible && sharers.Length > 1 ? CapacitiesFor(first.Demand, kinds) : [];
        CarrierType Alone(RequestKind kind) => types.Of(infrastructure.ModeSets.Alone(DemandOf(kind.Requests[0])), isSwitched);
        CarrierType Shared(double gbps) => types.Of(infrastructure.ModeSets.Shared(first.Demand, gbps), isSwitched);

        TrafficGroup group = new(first.From, first.To, protection, BarredFor(first.Demand), kinds, Patterns: []) { Sharers = sharers };
        if (capacities.Length > 0 && LoadsOf(kinds, capacities[^1]) is { } loads)
        {
            double GbpsOf(double[] counts) => counts.Zip(kinds, (count, kind) => count * kind.Gbps).Sum();
            IEnumerable<Demand> ServicesOf(double[] counts) =>
                kinds.SelectMany((kind, index) => Enumerable.Repeat(DemandOf(kind.Requests[0]), (int)counts[index]));
            ModeSet[] ModesOf(double[] counts) => infrastructure.ModeSets.Shared(
                first.Demand, capacities.First(gbps => Signals.Holds(gbps, GbpsOf(counts))), ServicesOf(counts));
            CarrierType TypeOf(double[] counts) =>
                counts.Sum() == 1 ? Alone(kinds[Array.IndexOf(counts, 1)]) : types.Of(ModesOf(counts), isSwitched);
            if (_statesPorts)
                loads.RemoveAll(counts => counts.Sum() > 1 && ModesOf(counts).Length == 0);
            IEnumerable<Pattern> blocked = loads.Where(counts => counts.Sum() == 1).Select(counts => new Pattern(Type: null, counts));
            return [group with { Patterns = [.. loads.Select(counts => new Pattern(TypeOf(counts), counts)), .. blocked] }];
        }

        // Shares leave client ports aside, which only relaxes the problem.
        Pattern[] SharesOf(RequestKind kind) =>
        [
            new Pattern(Alone(kind), [1]),
            .. capacities.Where(gbps => gbps > kind.Gbps && kind.Gbps > 0).Select(gbps => new Pattern(Shared(gbps), [gbps / kind.Gbps])),
            new Pattern(Type: null, [1]),
        ];
        return kinds.Select(kind => group with { Kinds = [kind], Patterns = SharesOf(kind), IsByShares = true });
    }

    /// <summary>The rates of the single carriers that hold some request, up to the first that holds them all.</summary>
    private double[] CapacitiesFor(Demand demand, RequestKind[] kinds)
    {
        double total = kinds.Sum(kind => kind.Count * kind.Gbps);
        double[] all = [.. Signals.Shared(_problem, demand, kinds.Min(kind => kind.Gbps)).Select(signal => signal.Gbps).Distinct().Order()];
        return [.. all.Take(all.Count(gbps => gbps < total) + 1)];
    }

    /// <summary>Each request alone, and each mix that one carrier holds. Null if they are too many to pack exactly.</summary>
    private static List<double[]>? LoadsOf(RequestKind[] kinds, double mostGbps)
    {
        double states = kinds.Aggregate(1.0, (product, kind) => product * (kind.Count + 1));
        if (states > MostPackingSteps)
            return null;
        List<double[]> loads = [];
        double[] counts = new double[kinds.Length];
        for (int state = 1; state < states; state++)
        {
            for (int digit = 0; ++counts[digit] > kinds[digit].Count; digit++)
                counts[digit] = 0;
            if (counts.Sum() == 1 || Signals.Holds(mostGbps, counts.Zip(kinds, (count, kind) => count * kind.Gbps).Sum()))
                loads.Add([.. counts]);
        }

        return loads.Count * states <= MostPackingSteps ? loads : null;
    }

    // Nodes to pass, latency and disjoint groups are left out, which only relaxes the problem.
    private bool[] BarredFor(Demand demand)
    {
        ImmutableArray<Waypoint> avoided = demand.Route.Strict().Avoid;
        if (avoided.IsEmpty)
            return _noneBarred;
        bool[] barred = new bool[_noneBarred.Length];
        foreach (int fibre in avoided.SelectMany(infrastructure.PhysicalLayer.FibresOf))
            barred[fibre] = true;
        return barred;
    }
}
