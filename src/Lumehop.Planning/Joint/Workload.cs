using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Joint;

/// <summary>A problem as the joint search sees it: jobs to place, in kinds that share their candidate routes. Nothing in it changes.</summary>
internal sealed class Workload
{
    public Workload(Plant plant, Job[] jobs, double[]? scarcity = null)
    {
        (Problem, Medium, Tariff, Scarcity, Jobs) = (plant.Problem, plant.Medium, plant.Tariff, scarcity ?? new double[plant.Medium.FibreCount], jobs);
        RivalsOf = Rival.OfEach(Problem, jobs);
        Dictionary<JobKind, int> kinds = [];
        int Register(JobKind kind) => kinds.TryAdd(kind, kinds.Count) ? kinds.Count - 1 : kinds[kind];
        KindOfJob = [.. jobs.Select((job, index) => Register(KindOf(job, index)))];
        Kinds = [.. kinds.Keys];
        JobsOfKind = new int[Kinds.Length];
        foreach (int kind in KindOfJob)
            JobsOfKind[kind]++;
        Pools = [.. Enumerable.Range(0, Medium.NodeCount).Select(Problem.RegeneratorLimit)];
        Worths = [.. jobs.Select(job => (long)job.Requests.Length)];
    }

    public Problem Problem { get; }

    public Medium Medium { get; }

    public Tariff Tariff { get; }

    /// <summary>How much each fibre limits the number of wavelengths, from 0 to 1.</summary>
    public double[] Scarcity { get; }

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
    public bool IsPlain => Medium.Quality is IdealModel && !Pools.AsSpan().ContainsAnyExcept(0) && Kinds.All(kind => kind.IsFree);

    private JobKind KindOf(Job job, int index)
    {
        Request request = Problem.Requests[job.Requests[0]];
        return new JobKind(request.From, request.To, job.Rigs, request.Demand.Route, RivalsOf[index].Length > 0 ? index : null);
    }
}

/// <summary>All that decides which routes a job can take.</summary>
/// <param name="RivalledJob">A job that must keep apart from others is a kind of its own.</param>
internal sealed record JobKind(int From, int To, Rig[] Rigs, RouteRules Rules, int? RivalledJob)
{
    /// <summary>Whether any route will do.</summary>
    public bool IsFree => Rules.IsEmpty && RivalledJob is null;
}
