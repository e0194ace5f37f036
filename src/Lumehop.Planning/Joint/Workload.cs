using System.Collections.Concurrent;
using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Paths;
using Lumehop.Planning.Spectrum;
using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>A problem as the joint search sees it: jobs to place, in kinds that share their candidate routes. Nothing in it changes.</summary>
internal sealed class Workload
{
    private const long MostWorth = 1L << 40;

    private readonly ConcurrentDictionary<Rig[], bool[]> _crossable = new();

    public Workload(Plant plant, Job[] jobs, double[]? scarcity = null)
    {
        (Problem, Medium, Tariff, Scarcity, Jobs) = (plant.Problem, plant.Medium, plant.Tariff, scarcity ?? new double[plant.Medium.FibreCount], jobs);
        (Live, Exposure, HasInstalled) = (plant.Live, new Exposure(Problem.Network), plant.Live.Installed.AsSpan().ContainsAnyExcept(0));
        RivalsOf = Rival.OfEach(Problem, jobs);
        Dictionary<JobKind, int> kinds = [];
        int Register(JobKind kind) => kinds.TryAdd(kind, kinds.Count) ? kinds.Count - 1 : kinds[kind];
        KindOfJob = [.. jobs.Select((job, index) => Register(KindOf(job, index)))];
        Kinds = [.. kinds.Keys];
        JobsOfKind = new int[Kinds.Length];
        foreach (int kind in KindOfJob)
            JobsOfKind[kind]++;
        Pools = [.. Enumerable.Range(0, Medium.NodeCount).Select(Problem.RegeneratorLimit)];
        Worths = WorthsByPriority();
    }

    public Problem Problem { get; }

    public Medium Medium { get; }

    public Tariff Tariff { get; }

    /// <summary>How much each fibre limits the number of wavelengths, from 0 to 1.</summary>
    public double[] Scarcity { get; }

    public LiveCircuits Live { get; }

    /// <summary>Whether any regenerator is there already.</summary>
    public bool HasInstalled { get; }

    public Exposure Exposure { get; }

    public Job[] Jobs { get; }

    public JobKind[] Kinds { get; }

    public int[] KindOfJob { get; }

    public int[] JobsOfKind { get; }

    /// <summary>What is lost by leaving out each job.</summary>
    public long[] Worths { get; }

    public Rival[][] RivalsOf { get; }

    /// <summary>The most regenerators at each node.</summary>
    public int[] Pools { get; }

    public bool[] AllSites => [.. Pools.Select(pool => pool > 0)];

    public int JobCount => Jobs.Length;

    /// <summary>Whether this is plain routing and wavelength assignment: no physics, no rules, and no change of wavelength.</summary>
    public bool IsPlain => Medium.Quality is IdealModel && !Pools.AsSpan().ContainsAnyExcept(0) && Kinds.All(kind => kind is { IsFree: true, Protection: Protection.None });

    /// <summary>The fibres that a lightpath of these rigs can cross, were it regenerated at both ends.</summary>
    public bool[] CrossableBy(Rig[] rigs) => _crossable.GetOrAdd(
        rigs, static (key, self) => [.. Enumerable.Range(0, self.Medium.FibreCount).Select(fibre => FibreGraph.IsUsable(self.Problem, fibre) && key.Any(rig => rig.OptionsOn([fibre]).Length > 0))], this);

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

    private JobKind KindOf(Job job, int index)
    {
        Request request = Problem.Requests[job.Requests[0]];
        RouteRules rules = Rival.RulesAroundLive(Problem, request.Demand);
        return new JobKind(request.From, request.To, job.Rigs, job.DropsWishes ? rules.Strict() : rules, RivalsOf[index].Length > 0 ? index : null)
        {
            Protection = Problem.ProtectionOf(request.Demand),
            MaxKm = request.Demand.MaxLatencyMs is { } ms ? Latency.KmOf(ms) : null,
        };
    }
}

/// <summary>All that decides which routes a job can take.</summary>
/// <param name="RivalledJob">A job that must keep apart from others is a kind of its own.</param>
internal sealed record JobKind(int From, int To, Rig[] Rigs, RouteRules Rules, int? RivalledJob)
{
    public Protection Protection { get; init; }

    /// <summary>The longest route that its latency allows.</summary>
    public double? MaxKm { get; init; }

    /// <summary>Whether any route will do.</summary>
    public bool IsFree => Rules.IsEmpty && RivalledJob is null && MaxKm is null;
}
