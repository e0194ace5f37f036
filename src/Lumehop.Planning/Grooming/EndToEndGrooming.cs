using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Grooming;

/// <summary>Decides which requests share a carrier, from the price of each rate between their ends in an empty network.</summary>
internal static class EndToEndGrooming
{
    // More than any price, where regenerators come first.
    private const double PricePerRegenerator = 1e12;

    // More than any price too, and small enough to leave the others their digits in a sum.
    private const double PriceOfNoCarrier = 1e12;

    /// <param name="wanted">The requests that need a new connection.</param>
    /// <param name="byRegenerators">Whether fewer regenerators count for more than any price.</param>
    /// <exception cref="OperationCanceledException">The deadline aborted the work.</exception>
    public static Job[] Jobs(Infrastructure infrastructure, int[] wanted, bool byRegenerators, Deadline deadline)
    {
        Problem problem = infrastructure.Problem;
        CancellationToken abort = deadline.Abort;
        Job Alone(int request) => Job.Of(infrastructure, [request]);
        int[][] mayShare = problem.Grid.IsFlexible ? GroupsThatMayShare(problem, wanted, abort) : [];
        if (mayShare.Length == 0)
            return [.. wanted.OrThrow(abort).Select(Alone)];

        Group[] groups = [.. mayShare.OrThrow(abort).Select(requests => new Group(problem, requests)).Where(group => group.HasTwoThatFit)];
        Queue<double> prices = new(PricesOfCarriers(infrastructure, groups, byRegenerators, deadline));
        List<Job> jobs = [.. wanted.Except(groups.SelectMany(group => group.Requests)).OrThrow(abort).Select(Alone)];
        foreach (Group group in groups)
        {
            CarrierPacking packing = new([.. group.Sizes.Select(size => (size, prices.Dequeue()))], group.Services);
            foreach (int[] carrier in packing.Pack(group.Rates, abort).OrThrow(abort))
                jobs.Add(Job.Of(infrastructure, [.. carrier.Select(item => group.Requests[item]).Order()]));
        }

        return [.. jobs.OrderBy(job => job.Requests[0])];
    }

    /// <summary>
    /// The ways to serve some of one carrier's requests: each alone, and packed into each slower carrier, smallest first.
    /// </summary>
    public static IEnumerable<Job> Parts(Infrastructure infrastructure, int[] sharing)
    {
        Problem problem = infrastructure.Problem;
        int[] rising = [.. sharing.OrderBy(request => problem.Requests[request].Demand.Gbps ?? 0)];
        HashSet<(int Start, int End)> runs = [.. Enumerable.Range(0, rising.Length).Select(start => (start, start + 1))];
        if (rising.Length > 1)
        {
            Group group = new(problem, rising);
            runs.UnionWith(group.Sizes.SelectMany(size => NextFit(group, size)));
        }

        return runs.Order().Select(run => Job.Of(infrastructure, [.. rising[run.Start..run.End].Order()]));
    }

    /// <summary>Gives the price of new carriers in an empty network for any of some requests that may share.</summary>
    /// <exception cref="OperationCanceledException">The deadline aborted the work.</exception>
    public static Func<IEnumerable<int>, double> PriceOfAny(Infrastructure infrastructure, int[] sharing, Deadline deadline)
    {
        Group group = new(infrastructure.Problem, sharing);
        (CarrierSize, double)[] sizes = [.. group.Sizes.Zip(PricesOfCarriers(infrastructure, [group], byRegenerators: false, deadline))];
        return requests =>
        {
            Demand[] services = [.. requests.Select(request => infrastructure.Problem.Requests[request].Demand)];
            CarrierPacking packing = new(sizes, group.Services is null ? null : services);
            double[] rates = [.. services.Select(service => service.Gbps ?? 0)];
            return packing.Prices(rates, deadline.Abort).Sum(price => Math.Min(price, PriceOfNoCarrier));
        };
    }

    /// <summary>The groups of two or more among the given requests, as indices. After an abort some are missing.</summary>
    public static int[][] GroupsThatMayShare(Problem problem, IEnumerable<int> wanted, CancellationToken abort = default) =>
        [.. SharingGroups.Of(problem, wanted, abort).Where(group => group.Length > 1)];

    private static IEnumerable<(int Start, int End)> NextFit(Group group, CarrierSize size)
    {
        double[] rates = group.Rates;
        bool HasPorts(int start, int last) => group.Services is null || size.HasPortsFor(group.Services[start..(last + 1)]);
        for (int start = 0, end; start < rates.Length; start = end)
        {
            double load = rates[start];
            for (end = start + 1; end < rates.Length && Signals.Holds(size.Gbps, load + rates[end]) && HasPorts(start, end); end++)
                load += rates[end];
            yield return (start, end);
        }
    }

    /// <summary>The least price of each size of each group, in that order.</summary>
    private static IEnumerable<double> PricesOfCarriers(
        Infrastructure infrastructure,
        Group[] groups,
        bool byRegenerators,
        Deadline deadline)
    {
        IEnumerable<Job> carriers =
            from sharing in groups.OrThrow(deadline.Abort)
            from size in sharing.Sizes
            let demand = size.Card is null ? sharing.FirstDemand : sharing.FirstDemand with { Transceiver = size.Card.Name }
            select new Job([sharing.Requests[0]], infrastructure.ModeSets.Shared(demand, size.Gbps));
        Instance trials = new(infrastructure, [.. carriers], deadline.Abort);

        // One card in stock must not price every carrier of a group. The search repacks for the stock, which it counts exactly.
        CandidatePoolBuilder builder = new(trials, seed: 0) { Stock = null };
        CandidatePool pool = builder.Build(GroomingPoolWork, GroomingPoolRounds, threads: 1, deadline.Stop, deadline.Hurry, deadline.Abort);
        double PriceOf(Candidates candidates) => candidates.IsEmpty
            ? double.PositiveInfinity
            : candidates.LeastPrice + (byRegenerators ? PricePerRegenerator * candidates.FewestRegenerators : 0);
        return Enumerable.Range(0, trials.JobCount).Select(job => PriceOf(pool.Of(trials, job)));
    }

    /// <summary>Requests that may share.</summary>
    private sealed class Group
    {
        public Group(Problem problem, int[] requests)
        {
            Requests = requests;
            FirstDemand = problem.Requests[requests[0]].Demand;
            Rates = [.. requests.Select(request => problem.Requests[request].Demand.Gbps ?? 0)];
            double total = Rates.Sum();
            bool statesPorts = problem.Equipment.Coherent.StatesPorts;
            Services = statesPorts ? [.. requests.Select(request => problem.Requests[request].Demand)] : null;
            IEnumerable<CarrierSize> SizesOf(IGrouping<TransceiverPart?, Signal> card)
            {
                double[] all = [.. card.Select(signal => signal.Gbps).Distinct().Order()];
                return all.Take(all.Count(gbps => gbps < total) + 1).Select(gbps => new CarrierSize(gbps, card.Key));
            }

            IEnumerable<Signal> signals = Signals.Shared(problem, FirstDemand, Rates.Min());
            Sizes = [.. signals.GroupBy(signal => statesPorts ? signal.Part : null).SelectMany(SizesOf).OrderBy(size => size.Gbps)];
        }

        public int[] Requests { get; }

        public Demand FirstDemand { get; }

        public double[] Rates { get; }

        /// <summary>The demand of each request. Null where no card states client ports.</summary>
        public Demand[]? Services { get; }

        /// <summary>The single carriers that hold some of the requests, up to the first of each card that holds them all.</summary>
        public CarrierSize[] Sizes { get; }

        public bool HasTwoThatFit => Sizes.Any(size => Signals.Holds(size.Gbps, Rates.Order().Take(2).Sum()));
    }
}
