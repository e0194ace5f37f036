using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;

namespace Lumehop.Planning.Insertion;

/// <summary>Places a job on its cheapest chain of lightpaths or, if it is protected, on its cheapest pair of chains.</summary>
internal sealed class WalkInserter(Instance instance, Solution solution, ResourceLimits limits, CandidatePool candidatePool, SeededRandom random) : IJointPlacer
{
    private const int PairsToTry = 4;
    private const int WalksInSample = 24;
    private const float Unseen = 1e5f;

    private readonly ChainFinder _chains = new(instance, solution, limits);
    private readonly bool[] _failedLast = new bool[solution.JobCount];
    private readonly float[] _estimates = new float[Candidates.MostEntries];

    public CandidatePool CandidatePool { get; set; } = candidatePool;

    public InsertionCosts InsertionCosts { get; set; }

    public float SizeOf(int job) => CandidatePool.Candidates[instance.CommodityOfJob[job]].Size;

    public bool TryInsert(int job, bool mayEvict)
    {
        Candidates candidates = CandidatePool.Candidates[instance.CommodityOfJob[job]];
        if (candidates.IsEmpty || solution.Occupancy.Limit == 0)
            return false;

        // The cheapest chain may be one that cannot be had, such as a detour that meets itself. Chance gets round that.
        ulong walks = _failedLast[job] && mayEvict ? 1UL << random.Next(candidates.Entries.Length) : candidates.All;
        _chains.BeginMove(CandidatePool, InsertionCosts, mayEvict);
        bool placed = (candidates.Backups is { } backups ? TryPair(job, candidates, backups, walks, mayEvict) : _chains.TryLight(job, candidates, walks, ConnectionRole.Working)) && limits.TryAfford(job, mayEvict);
        if (!placed)
            solution.Remove(job);
        _failedLast[job] = mayEvict && !placed && !_failedLast[job];
        return placed;
    }

    /// <summary>The working walk is chosen for the pair that it makes, so that it never traps its backup.</summary>
    private bool TryPair(int job, Candidates candidates, ulong[] backups, ulong walks, bool mayEvict)
    {
        // A move that may evict always finds some pair, so a sample of the walks will do. The best come first in a menu.
        bool samples = mayEvict && walks == candidates.All && candidates.Entries.Length > WalksInSample;
        for (int index = 0; index < candidates.Entries.Length; index++)
        {
            bool skipped = samples && index >= WalksInSample / 2 && random.Next(candidates.Entries.Length) >= WalksInSample / 2;
            _estimates[index] = skipped ? Unseen : _chains.Estimate(job, candidates.Entries[index].Walk);
        }

        for (int tries = mayEvict ? 1 : PairsToTry; tries > 0 && BestPair(backups, walks) is ( >= 0 and var working, var backup); tries--)
        {
            // Behind a switch the cheapest mode may not suit the backup, which shows only when it fails.
            bool isRetry = mayEvict ? _failedLast[job] : tries < PairsToTry;
            Walk? binding = isRetry ? candidates.Entries[backup].Walk : null;
            if (_chains.TryLight(job, candidates, 1UL << working, ConnectionRole.Working, binding) && _chains.TryLight(job, candidates, backups[working], ConnectionRole.Protection))
                return true;
            solution.Remove(job);
            walks &= isRetry ? ~(1UL << working) : walks;
        }

        return false;
    }

    /// <summary>Of two walks that make a pair either way round, the earlier in the menu works, and the other protects.</summary>
    private (int Working, int Backup) BestPair(ulong[] backups, ulong walks)
    {
        ((int, int) best, float least) = ((-1, -1), float.PositiveInfinity);
        for (; walks != 0; walks &= walks - 1)
        {
            int working = BitOperations.TrailingZeroCount(walks);
            for (ulong rest = backups[working]; rest != 0; rest &= rest - 1)
            {
                float price = _estimates[working] + _estimates[BitOperations.TrailingZeroCount(rest)];
                if (price < least)
                    (best, least) = ((working, BitOperations.TrailingZeroCount(rest)), price);
            }
        }

        return best;
    }
}
