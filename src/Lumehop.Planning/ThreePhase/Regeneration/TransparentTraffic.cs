using Lumehop.Model;
using Lumehop.Planning.Assignment;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Regeneration;

/// <summary>The paper's transformed traffic matrix: the requests that phase 1 could route, cut at their regenerators.</summary>
/// <param name="Requests">Indices into the problem's requests.</param>
/// <param name="Legs">The legs of each of them.</param>
internal sealed record TransparentTraffic(ImmutableArray<int> Requests, ImmutableArray<ImmutableArray<Leg>> Legs)
{
    /// <exception cref="InvalidOperationException">The choice breaks the rules of <see cref="IRegeneratorSelector"/>.</exception>
    public static TransparentTraffic From(RegenerationTask task, RegeneratorChoice choice, CancellationToken giveUp = default)
    {
        if (choice.Sites.Count != task.Requests.Length)
            throw new InvalidOperationException("Phase 1 must return one entry for each request of its task.");
        Dictionary<string, ImmutableArray<int>?> sitesById = task.Requests
            .OrThrow(giveUp)
            .Zip(choice.Sites)
            .ToDictionary(pair => pair.First.Id, pair => pair.Second);
        RegeneratorLedger ledger = new(task.Problem);
        List<(int Request, ImmutableArray<Leg> Legs)> routed = [];
        foreach ((int index, Request request) in task.Problem.Requests.OrThrow(giveUp).Index())
        {
            if (sitesById.GetValueOrDefault(request.Id, ImmutableArray<int>.Empty) is not { } sites)
                continue;
            if (sites.Any(site => site < 0 || site >= task.Problem.Network.Nodes.Length) || !ledger.TryTake(sites))
                throw new InvalidOperationException($"Phase 1 regenerates '{request.Id}' where no regenerator is left.");
            (int From, int To)[] stretches = [.. sites.Prepend(request.From).Zip(sites.Append(request.To))];
            if (!stretches.All(stretch => task.IsTransparent(stretch.From, stretch.To)))
                throw new InvalidOperationException($"Phase 1 leaves '{request.Id}' with a stretch that is not transparent.");
            routed.Add((index, [.. stretches.Select(stretch => new Leg(task.Routes.Feasible(stretch.From, stretch.To)))]));
        }

        return new TransparentTraffic([.. routed.Select(entry => entry.Request)], [.. routed.Select(entry => entry.Legs)]);
    }
}
