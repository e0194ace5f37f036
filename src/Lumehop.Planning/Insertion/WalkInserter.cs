using System.Numerics;
using Lumehop.Model;
using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Insertion;

/// <summary>Places a job on its cheapest chain of lightpaths or, if it is protected, on its cheapest pair of chains.</summary>
internal sealed class WalkInserter(Instance instance, Solution solution, ResourceLimits limits, SeededRandom random) : IInserter
{
    private readonly ChainFinder _chains = new(instance, solution, limits);
    private readonly bool[] _failedLast = new bool[solution.JobCount];
    private readonly float[] _estimates = new float[Candidates.MostEntries];

    public float SizeOf(int job, in InsertionPolicy policy) => policy.Pool.Of(instance, job).Size;

    public bool TryInsert(int job, in InsertionPolicy policy)
    {
        Candidates candidates = policy.Pool.Of(instance, job);
        if (candidates.IsEmpty || policy.SlotLimit == 0)
            return false;

        // The cheapest chain may be impossible, such as a detour that meets itself. After a failure, a random walk is tried.
        bool mayEvict = policy.MayEvict;
        ulong walks = _failedLast[job] && mayEvict ? 1UL << random.Next(candidates.Entries.Length) : candidates.All;
        _chains.BeginMove(policy);
        bool lit = candidates.Backups is { } backups
            ? TryPair(job, candidates, backups, walks, mayEvict)
            : _chains.TryLight(job, candidates, walks, ConnectionRole.Working);
        bool placed = lit && limits.TryAfford(job, mayEvict);
        if (!placed)
            solution.Remove(job);
        _failedLast[job] = mayEvict && !placed && !_failedLast[job];
        return placed;
    }

    /// <summary>The working walk is chosen for the pair that it makes, so that it never traps its backup.</summary>
    private bool TryPair(int job, Candidates candidates, ulong[] backups, ulong walks, bool mayEvict)
    {
        EstimateWalks(job, candidates.Entries, samples: mayEvict && walks == candidates.All);
        for (int tries = mayEvict ? 1 : PairsToTry; tries > 0; tries--)
        {
            (int working, int backup) = BestPair(backups, walks);
            if (working < 0)
                break;

            // Behind a switch the cheapest mode may not suit the backup, which shows only when it fails.
            bool isRetry = mayEvict ? _failedLast[job] : tries < PairsToTry;
            Walk? binding = isRetry ? candidates.Entries[backup].Walk : null;
            bool worksLit = _chains.TryLight(job, candidates, 1UL << working, ConnectionRole.Working, binding);
            if (worksLit && _chains.TryLight(job, candidates, backups[working], ConnectionRole.Protection))
                return true;
            solution.Remove(job);
            if (isRetry)
                walks &= ~(1UL << working);
        }

        return false;
    }

    /// <summary>A sample holds the first walks, which are the best, and a random choice of the others.</summary>
    private void EstimateWalks(int job, Candidates.Entry[] entries, bool samples)
    {
        const int Half = WalksInPairSample / 2;
        samples &= entries.Length > WalksInPairSample;
        for (int index = 0; index < entries.Length; index++)
        {
            bool skipped = samples && index >= Half && random.Next(entries.Length) >= Half;
            _estimates[index] = skipped ? UnsampledWalkCost : _chains.Estimate(job, entries[index].Walk);
        }
    }

    /// <summary>Of two walks that make a pair either way round, the earlier candidate works, and the other protects.</summary>
    private (int Working, int Backup) BestPair(ulong[] backups, ulong walks)
    {
        ((int, int) best, float least) = ((-1, -1), float.PositiveInfinity);
        for (; walks != 0; walks &= walks - 1)
        {
            int working = BitOperations.TrailingZeroCount(walks);
            for (ulong rest = backups[working]; rest != 0; rest &= rest - 1)
            {
                int backup = BitOperations.TrailingZeroCount(rest);
                float price = _estimates[working] + _estimates[backup];
                if (price < least)
                    (best, least) = ((working, backup), price);
            }
        }

        return best;
    }
}
