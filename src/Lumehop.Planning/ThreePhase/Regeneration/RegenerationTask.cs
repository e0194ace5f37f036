using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Regeneration;

/// <summary>What phase 1 is asked to do. It is not thread-safe.</summary>
public sealed class RegenerationTask
{
    internal RegenerationTask(Problem problem, CandidateRoutes routes, int k, long seed, CancellationToken giveUp = default)
    {
        (Problem, Routes, K, Seed) = (problem, routes, k, seed);
        Requests = [.. problem.Requests.OrThrow(giveUp).Where(request => !IsTransparent(request.From, request.To))];
    }

    public Problem Problem { get; }

    /// <summary>The requests whose ends are not transparent, in the problem's order.</summary>
    public ImmutableArray<Request> Requests { get; }

    /// <summary>The number of candidate paths, both physical and virtual.</summary>
    public int K { get; }

    public long Seed { get; }

    internal CandidateRoutes Routes { get; }

    /// <summary>Stops even the steps that a first plan needs. See <see cref="Deadline.Hurry"/>.</summary>
    internal CancellationToken Abort { get; init; }

    /// <summary>
    /// Whether one of the k shortest routes between two nodes, given by index, works alone with the safety margin to spare.
    /// </summary>
    public bool IsTransparent(int from, int to) => from != to && Routes.IsTransparent(from, to);
}
