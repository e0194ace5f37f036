using Lumehop.Model;

namespace Lumehop.Planning.Regeneration.Ilp;

/// <summary>What an ILP of phase 1 minimises, once it serves as many connections as it can.</summary>
internal enum SiteObjective
{
    /// <summary>The regenerators at the busiest site.</summary>
    Max,

    /// <summary>All regenerators.</summary>
    Sum,

    /// <summary>The sites.</summary>
    Sites,

    /// <summary>The price of regenerators, sites and channels.</summary>
    Cost,
}

/// <summary>A virtual path that the connections of one pair of nodes may take.</summary>
internal sealed record Candidate(int Pair, VirtualPath Path);

/// <summary>The virtual topology problem over k candidates a pair. A solution is a flow: the connections on each candidate.</summary>
internal sealed class SiteProblem
{
    // Prices become whole numbers, with the highest at this, so that the solver compares costs exactly.
    private const double PriceResolution = 1e6;

    public SiteProblem(RegenerationTask task, VirtualMetric metric, SiteObjective objective)
    {
        (Problem, Objective) = (task.Problem, objective);
        VirtualTopology topology = new(task, metric);
        IGrouping<(int From, int To), int>[] pairs =
            [.. Enumerable.Range(0, task.Requests.Length).GroupBy(index => (task.Requests[index].From, task.Requests[index].To))];
        Pairs = [.. pairs.Select(pair => pair.ToArray())];
        IEnumerable<Candidate> CandidatesOf(IGrouping<(int From, int To), int> pair, int index) =>
            topology.Paths(pair.Key.From, pair.Key.To).Take(task.K).Select(path => new Candidate(index, path));
        Candidates = [.. pairs.TakeWhile(_ => !task.Abort.IsCancellationRequested).SelectMany(CandidatesOf)];
        IEnumerable<int> all = Enumerable.Range(0, Candidates.Length);
        OfPair = all.ToLookup(candidate => Candidates[candidate].Pair);
        Through = all
            .SelectMany(candidate => Candidates[candidate].Path.Sites.Select(site => (site, candidate)))
            .ToLookup(use => use.site, use => use.candidate);

        Prices prices = Problem.Equipment.Prices;
        double[] sitePrices = [.. Enumerable.Range(0, Problem.Network.Nodes.Length).Select(Problem.SitePriceAt)];
        double highest = Math.Max(sitePrices.DefaultIfEmpty().Max(), Math.Max(prices.RegeneratorOrPair, prices.ChannelOnLink));
        long Whole(double price)
        {
            if (price < highest)
                return (long)Math.Round(price / highest * PriceResolution);
            return highest > 0 ? (long)PriceResolution : 0;
        }

        (RegeneratorWeight, HopWeight) = objective switch
        {
            SiteObjective.Sum => (1L, 0L),
            SiteObjective.Cost => (Whole(prices.RegeneratorOrPair), Whole(prices.ChannelOnLink)),
            _ => (0L, 0L),
        };
        long WeightOfSite(double price) => objective switch
        {
            SiteObjective.Sites => 1,
            SiteObjective.Cost => Whole(price),
            _ => 0,
        };
        SiteWeights = [.. sitePrices.Select(WeightOfSite)];
    }

    public Problem Problem { get; }

    public SiteObjective Objective { get; }

    /// <summary>The task's requests, by index, for each pair of nodes.</summary>
    public ImmutableArray<int[]> Pairs { get; }

    public ImmutableArray<Candidate> Candidates { get; }

    /// <summary>The candidates of each pair, cheapest first.</summary>
    public ILookup<int, int> OfPair { get; }

    /// <summary>The candidates that regenerate at each site.</summary>
    public ILookup<int, int> Through { get; }

    /// <summary>What the objective charges for opening each node.</summary>
    public ImmutableArray<long> SiteWeights { get; }

    private long RegeneratorWeight { get; }

    private long HopWeight { get; }

    /// <summary>The connections that a candidate's pair asks for.</summary>
    public int Demand(int candidate) => Pairs[Candidates[candidate].Pair].Length;

    /// <summary>The most connections that could want a regenerator at a site.</summary>
    public int MostWanted(int site) => Through[site].DistinctBy(candidate => Candidates[candidate].Pair).Sum(Demand);

    /// <summary>What the objective charges for each connection on a candidate.</summary>
    public long Weight(int candidate)
    {
        VirtualPath path = Candidates[candidate].Path;
        return (RegeneratorWeight * path.Sites.Length) + (HopWeight * path.Hops);
    }

    /// <summary>The figures of a flow in order of priority; less is better.</summary>
    public (long Unserved, long Objective, long Regenerators, long Hops) Score(int[] flow)
    {
        long Total(Func<int, long> each) => Enumerable.Range(0, flow.Length).Sum(candidate => flow[candidate] * each(candidate));
        int[] loads = [.. Through.Select(site => site.Sum(candidate => flow[candidate]))];
        long opening = Through.Where((_, index) => loads[index] > 0).Sum(site => SiteWeights[site.Key]);
        return (
            Pairs.Sum(pair => pair.Length) - flow.Sum(),
            Objective == SiteObjective.Max ? loads.DefaultIfEmpty().Max() : Total(Weight) + opening,
            loads.Sum(),
            Total(candidate => Candidates[candidate].Path.Hops));
    }

    /// <summary>The sites of each of the task's requests under a flow.</summary>
    public ImmutableArray<int>?[] SitesByRequest(int[] flow)
    {
        ImmutableArray<int>?[] sites = new ImmutableArray<int>?[Pairs.Sum(pair => pair.Length)];
        foreach (IGrouping<int, int> pair in OfPair)
        {
            IEnumerable<int> taken = pair.SelectMany(candidate => Enumerable.Repeat(candidate, flow[candidate]));
            foreach ((int request, int candidate) in Pairs[pair.Key].Zip(taken))
                sites[request] = Candidates[candidate].Path.Sites;
        }

        return sites;
    }
}
