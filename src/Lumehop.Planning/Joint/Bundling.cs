using Lumehop.Model;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>The requests that one connection serves. Its ends and constraints are those of the first.</summary>
/// <param name="Requests">Indices into the problem's requests.</param>
internal sealed record Job(int[] Requests, Rig[] Rigs);

/// <summary>Decides which requests share a carrier, from the price of each rate between their ends in an empty network.</summary>
internal static class Bundling
{
    private const int RoundsForPrices = 12;
    private const long WorkForPrices = 3_000_000;

    /// <param name="byRegenerators">Whether fewer regenerators count for more than any price.</param>
    public static Job[] Jobs(Plant plant, bool byRegenerators, Deadline deadline)
    {
        ImmutableArray<Request> requests = plant.Problem.Requests;
        Job Alone(int request) => new([request], plant.Rigs.For(requests[request].Demand, requests[request].Demand.Gbps, isShared: false));
        int[][] groups = plant.Problem.Band is null ? [] : GroupsThatMayShare(plant.Problem, plant.Wanted);
        if (groups.Length == 0)
            return [.. plant.Wanted.Select(Alone)];

        double[][] rates = [.. groups.Select(group => group.Select(request => requests[request].Demand.Gbps ?? 0).ToArray())];
        double[][] capacities = [.. groups.Select((group, index) => Capacities(plant.Problem, requests[group[0]].Demand, rates[index]))];

        // Where no two demands fit on any carrier there is nothing to price.
        int[] packable = [.. Enumerable.Range(0, groups.Length).Where(index => capacities[index].Any(gbps => Signals.Holds(gbps, rates[index].Order().Take(2).Sum())))];
        (groups, rates, capacities) = ([.. packable.Select(index => groups[index])], [.. packable.Select(index => rates[index])], [.. packable.Select(index => capacities[index])]);
        Workload trials = new(plant, [.. groups.SelectMany((group, index) => capacities[index].Select(gbps => new Job([group[0]], plant.Rigs.For(requests[group[0]].Demand, gbps, isShared: true))))]);
        Catalogue catalogue = new CatalogueBuilder(trials, trials.AllSites, seed: 0).Build(WorkForPrices, RoundsForPrices, threads: 1, deadline.Stop, deadline.Abort);
        double PriceOf(Menu menu) => menu.IsEmpty ? double.PositiveInfinity : menu.LeastPrice + (byRegenerators ? 1e12 * menu.FewestRegenerators : 0);

        List<Job> jobs = [.. plant.Wanted.Except(groups.SelectMany(group => group)).Select(Alone)];
        int trial = 0;
        foreach ((int index, int[] group) in groups.Index())
        {
            CarrierPacking packing = new([.. capacities[index].Select(gbps => (gbps, PriceOf(catalogue.Menus[trials.KindOfJob[trial++]])))]);
            foreach (int[] members in packing.Pack(rates[index]).Select(carrier => carrier.Select(item => group[item]).Order().ToArray()))
                jobs.Add(members.Length == 1 ? Alone(members[0]) : new Job(members, plant.Rigs.For(requests[members[0]].Demand, members.Sum(member => requests[member].Demand.Gbps), isShared: true)));
        }

        return [.. jobs.OrderBy(job => job.Requests[0])];
    }

    private static int[][] GroupsThatMayShare(Problem problem, IEnumerable<int> wanted)
    {
        Dictionary<string, int> indexOf = problem.Requests.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        return [.. Sharing.Groups(problem, wanted.Select(index => problem.Requests[index])).Where(group => group.Count > 1).Select(group => group.Select(request => indexOf[request.Id]).ToArray())];
    }

    /// <summary>The rates of the single carriers that hold some of the demands, up to the first that holds them all.</summary>
    private static double[] Capacities(Problem problem, Demand demand, double[] rates)
    {
        double[] all = [.. Signals.For(problem, demand, rates.Min()).Where(signal => signal.Carriers == 1).Select(signal => signal.Gbps).Distinct().Order()];
        return [.. all.Take(all.Count(gbps => gbps < rates.Sum()) + 1)];
    }
}
