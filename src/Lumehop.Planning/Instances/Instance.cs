using System.Collections.Concurrent;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Graphs;

namespace Lumehop.Planning.Instances;

/// <summary>The jobs to place on an <see cref="Infrastructure"/>, grouped into commodities. Nothing in it changes.</summary>
internal sealed class Instance
{
    // Leaves room to add up the worths of all jobs in a long.
    private const long MostWorth = 1L << 40;

    private readonly ConcurrentDictionary<ModeSet[], bool[]> _crossable = new();
    private readonly Dictionary<int, Bundle> _bundleOfJob = [];

    /// <exception cref="OperationCanceledException">It was aborted.</exception>
    public Instance(Infrastructure infrastructure, Job[] jobs, CancellationToken abort = default)
        : this(infrastructure, jobs, jobs.Length, abort)
    {
    }

    /// <summary>Another instance with alternative jobs after its own, whose jobs and commodities keep their numbers.</summary>
    public Instance(Instance first, Job[] jobs, Bundle[] bundles)
        : this(first.Infrastructure, jobs, first.JobCount, CancellationToken.None)
    {
        Bundles = bundles;
        _bundleOfJob = bundles.SelectMany(bundle => bundle.Jobs, (bundle, job) => (job, bundle)).ToDictionary();
    }

    private Instance(Infrastructure infrastructure, Job[] jobs, int firstJobCount, CancellationToken abort)
    {
        Infrastructure = infrastructure;
        FirstJobCount = firstJobCount;
        PhysicalLayer = infrastructure.PhysicalLayer;
        Prices = infrastructure.Prices;
        Jobs = jobs;
        Risks = RiskNumbering.For(Problem.Network);
        HasInstalled = Live.OpenSites > 0;
        PartnersOf = DisjointPartner.OfEach(Problem, jobs);
        (Commodities, CommodityOfJob) = GroupIntoCommodities(abort);
        JobsOfCommodity = new int[Commodities.Length];
        foreach (int commodity in CommodityOfJob.AsSpan(0, firstJobCount))
            JobsOfCommodity[commodity]++;
        Pools = [.. Enumerable.Range(0, PhysicalLayer.NodeCount).Select(Problem.RegeneratorLimit)];
        Worths = WorthsByPriority();
    }

    public Infrastructure Infrastructure { get; }

    public Problem Problem => Infrastructure.Problem;

    public SearchParameters Parameters => Infrastructure.Parameters;

    public PhysicalLayer PhysicalLayer { get; }

    public PriceTable Prices { get; }

    public LiveCircuits Live => Infrastructure.Live;

    /// <summary>Whether any regenerator or open site is there already.</summary>
    public bool HasInstalled { get; }

    public RiskNumbering Risks { get; }

    public Job[] Jobs { get; }

    /// <summary>So many jobs make up the first packing. Any after them are other carriers for the same requests.</summary>
    public int FirstJobCount { get; }

    /// <summary>The requests whose sharing a search may change.</summary>
    public Bundle[] Bundles { get; } = [];

    /// <summary>The share of the first jobs that are in a bundle.</summary>
    public double BundledShare => _bundleOfJob.Keys.Count(job => job < FirstJobCount) / Math.Max(1.0, FirstJobCount);

    public Commodity[] Commodities { get; }

    public int[] CommodityOfJob { get; }

    /// <summary>How many of the first jobs each commodity has.</summary>
    public int[] JobsOfCommodity { get; }

    /// <summary>What is lost by leaving out each job.</summary>
    public long[] Worths { get; }

    public DisjointPartner[][] PartnersOf { get; }

    /// <summary>The most regenerators at each node.</summary>
    public int[] Pools { get; }

    public bool[] AllSites => [.. Pools.Select(pool => pool > 0)];

    public int JobCount => Jobs.Length;

    /// <summary>Whether this is plain routing and wavelength assignment: no physics, no rules, and no change of wavelength.</summary>
    public bool IsPlain =>
        PhysicalLayer.Quality is IdealModel
        && !Pools.AsSpan().ContainsAnyExcept(0)
        && Commodities.All(commodity => commodity is { IsFree: true, IsProtected: false });

    public Commodity CommodityOf(int job) => Commodities[CommodityOfJob[job]];

    public Bundle? BundleOf(int job) => _bundleOfJob.GetValueOrDefault(job);

    /// <summary>The fibres that a lightpath of these modes can cross, were it regenerated at both ends.</summary>
    public bool[] CrossableBy(ModeSet[] modeSets) => _crossable.GetOrAdd(modeSets, FindCrossable);

    private bool[] FindCrossable(ModeSet[] modeSets)
    {
        bool IsCrossable(int fibre) => FibreGraph.IsUsable(Problem, fibre) && modeSets.Any(modes => modes.OptionsOn([fibre]).Length > 0);
        return [.. Enumerable.Range(0, PhysicalLayer.FibreCount).Select(IsCrossable)];
    }

    private (Commodity[] Commodities, int[] OfJob) GroupIntoCommodities(CancellationToken abort)
    {
        Dictionary<Commodity, int> numbers = [];
        int[] ofJob = new int[Jobs.Length];
        for (int job = 0; job < Jobs.Length; job++)
        {
            abort.ThrowIfCancellationRequested();
            Commodity commodity = Describe(job);
            ofJob[job] = numbers.TryAdd(commodity, numbers.Count) ? numbers.Count - 1 : numbers[commodity];
        }

        return ([.. numbers.Keys], ofJob);
    }

    private Commodity Describe(int job)
    {
        if (Jobs[job].Ends is var (from, to))
            return new Commodity(from, to, Jobs[job].ModeSets, RouteRules.None, null);
        Request request = Problem.Requests[Jobs[job].Requests[0]];
        RouteRules rules = DisjointPartner.RulesAroundLive(Problem, request.Demand);
        if (Jobs[job].DropsLooseWaypoints)
            rules = rules.Strict();
        return new Commodity(request.From, request.To, Jobs[job].ModeSets, rules, PartnersOf[job].Length > 0 ? job : null)
        {
            Protection = Problem.ProtectionOf(request.Demand),
            MaxKm = request.Demand.MaxLatencyMs is { } ms ? Latency.KmOf(ms) : null,
        };
    }

    /// <summary>A request is worth more than all those of lower priority together, as far as whole numbers allow.</summary>
    private long[] WorthsByPriority()
    {
        HashSet<string> rerouted = [.. Problem.Settings.Rerouted];
        bool IsRerouted(int request) => rerouted.Contains(Problem.Requests[request].Id);

        // A live circuit outranks every new request, so no plan that drops one is ever kept. One that is rerouted comes next.
        long PriorityOf(int job) => Jobs[job].Home is not null ? long.MaxValue
            : rerouted.Count > 0 && Jobs[job].Requests.Any(IsRerouted) ? long.MaxValue - 1
            : Problem.Requests[Jobs[job].Requests[0]].Demand.Priority;
        long[] worths = new long[Jobs.Length];
        long below = 0;
        foreach (IGrouping<long, int> level in Enumerable.Range(0, Jobs.Length).GroupBy(PriorityOf).OrderBy(level => level.Key))
        {
            long each = below < MostWorth ? below + 1 : worths.Take(FirstJobCount).Max() + 1;
            foreach (int job in level)
            {
                worths[job] = each * Jobs[job].Requests.Length;
                below += job < FirstJobCount ? worths[job] : 0;
            }
        }

        return worths;
    }
}
