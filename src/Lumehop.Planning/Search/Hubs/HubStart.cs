using Lumehop.Model;
using Lumehop.Planning.Graphs;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>A plan whose carriers run from end to end, as riders on carriers. The services that cannot be groomed keep theirs.</summary>
internal sealed class HubStart
{
    private readonly Problem _problem;
    private readonly PlanBuilder _plan;
    private readonly List<(ImmutableArray<RoutedLightpath> Chain, List<int> Riders)> _carriers = [];

    public HubStart(PlanBuilder plan)
    {
        (_plan, _problem) = (plan, plan.Problem);
        HashSet<string> keptApart = [.. _problem.DisjointGroups.SelectMany(group => group.DemandIds)];
        ILookup<int, int> sharers = plan.CarriedBy.ToLookup(pair => pair.Value, pair => pair.Key);
        List<Rider> riders = [];

        // Those of the highest priority are first, since the last step serves in this order what had no place.
        IEnumerable<int> hosts = Enumerable.Range(0, _problem.Requests.Length).Where(request => !plan.CarriedBy.ContainsKey(request));
        foreach (int host in hosts.OrderByDescending(request => _problem.Requests[request].Demand.Priority))
        {
            int[] requests = [host, .. sharers[host].Order()];
            ImmutableArray<RoutedLightpath>[] chains = plan.PathsOf(host);
            All.AddRange(chains.Length > 0 ? [requests] : []);
            if (!MayBeGroomed(_problem.Requests[host], chains, keptApart))
            {
                Fixed.AddRange(chains.Length > 0 ? [requests] : []);
                continue;
            }

            int first = riders.Count;
            foreach (int request in requests)
                riders.AddRange(RidersOf(request, riders.Count));
            int paths = (riders.Count - first) / requests.Length;
            foreach ((int path, ImmutableArray<RoutedLightpath> chain) in chains.Index())
                _carriers.Add((chain, [.. requests.Select((_, sharer) => first + (sharer * paths) + path)]));
        }

        Riders = [.. riders];
    }

    public Rider[] Riders { get; }

    /// <summary>The requests of each carrier, the one that holds its lightpaths first.</summary>
    public List<int[]> All { get; } = [];

    /// <summary>The same for the carriers that stay as they are.</summary>
    public List<int[]> Fixed { get; } = [];

    /// <summary>Where the plan regenerates.</summary>
    public bool[] Sites
    {
        get
        {
            HashSet<int> sites = [.. _plan.Chains.Concat(_plan.Backups).SelectMany(chain => PlanBuilder.SitesOf(chain ?? []))];
            return [.. Enumerable.Range(0, _problem.Network.Nodes.Length).Select(sites.Contains)];
        }
    }

    public GroomedNetwork ToNetwork(HubContext context, int slots)
    {
        (PhysicalLayer physical, PriceTable prices) = (context.Instance.PhysicalLayer, context.Instance.Prices);
        IEnumerable<RoutedLightpath> established = Fixed.SelectMany(requests => _plan.LightpathsOf(requests[0]));
        Solution solution = new(physical, slots, context.MostCarriers, established, prices: prices);
        GroomedNetwork network = new(context, solution);
        foreach ((int number, (ImmutableArray<RoutedLightpath> chain, List<int> riders)) in _carriers.Index())
        {
            (int from, int to) = (chain[0].Route.From, chain[^1].Route.To);
            bool isReversed = HubContext.Ordered(physical, (from, to)).From != from;
            foreach ((int index, RoutedLightpath lit) in (isReversed ? chain.Reverse() : chain).Index())
            {
                ReadOnlySpan<int> fibres = (isReversed ? lit.Route.Reversed()! : lit.Route).Fibres.AsSpan();
                long price = prices.Of(lit.Format!, fibres.Length, isFirst: index == 0, isLast: index == chain.Length - 1);
                Outlay outlay = new(lit.Format, price, Regenerators: index == 0 ? 0 : 1) { EndsAtJoint = index < chain.Length - 1 };
                solution.Place(number, new Segment(fibres, default, lit.Slots.Width), lit.Slots.First - 1, outlay);
            }

            network.Set(number, Carrier.Of(isReversed ? (to, from) : (from, to), [.. chain.Select(lit => lit.Format!.Signal!)]));
            riders.ForEach(rider => network.Ride(rider, [number]));
        }

        network.Commit();
        return network;
    }

    /// <summary>Any carrier must do for it, and its two paths must share no risk as they are.</summary>
    private bool MayBeGroomed(Request request, ImmutableArray<RoutedLightpath>[] chains, HashSet<string> keptApart)
    {
        Demand demand = request.Demand;
        bool takesAny = demand is { IsShareable: true, Transceiver: null, Mode: null, SpacingGhz: null, TxPowerDbm: null };
        bool hasRules = !demand.Route.IsEmpty || keptApart.Contains(demand.Id);
        if (!takesAny || hasRules || !Signals.Shared(_problem, demand, demand.Gbps!.Value).Any())
            return false;
        int[] RisksOf(ImmutableArray<RoutedLightpath> chain) => RiskNumbering
            .For(_problem.Network)
            .Of([.. chain.SelectMany(lit => lit.Route.Fibres)], _problem.ProtectionOf(demand), request.From, request.To);
        bool isSplit = chains.Any(chain => chain[0].Format!.Carriers > 1);
        return !isSplit && (chains.Length < 2 || RiskNumbering.Shared(RisksOf(chains[0]), RisksOf(chains[1])) == 0);
    }

    private Rider[] RidersOf(int index, int first)
    {
        Request request = _problem.Requests[index];
        Rider rider = new(index, request.From, request.To, request.Demand.Gbps!.Value, Partner: -1)
        {
            Protection = _problem.ProtectionOf(request.Demand),
            MostKm = request.Demand.MaxLatencyMs is { } ms ? Latency.KmOf(ms) : double.PositiveInfinity,
        };
        return rider.Protection == Protection.None ? [rider] : [rider with { Partner = first + 1 }, rider with { Partner = first }];
    }
}
