using Lumehop.Model;
using Lumehop.Physics;
using Lumehop.Planning.Spectrum;

namespace Lumehop.Planning.Joint;

/// <summary>A problem as the joint search sees it: jobs to place, in kinds that share their candidate routes. Nothing in it changes.</summary>
internal sealed class Workload
{
    public Workload(Problem problem, QualityModel quality, double[] scarcity)
    {
        (Problem, Medium, Tariff, Scarcity) = (problem, new Medium(problem, quality), new Tariff(problem.Equipment.Prices), scarcity);
        Dictionary<JobKind, int> kinds = [];
        int Register(JobKind kind) => kinds.TryAdd(kind, kinds.Count) ? kinds.Count - 1 : kinds[kind];
        KindOfJob = [.. problem.Requests.Select(request => Register(new JobKind(request.From, request.To)))];
        Kinds = [.. kinds.Keys];
        JobsOfKind = new int[Kinds.Length];
        foreach (int kind in KindOfJob)
            JobsOfKind[kind]++;
        Pools = [.. Enumerable.Range(0, Medium.NodeCount).Select(problem.RegeneratorLimit)];
    }

    public Problem Problem { get; }

    public Medium Medium { get; }

    public Tariff Tariff { get; }

    /// <summary>How much each fibre limits the number of wavelengths, from 0 to 1.</summary>
    public double[] Scarcity { get; }

    public JobKind[] Kinds { get; }

    public int[] KindOfJob { get; }

    public int[] JobsOfKind { get; }

    /// <summary>The most regenerators at each node.</summary>
    public int[] Pools { get; }

    public int JobCount => KindOfJob.Length;

    /// <summary>Whether this is plain routing and wavelength assignment: no physics, and no change of wavelength.</summary>
    public bool IsPlain => Medium.Quality is IdealModel && !Pools.AsSpan().ContainsAnyExcept(0);
}

/// <summary>All that decides which routes a job can take.</summary>
internal sealed record JobKind(int From, int To);
