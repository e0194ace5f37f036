using System.Collections.Concurrent;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Instances;

/// <summary>A problem as the joint search sees it: jobs to place, in kinds that share their candidate routes. Nothing in it changes.</summary>
internal sealed class Instance
{
    private const long MostWorth = 1L << 40;

    private readonly ConcurrentDictionary<ModeSet[], bool[]> _crossable = new();

    public Instance(Infrastructure infrastructure, Job[] jobs, double[]? scarcity = null)
    {
        (Problem, PhysicalLayer, Prices, Scarcity, Jobs) = (infrastructure.Problem, infrastructure.PhysicalLayer, infrastructure.Prices, scarcity ?? new double[infrastructure.PhysicalLayer.FibreCount], jobs);
        (Live, Risks, HasInstalled) = (infrastructure.Live, new RiskNumbering(Problem.Network), infrastructure.Live.Installed.AsSpan().ContainsAnyExcept(0));
        PartnersOf = DisjointPartner.OfEach(Problem, jobs);
        Dictionary<Commodity, int> kinds = [];
        int Register(Commodity kind) => kinds.TryAdd(kind, kinds.Count) ? kinds.Count - 1 : kinds[kind];
        CommodityOfJob = [.. jobs.Select((job, index) => Register(KindOf(job, index)))];
        Commodities = [.. kinds.Keys];
        JobsOfCommodity = new int[Commodities.Length];
        foreach (int kind in CommodityOfJob)
            JobsOfCommodity[kind]++;
        Pools = [.. Enumerable.Range(0, PhysicalLayer.NodeCount).Select(Problem.RegeneratorLimit)];
        Worths = WorthsByPriority();
    }

    public Problem Problem { get; }

    public PhysicalLayer PhysicalLayer { get; }

    public PriceTable Prices { get; }

    /// <summary>How much each fibre limits the number of wavelengths, from 0 to 1.</summary>
    public double[] Scarcity { get; }

    public LiveCircuits Live { get; }

    /// <summary>Whether any regenerator is there already.</summary>
    public bool HasInstalled { get; }

    public RiskNumbering Risks { get; }

    public Job[] Jobs { get; }

    public Commodity[] Commodities { get; }

    public int[] CommodityOfJob { get; }

    public int[] JobsOfCommodity { get; }

    /// <summary>What is lost by leaving out each job.</summary>
    public long[] Worths { get; }

    public DisjointPartner[][] PartnersOf { get; }

    /// <summary>The most regenerators at each node.</summary>
    public int[] Pools { get; }

    public bool[] AllSites => [.. Pools.Select(pool => pool > 0)];

    public int JobCount => Jobs.Length;

    /// <summary>Whether this is plain routing and wavelength assignment: no physics, no rules, and no change of wavelength.</summary>
    public bool IsPlain => PhysicalLayer.Quality is IdealModel && !Pools.AsSpan().ContainsAnyExcept(0) && Commodities.All(kind => kind is { IsFree: true, Protection: Protection.None });

    /// <summary>The fibres that a lightpath of these rigs can cross, were it regenerated at both ends.</summary>
    public bool[] CrossableBy(ModeSet[] modeSets) => _crossable.GetOrAdd(
        modeSets, static (key, self) => [.. Enumerable.Range(0, self.PhysicalLayer.FibreCount).Select(fibre => FibreGraph.IsUsable(self.Problem, fibre) && key.Any(modeSet => modeSet.OptionsOn([fibre]).Length > 0))], this);

    /// <summary>A request is worth more than all those of lower priority together, as far as whole numbers allow.</summary>
    private long[] WorthsByPriority()
    {
        long[] worths = new long[Jobs.Length];
        long below = 0;
        foreach (IGrouping<int, int> level in Enumerable.Range(0, Jobs.Length).GroupBy(job => Problem.Requests[Jobs[job].Requests[0]].Demand.Priority).OrderBy(level => level.Key))
        {
            long each = below < MostWorth ? below + 1 : worths.Max() + 1;
            foreach (int job in level)
                below += worths[job] = each * Jobs[job].Requests.Length;
        }

        return worths;
    }

    private Commodity KindOf(Job job, int index)
    {
        Request request = Problem.Requests[job.Requests[0]];
        RouteRules rules = DisjointPartner.RulesAroundLive(Problem, request.Demand);
        return new Commodity(request.From, request.To, job.ModeSets, job.DropsLooseWaypoints ? rules.Strict() : rules, PartnersOf[index].Length > 0 ? index : null)
        {
            Protection = Problem.ProtectionOf(request.Demand),
            MaxKm = request.Demand.MaxLatencyMs is { } ms ? Latency.KmOf(ms) : null,
        };
    }
}

/// <summary>All that decides which routes a job can take.</summary>
/// <param name="DisjointJob">A job that must keep apart from others is a kind of its own.</param>
internal sealed record Commodity(int From, int To, ModeSet[] ModeSets, RouteRules Rules, int? DisjointJob)
{
    public Protection Protection { get; init; }

    /// <summary>The longest route that its latency allows.</summary>
    public double? MaxKm { get; init; }

    /// <summary>Whether any route will do.</summary>
    public bool IsFree => Rules.IsEmpty && DisjointJob is null && MaxKm is null;
}
