using Lumehop.Model;
using Lumehop.Planning.Grooming;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using static Lumehop.Planning.Search.Hubs.HubParameters;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>What the searches for hubs share: the services, where hubs may stand, and the walks of every carrier that may open.</summary>
internal sealed class HubContext
{
    private readonly Dictionary<(int, int), int> _firstJobOf = [];

    // By the two ends and the size: the least price, in units of the price table.
    private readonly double[]?[][] _prices;

    /// <param name="sites">Where carriers may be regenerated.</param>
    public HubContext(
        Infrastructure infrastructure, LiveGrooming live, Rider[] riders, bool[] sites, long seed, int threads, Deadline deadline)
    {
        (Problem problem, PhysicalLayer physical) = (infrastructure.Problem, infrastructure.PhysicalLayer);
        Demand template = problem.Requests[riders[0].Request].Demand;
        (Riders, Live) = (riders, live);
        Sizes = SizesOf(problem, template);
        Client[] clients = [.. riders.Select(rider => problem.Requests[rider.Request].Demand.Port!.Value)];
        Client[] kinds = [.. clients.Distinct()];
        ClientKeys = [.. clients.Select(client => SeededRandom.Mix((ulong)Array.IndexOf(kinds, client) + 1))];
        AnyCarrier = new Job([riders[0].Request], infrastructure.ModeSets.Shared(template, Sizes[0].Gbps));
        Candidates = CandidateHubs(problem, live, riders, sites);
        MostTransit = [.. problem.Network.Nodes.Zip(live.Transit, (node, used) => node.HubGbps - used ?? double.PositiveInfinity)];
        PriceToChange = [.. clients.Select(client => MoneyToChange(problem.Equipment, client) / infrastructure.Prices.InMoney(1))];

        int[] ends = [.. riders.SelectMany(rider => (int[])[rider.From, rider.To]).Union(Candidates)];
        (int End, int Hub)[] toHubs = [.. ends.SelectMany(_ => Candidates, (end, hub) => (end, hub))];
        (int, int)[] pairs = [.. riders.Select(rider => (rider.From, rider.To)), .. toHubs, .. toHubs.Select(pair => (pair.Hub, pair.End))];
        ModeSet[] ModesOf(CarrierSize size) => infrastructure.ModeSets.Shared(template with { Transceiver = size.Card?.Name }, size.Gbps);
        ModeSet[][] bySize = [.. Sizes.Select(ModesOf)];
        List<Job> jobs = [];
        foreach ((int from, int to) in pairs.Select(pair => Ordered(physical, pair)))
        {
            if (from == to || !_firstJobOf.TryAdd((from, to), jobs.Count))
                continue;
            jobs.AddRange(bySize.Select(modeSets => new Job([riders[0].Request], modeSets) { Ends = (from, to) }));
        }

        // A solution's jobs only number its carriers, and the instance must have as many.
        MostCarriers = (2 * riders.Length) + SpareCarriers;
        jobs.AddRange(Enumerable.Repeat(jobs[0], Math.Max(0, MostCarriers - jobs.Count)));
        Instance = new Instance(infrastructure, [.. jobs], deadline.Abort);
        CandidatePoolBuilder builder = new(Instance, sites, DualPrices.None(physical), seed);
        int rounds = riders.Any(rider => rider.IsBound) ? PoolRoundsIfBound : PoolRounds;
        Pool = builder.Build(SearchParameters.PoolWork, rounds, threads, deadline.Stop, deadline.Hurry, deadline.Abort);
        _prices = [.. Enumerable.Range(0, physical.NodeCount).Select(from => PricesFrom(from, physical.NodeCount))];
    }

    public Instance Instance { get; }

    public CandidatePool Pool { get; }

    public Rider[] Riders { get; }

    public LiveGrooming Live { get; }

    /// <summary>The sizes of single carriers, the slowest first.</summary>
    public CarrierSize[] Sizes { get; }

    /// <summary>By rider: a hash of its type of client. The sum of these stands for a set of clients.</summary>
    public ulong[] ClientKeys { get; }

    /// <summary>A job that may take every mode.</summary>
    public Job AnyCarrier { get; }

    /// <summary>The nodes that the search tries as hubs.</summary>
    public int[] Candidates { get; }

    /// <summary>By node: the Gb/s of riders that may change carrier there.</summary>
    public double[] MostTransit { get; }

    /// <summary>By rider: the price of a change of carrier, in units of the price table.</summary>
    public double[] PriceToChange { get; }

    public int MostCarriers { get; }

    /// <summary>A duplex carrier serves both directions, and is known by its lower end first.</summary>
    public static (int From, int To) Ordered(PhysicalLayer physical, (int From, int To) ends) =>
        physical.Duplex && ends.From > ends.To ? (ends.To, ends.From) : ends;

    public Demand ServiceOf(int rider) => Instance.Problem.Requests[Riders[rider].Request].Demand;

    /// <summary>By size. Null where no carrier may open.</summary>
    public double[]? PricesBetween(int from, int to) => _prices[from][to];

    /// <summary>The job that stands for all carriers with these ordered ends and this size.</summary>
    public int JobOf((int, int) ends, int size) => _firstJobOf[ends] + size;

    private static double MoneyToChange(Equipment equipment, Client client) =>
        (client.Gbps * equipment.Prices.HubPerGbps) + (2 * (equipment.Coherent.OpticFor(client)?.Price ?? 0));

    private static CarrierSize[] SizesOf(Problem problem, Demand template)
    {
        bool statesPorts = problem.Equipment.Coherent.StatesPorts;
        IEnumerable<Signal> signals = Signals.Single(problem, template).OrderBy(signal => signal.Gbps);
        return [.. signals.Select(signal => new CarrierSize(signal.Gbps, statesPorts ? signal.Part : null)).Distinct()];
    }

    /// <summary>Live hubs, then the busiest nodes that may groom. A regeneration site counts for more, since it is paid for.</summary>
    private static int[] CandidateHubs(Problem problem, LiveGrooming live, Rider[] riders, bool[] sites)
    {
        double[] gbps = new double[sites.Length];
        foreach (Rider rider in riders)
            (gbps[rider.From], gbps[rider.To]) = (gbps[rider.From] + rider.Gbps, gbps[rider.To] + rider.Gbps);
        double mean = gbps.Average();
        double Merit(int node) => (gbps[node] + mean) * problem.Network.FibresFrom(node).Length * (sites[node] ? 2 : 1);
        IEnumerable<int> allowed = Enumerable.Range(0, sites.Length).Where(problem.MayGroomAt);
        return [.. allowed.OrderByDescending(live.IsHub).ThenByDescending(Merit).Take(MostCandidateHubs)];
    }

    private double[]?[] PricesFrom(int from, int nodes)
    {
        double[]? PricesTo(int to)
        {
            if (!_firstJobOf.TryGetValue(Ordered(Instance.PhysicalLayer, (from, to)), out int first))
                return null;
            IEnumerable<Candidates> bySize = Sizes.Select((_, size) => Pool.Of(Instance, first + size));
            return [.. bySize.Select(walks => walks.IsEmpty ? double.PositiveInfinity : walks.LeastPrice)];
        }

        return [.. Enumerable.Range(0, nodes).Select(PricesTo)];
    }
}
