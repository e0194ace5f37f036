using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using static Lumehop.Planning.Search.Hubs.HubParameters;

namespace Lumehop.Planning.Search.Hubs;

/// <summary>What the searches for hubs share: the services, where hubs may stand, and the walks of every carrier that may open.</summary>
internal sealed class HubContext
{
    private readonly Dictionary<(int, int), int> _firstJobOf = [];

    // By the two ends and the rate: the least price, in units of the price table.
    private readonly double[]?[][] _prices;

    /// <param name="sites">Where carriers may be regenerated.</param>
    public HubContext(Infrastructure infrastructure, Rider[] riders, bool[] sites, long seed, int threads, Deadline deadline)
    {
        (Problem problem, PhysicalLayer physical) = (infrastructure.Problem, infrastructure.PhysicalLayer);
        Demand template = problem.Requests[riders[0].Request].Demand;
        Riders = riders;
        Rates = [.. Signals.Single(problem, template).Select(signal => signal.Gbps).Distinct().Order()];
        Candidates = CandidateHubs(problem, riders, sites);
        MostTransit = [.. problem.Network.Nodes.Select(node => node.HubGbps ?? double.PositiveInfinity)];
        PerTransit = problem.Equipment.Prices.HubPerGbps / infrastructure.Prices.InMoney(1);

        int[] ends = [.. riders.SelectMany(rider => (int[])[rider.From, rider.To]).Union(Candidates)];
        (int End, int Hub)[] toHubs = [.. ends.SelectMany(_ => Candidates, (end, hub) => (end, hub))];
        (int, int)[] pairs = [.. riders.Select(rider => (rider.From, rider.To)), .. toHubs, .. toHubs.Select(pair => (pair.Hub, pair.End))];
        ModeSet[][] byRate = [.. Rates.Select(gbps => infrastructure.ModeSets.Shared(template, gbps))];
        List<Job> jobs = [];
        foreach ((int from, int to) in pairs.Select(pair => Ordered(physical, pair)))
        {
            if (from == to || !_firstJobOf.TryAdd((from, to), jobs.Count))
                continue;
            jobs.AddRange(byRate.Select(modeSets => new Job([riders[0].Request], modeSets) { Ends = (from, to) }));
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

    /// <summary>The rates of single carriers, the slowest first.</summary>
    public double[] Rates { get; }

    /// <summary>The nodes that the search tries as hubs.</summary>
    public int[] Candidates { get; }

    /// <summary>By node: the Gb/s that may change carrier there.</summary>
    public double[] MostTransit { get; }

    /// <summary>The price of a Gb/s that changes carrier, in units of the price table.</summary>
    public double PerTransit { get; }

    public int MostCarriers { get; }

    /// <summary>A duplex carrier serves both directions, and is known by its lower end first.</summary>
    public static (int From, int To) Ordered(PhysicalLayer physical, (int From, int To) ends) =>
        physical.Duplex && ends.From > ends.To ? (ends.To, ends.From) : ends;

    /// <summary>The slowest rate that holds a load; one past the last if none does.</summary>
    public int RateFor(double gbps)
    {
        int rate = 0;
        while (rate < Rates.Length && !Signals.Holds(Rates[rate], gbps))
            rate++;
        return rate;
    }

    /// <summary>By rate, and infinite for one past the last. Null where no carrier may open.</summary>
    public double[]? PricesBetween(int from, int to) => _prices[from][to];

    /// <summary>The job that stands for all carriers with these ordered ends and this rate.</summary>
    public int JobOf((int, int) ends, int rate) => _firstJobOf[ends] + rate;

    /// <summary>The busiest nodes that may groom. A regeneration site counts for more, since it is paid for.</summary>
    private static int[] CandidateHubs(Problem problem, Rider[] riders, bool[] sites)
    {
        double[] gbps = new double[sites.Length];
        foreach (Rider rider in riders)
            (gbps[rider.From], gbps[rider.To]) = (gbps[rider.From] + rider.Gbps, gbps[rider.To] + rider.Gbps);
        double mean = gbps.Average();
        double Merit(int node) => (gbps[node] + mean) * problem.Network.FibresFrom(node).Length * (sites[node] ? 2 : 1);
        return [.. Enumerable.Range(0, sites.Length).Where(problem.MayGroomAt).OrderByDescending(Merit).Take(MostCandidateHubs)];
    }

    private double[]?[] PricesFrom(int from, int nodes)
    {
        double[]? PricesTo(int to)
        {
            if (!_firstJobOf.TryGetValue(Ordered(Instance.PhysicalLayer, (from, to)), out int first))
                return null;
            IEnumerable<Candidates> byRate = Rates.Select((_, rate) => Pool.Of(Instance, first + rate));
            return [.. byRate.Select(walks => walks.IsEmpty ? double.PositiveInfinity : walks.LeastPrice), double.PositiveInfinity];
        }

        return [.. Enumerable.Range(0, nodes).Select(PricesTo)];
    }
}
