using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Assignment;

/// <summary>Places a connection whose regenerators are given: each leg in turn, on its cheapest candidate route and channel.</summary>
internal sealed class LegInserter : IInserter
{
    // A dearer transceiver is only for when the cheapest finds no room.
    private const float DearerModeCost = 5;

    private readonly Candidate[][][] _legsOfJob;

    public LegInserter(AssignmentTask task)
    {
        PhysicalLayer physical = new(task.Problem, task.Quality);
        Solution = new Solution(physical, task.Wavelengths, task.Connections.Length, task.Established.Select(lit => lit.ToRouted()));
        Candidate[][] Prepare(ImmutableArray<Leg> legs, int job) => [.. legs.Select(leg => CandidatesOf(leg, task.ModeSets?[job]))];

        // After an abort nothing more is inserted. A leg with no candidates makes sure of that.
        Candidate[][] none = [[]];
        _legsOfJob = [.. task.Connections.Select((legs, job) => task.Abort.IsCancellationRequested ? none : Prepare(legs, job))];
    }

    public Solution Solution { get; }

    /// <param name="perHop">What a hop weighs against an eviction. At 0, the first candidate that fits is taken.</param>
    public InsertionPolicy PolicyWith(float perHop) => new(InsertionCosts.ByHops(perHop), CandidatePool.Empty, Solution.Occupancy.Capacity);

    public float SizeOf(int job, in InsertionPolicy policy)
    {
        int hops = 0;
        foreach (Candidate[] candidates in _legsOfJob[job])
            hops += candidates.Length > 0 ? candidates[0].Fibres.Length : 0;
        return hops;
    }

    public bool TryInsert(int job, in InsertionPolicy policy)
    {
        foreach (Candidate[] candidates in _legsOfJob[job])
        {
            if (!TryPlaceLeg(job, candidates, policy))
            {
                Solution.Remove(job);
                return false;
            }
        }

        return true;
    }

    public IReadOnlyList<ImmutableArray<LitRoute>?> Result() => [.. Enumerable.Range(0, Solution.JobCount).Select(ChainOf)];

    private ImmutableArray<LitRoute>? ChainOf(int job) =>
        Solution[job].IsEmpty ? null : [.. Solution[job].ToRoutedLightpaths(Solution.PhysicalLayer.Network).Select(LitRoute.From)];

    private Candidate[] CandidatesOf(Leg leg, ModeSet? modes)
    {
        IEnumerable<ImmutableArray<int>> routes = leg.Candidates.Select(route => route.Fibres);
        if (modes is null)
            return [.. routes.Select(fibres => new Candidate(fibres, Solution.PhysicalLayer.BudgetsOf(fibres.AsSpan()), Option: null))];
        return
        [
            .. from fibres in routes
               from option in modes.OptionsOn(fibres.AsSpan())
               orderby option.Format.EndPrice
               select new Candidate(fibres, default, option),
        ];
    }

    private bool TryPlaceLeg(int job, Candidate[] candidates, in InsertionPolicy policy)
    {
        float mostEvicted = policy.MayEvict ? float.PositiveInfinity : ChannelChooser.LeastWeight;
        (Candidate? best, int bestSlot, float bestPrice) = (null, 0, float.PositiveInfinity);
        foreach (Candidate candidate in candidates)
        {
            bool isDearer = candidate.Option?.Format.EndPrice > candidates[0].Option?.Format.EndPrice;
            float price = (policy.Costs.PerHop * candidate.Fibres.Length) + (isDearer ? DearerModeCost : 0);
            if (price >= bestPrice)
                continue;
            Channel channel = Solution.Channels.Choose(candidate.Segment, job, Math.Min(mostEvicted, bestPrice - price), policy.SlotLimit);
            if (channel.Exists)
                (best, bestSlot, bestPrice) = (candidate, channel.Slot, price + channel.Price);
        }

        if (best is not null)
            Solution.Place(job, best.Segment, bestSlot, new Outlay(best.Option?.Format, Price: 0, Regenerators: 0));
        return best is not null;
    }

    private sealed record Candidate(ImmutableArray<int> Fibres, NoiseBudgets Budgets, FeasibleFormat? Option)
    {
        public Segment Segment =>
            new(Fibres.AsSpan(), Budgets, Option?.Format.Width ?? 1, Option?.Starts) { Halves = Option?.Format.Halves ?? default };
    }
}
