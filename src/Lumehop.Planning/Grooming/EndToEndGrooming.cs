using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Grooming;

/// <summary>Decides which requests share a carrier, from the price of each rate between their ends in an empty network.</summary>
internal static class EndToEndGrooming
{
    private const int RoundsForPrices = 12;
    private const long WorkForPrices = 3_000_000;

    /// <param name="byRegenerators">Whether fewer regenerators count for more than any price.</param>
    public static Job[] Jobs(Infrastructure infrastructure, bool byRegenerators, Deadline deadline)
    {
        ImmutableArray<Request> requests = infrastructure.Problem.Requests;
        Job Alone(int request) => Job.Of(infrastructure, [request]);
        int[][] groups = infrastructure.Problem.Band is null ? [] : GroupsThatMayShare(infrastructure.Problem, infrastructure.Wanted);
        if (groups.Length == 0)
            return [.. infrastructure.Wanted.Select(Alone)];

        double[][] rates = [.. groups.Select(group => group.Select(request => requests[request].Demand.Gbps ?? 0).ToArray())];
        double[][] capacities = [.. groups.Select((group, index) => Capacities(infrastructure.Problem, requests[group[0]].Demand, rates[index]))];

        // Where no two demands fit on any carrier there is nothing to price.
        int[] packable = [.. Enumerable.Range(0, groups.Length).Where(index => capacities[index].Any(gbps => Signals.Holds(gbps, rates[index].Order().Take(2).Sum())))];
        (groups, rates, capacities) = ([.. packable.Select(index => groups[index])], [.. packable.Select(index => rates[index])], [.. packable.Select(index => capacities[index])]);
        Instance trials = new(infrastructure, [.. groups.SelectMany((group, index) => capacities[index].Select(gbps => new Job([group[0]], infrastructure.ModeSets.Shared(requests[group[0]].Demand, gbps))))]);
        CandidatePool candidatePool = new CandidatePoolBuilder(trials, trials.AllSites, seed: 0).Build(WorkForPrices, RoundsForPrices, threads: 1, deadline.Stop, deadline.Abort);
        double PriceOf(Candidates candidates) => candidates.IsEmpty ? double.PositiveInfinity : candidates.LeastPrice + (byRegenerators ? 1e12 * candidates.FewestRegenerators : 0);

        List<Job> jobs = [.. infrastructure.Wanted.Except(groups.SelectMany(group => group)).Select(Alone)];
        int trial = 0;
        foreach ((int index, int[] group) in groups.Index())
        {
            CarrierPacking packing = new([.. capacities[index].Select(gbps => (gbps, PriceOf(candidatePool.Candidates[trials.CommodityOfJob[trial++]])))]);
            jobs.AddRange(packing.Pack(rates[index]).Select(carrier => Job.Of(infrastructure, [.. carrier.Select(item => group[item]).Order()])));
        }

        return [.. jobs.OrderBy(job => job.Requests[0])];
    }

    /// <summary>The ways to serve some of the requests of one carrier: each alone, and packed into each slower carrier, the smallest first.</summary>
    public static IEnumerable<Job> Parts(Infrastructure infrastructure, int[] sharing)
    {
        double RateOf(int request) => infrastructure.Problem.Requests[request].Demand.Gbps ?? 0;
        int[] rising = [.. sharing.OrderBy(RateOf)];
        HashSet<(int Start, int End)> runs = [.. Enumerable.Range(0, rising.Length).Select(start => (start, start + 1))];
        foreach (double capacity in rising.Length > 1 ? Capacities(infrastructure.Problem, infrastructure.Problem.Requests[rising[0]].Demand, [.. rising.Select(RateOf)]) : [])
        {
            for (int start = 0, end; start < rising.Length; start = end)
            {
                double load = RateOf(rising[start]);
                for (end = start + 1; end < rising.Length && Signals.Holds(capacity, load + RateOf(rising[end])); end++)
                    load += RateOf(rising[end]);
                runs.Add((start, end));
            }
        }

        return runs.Order().Select(run => Job.Of(infrastructure, [.. rising[run.Start..run.End].Order()]));
    }

    /// <summary>The groups of two or more among the given requests, as indices.</summary>
    public static int[][] GroupsThatMayShare(Problem problem, IEnumerable<int> wanted)
    {
        Dictionary<string, int> indexOf = problem.Requests.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        return [.. Sharing.Groups(problem, wanted.Select(index => problem.Requests[index])).Where(group => group.Count > 1).Select(group => group.Select(request => indexOf[request.Id]).ToArray())];
    }

    /// <summary>The rates of the single carriers that hold some of the demands, up to the first that holds them all.</summary>
    private static double[] Capacities(Problem problem, Demand demand, double[] rates)
    {
        double[] all = [.. Signals.Shared(problem, demand, rates.Min()).Select(signal => signal.Gbps).Distinct().Order()];
        return [.. all.Take(all.Count(gbps => gbps < rates.Sum()) + 1)];
    }
}
