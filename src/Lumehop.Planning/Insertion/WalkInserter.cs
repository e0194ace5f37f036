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
    private readonly float[] _backupEstimates = new float[Candidates.MostEntries];
    private readonly PriorityQueue<(Walk Working, Walk Backup), float> _priced = new();
    private readonly ulong[] _untried = new ulong[Candidates.MostEntries];
    private SwitchedPairFinder? _switched;

    public float SizeOf(int job, in InsertionPolicy policy) => policy.Pool.Of(instance, job).Size;

    public bool TryInsert(int job, in InsertionPolicy policy) =>
        TryInsertBelow(job, policy with { SlotLimit = solution.SlotsOfUse(policy.SlotLimit) });

    private bool TryInsertBelow(int job, in InsertionPolicy policy)
    {
        Candidates candidates = policy.Walks ?? policy.Pool.Of(instance, job);
        if (candidates.IsEmpty || policy.SlotLimit == 0)
            return false;

        // The cheapest chain may be impossible, such as a detour that meets itself. After a failure, a random walk is tried.
        bool mayEvict = policy.MayEvict;
        ulong walks = _failedLast[job] && mayEvict ? 1UL << random.Next(candidates.Entries.Length) : candidates.All;
        _chains.BeginMove(policy);
        bool lit = candidates.Backups is { } backups
            ? TryPair(job, candidates, backups, walks, policy)
            : _chains.TryLight(job, candidates, walks, ConnectionRole.Working);
        bool placed = lit && limits.TryAfford(job, mayEvict);
        if (!placed)
            solution.Remove(job);
        _failedLast[job] = mayEvict && !placed && !_failedLast[job];
        return placed;
    }

    /// <summary>The working walk is chosen for the pair that it makes, so that it never traps its backup.</summary>
    private bool TryPair(int job, Candidates candidates, ulong[] backups, ulong walks, in InsertionPolicy policy)
    {
        backups.CopyTo(_untried, 0);
        bool rolesAreAlike = !instance.Prices.UsesSwitches && !candidates.Entries[0].Walk.ModeSet.DiffersByRole;
        if (policy.Costs.PerSlotPrice > 0 && policy.MayEvict && rolesAreAlike)
            EstimateLazily(job, candidates.Entries, walks);
        else
            EstimateWalks(job, candidates.Entries, samples: policy.MayEvict && walks == candidates.All);
        if (instance.Prices.UsesSwitches)
            return TrySwitched(job, candidates.Entries, walks, policy);
        for (int tries = policy.MayEvict ? 1 : PairsToTry; tries > 0 && BestPair(walks) is var (working, backup, _); tries--)
        {
            if (TryApart(job, candidates, working, backup, policy.MayEvict))
                return true;
            solution.Remove(job);
        }

        return false;
    }

    /// <summary>Prices the pairs that look cheapest, and lights the cheapest of them.</summary>
    private bool TrySwitched(int job, Candidates.Entry[] entries, ulong walks, in InsertionPolicy policy)
    {
        _switched ??= new SwitchedPairFinder(instance, solution, limits, _chains);
        int tries = policy.MayEvict ? SwitchedPairsToPrice : PairsToTry;
        _priced.Clear();
        do
        {
            while (tries > 0 && _priced.Count < SwitchedPairsToPrice && BestPair(walks) is var (working, backup, estimate))
            {
                if (_priced.TryPeek(out _, out float least) && estimate >= least)
                    break;
                tries--;
                _untried[working] &= ~(1UL << backup);
                float price = _switched.Price(job, entries[working].Walk, entries[backup].Walk, policy);
                if (float.IsFinite(price))
                    _priced.Enqueue((entries[working].Walk, entries[backup].Walk), price);
            }

            if (!_priced.TryDequeue(out (Walk Working, Walk Backup) pair, out _))
                return false;
            if (_switched.TryLight(job, pair.Working, pair.Backup, policy))
                return true;
        }
        while (!policy.MayEvict);
        return false;
    }

    /// <summary>Lights one path and then the other. A walk that has no room even alone is not tried again.</summary>
    private bool TryApart(int job, Candidates candidates, int working, int backup, bool mayEvict)
    {
        if (!_chains.TryLight(job, candidates, 1UL << working, ConnectionRole.Working))
        {
            _estimates[working] = float.PositiveInfinity;
            if (!candidates.Entries[working].Walk.ModeSet.DiffersByRole)
                _backupEstimates[working] = float.PositiveInfinity;
            return false;
        }

        if (_chains.TryLight(job, candidates, _untried[working], ConnectionRole.Protection))
            return true;
        if (mayEvict)
            return false;

        // The working path may have taken the one regenerator or channel that would do for its backup.
        _untried[working] &= ~(1UL << backup);
        solution.Remove(job);
        if (_chains.TryLight(job, candidates, 1UL << backup, ConnectionRole.Protection))
            return _chains.TryLight(job, candidates, 1UL << working, ConnectionRole.Working);
        _estimates[backup] = _backupEstimates[backup] = float.PositiveInfinity;
        return false;
    }

    /// <summary>
    /// Guided prices rule out most walks unseen, so only those of the pair that looks best are estimated, until it stays so.
    /// </summary>
    private void EstimateLazily(int job, Candidates.Entry[] entries, ulong walks)
    {
        for (int index = 0; index < entries.Length; index++)
            _estimates[index] = _backupEstimates[index] = _chains.PriceWithoutEvictions(entries[index]);
        ulong known = 0;
        while (BestPair(walks) is var (working, backup, _) && (((1UL << working) | (1UL << backup)) & ~known) is var open and not 0)
        {
            int index = BitOperations.TrailingZeroCount(open);
            _estimates[index] = _backupEstimates[index] = _chains.Estimate(job, entries[index].Walk);
            known |= 1UL << index;
        }

        // The backup is chosen again once the working path is lit, from the walks that were worth a look.
        for (int index = 0; index < entries.Length; index++)
            _untried[index] &= known;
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

            // Only the price of its ends, or a fixed frequency, tells a backup from a working path.
            bool differs = instance.Prices.UsesSwitches && _chains.WeighsPrices && !skipped && float.IsFinite(_estimates[index]);
            differs |= !skipped && entries[index].Walk.ModeSet.DiffersByRole;
            _backupEstimates[index] = differs ? _chains.Estimate(job, entries[index].Walk, ConnectionRole.Protection) : _estimates[index];
        }
    }

    private (int Working, int Backup, float Estimate)? BestPair(ulong walks)
    {
        ((int, int, float)? best, float least) = (null, float.PositiveInfinity);
        for (; walks != 0; walks &= walks - 1)
        {
            int working = BitOperations.TrailingZeroCount(walks);
            for (ulong rest = _untried[working]; rest != 0; rest &= rest - 1)
            {
                int backup = BitOperations.TrailingZeroCount(rest);
                float price = _estimates[working] + _backupEstimates[backup];
                if (price < least)
                    (best, least) = ((working, backup, price), price);
            }
        }

        return best;
    }
}
