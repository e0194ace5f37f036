using Lumehop.Model;
using Lumehop.Planning.Insertion;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Regeneration.Ilp;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Assignment;

/// <summary>Places a connection whose regenerators are given: each leg in turn, on its cheapest candidate route and channel.</summary>
internal sealed class LegInserter : IInserter
{
    private const float DearerMode = 5;

    private readonly Candidate[][][] _legsOfJob;
    private readonly float _pricePerHop;

    /// <param name="pricePerHop">What a hop weighs against an eviction. At 0, the first candidate that fits is taken.</param>
    public LegInserter(AssignmentTask task, float pricePerHop)
    {
        PhysicalLayer physical = new(task.Problem, task.Quality);
        Solution = new Solution(physical, task.Wavelengths, task.Connections.Length, task.Established.Select(lit => lit.ToRouted()));
        _pricePerHop = pricePerHop;
        IEnumerable<Candidate> Prepare(Leg leg, ModeSet? modeSet) => modeSet is null
            ? leg.Candidates.Select(route => new Candidate(route.Fibres, physical.BudgetsOf(route.Fibres.AsSpan()), Option: null))
            : leg.Candidates.SelectMany(route => modeSet.OptionsOn(route.Fibres.AsSpan()).Select(option => new Candidate(route.Fibres, default, option))).OrderBy(candidate => candidate.Option?.Format.EndPrice);
        _legsOfJob = [.. task.Connections.Select((legs, job) => legs.Select(leg => Prepare(leg, task.ModeSets?[job]).ToArray()).ToArray())];
    }

    public Solution Solution { get; }

    public float SizeOf(int job)
    {
        int hops = 0;
        foreach (Candidate[] candidates in _legsOfJob[job])
            hops += candidates.Length > 0 ? candidates[0].Fibres.Length : 0;
        return hops;
    }

    public bool TryInsert(int job, bool mayEvict)
    {
        foreach (Candidate[] candidates in _legsOfJob[job])
        {
            if (!TryPlaceLeg(job, candidates, mayEvict ? float.PositiveInfinity : ChannelChooser.LeastWeight))
            {
                Solution.Remove(job);
                return false;
            }
        }

        return true;
    }

    public IReadOnlyList<ImmutableArray<LitRoute>?> Result() =>
        [.. Enumerable.Range(0, Solution.JobCount).Select(job => Solution[job].IsEmpty ? (ImmutableArray<LitRoute>?)null : [.. Solution[job].ToRoutedLightpaths(Solution.PhysicalLayer.Network).Select(LitRoute.From)])];

    private bool TryPlaceLeg(int job, Candidate[] candidates, float mostEvicted)
    {
        (Candidate? best, int bestSlot, float bestPrice) = (null, 0, float.PositiveInfinity);
        foreach (Candidate candidate in candidates)
        {
            // A dearer transceiver is only for when the cheapest finds no room.
            float hopPrice = (_pricePerHop * candidate.Fibres.Length) + (candidate.Option?.Format.EndPrice > candidates[0].Option?.Format.EndPrice ? DearerMode : 0);
            if (hopPrice >= bestPrice)
                continue;
            Channel channel = Solution.Channels.Choose(candidate.Segment, job, Math.Min(mostEvicted, bestPrice - hopPrice));
            if (channel.Exists)
                (best, bestSlot, bestPrice) = (candidate, channel.Slot, hopPrice + channel.Price);
        }

        if (best is not null)
            Solution.Place(job, best.Segment, bestSlot, new Outlay(best.Option?.Format, Price: 0, Regenerators: 0));
        return best is not null;
    }

    private sealed record Candidate(ImmutableArray<int> Fibres, NoiseBudgets Budgets, FeasibleFormat? Option)
    {
        public Segment Segment => new(Fibres.AsSpan(), Budgets, Option?.Format.Width ?? 1, Option?.Starts);
    }
}
