using Lumehop.Model;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Solutions;

/// <summary>
/// What the jobs spend of one thing, and a cap on it. A job's excess is what it spends over the least that it could. Under a
/// cap the excess is a resource like a channel: a job that needs more than is spare evicts others that hold some.
/// </summary>
internal sealed class CappedResource(int jobs)
{
    public const long NoCap = long.MaxValue / 2;


    private readonly long[] _spent = new long[jobs + 1];
    private readonly long[] _least = [.. new long[jobs], NoCap];
    private readonly int[] _holders = new int[jobs];
    private readonly int[] _placeOfHolder = new int[jobs];
    private int _holderCount;
    private long _allowed = NoCap;

    public long Total { get; private set; }

    public long Excess { get; private set; }

    public bool IsCapped => _allowed < NoCap / 2;

    /// <summary>The excess that may still be taken. It is negative when the cap is passed.</summary>
    public long Spare => _allowed - Excess;

    /// <summary>The mean excess of the jobs that have any.</summary>
    public float UsualExcess => _holderCount == 0 ? 1 : (float)Excess / _holderCount;

    public long SpentBy(int job) => _spent[job];

    public long ExcessOf(int job) => Math.Max(0, _spent[job] - _least[job]);

    public void Add(int job, long amount) => Set(job, _spent[job] + amount, _least[job]);

    public void SetLeast(int job, long least) => Set(job, _spent[job], least);

    /// <summary>Caps the total, once every job with a least spend is placed. Returns false if even the least is too much.</summary>
    public bool TryCap(long total)
    {
        _allowed = total - _spent[^1];
        foreach (long least in _least.AsSpan(0, jobs))
            _allowed -= least;
        return _allowed >= 0;
    }

    /// <summary>
    /// The holder that gives up excess for the least weight, out of a sample; −1 if there is no other than the one to spare.
    /// </summary>
    public int LightestHolder(float[] weights, long needed, int spared, SeededRandom random)
    {
        (int lightest, float least) = (-1, float.PositiveInfinity);
        for (int draw = 0; draw < Math.Min(_holderCount, HoldersInSample); draw++)
        {
            int holder = _holders[_holderCount <= HoldersInSample ? draw : random.Next(_holderCount)];
            float rate = weights[holder] / Math.Min(ExcessOf(holder), needed);
            if (rate < least && holder != spared)
                (lightest, least) = (holder, rate);
        }

        return lightest;
    }

    private void Set(int job, long spent, long least)
    {
        long before = ExcessOf(job);
        Total += spent - _spent[job];
        (_spent[job], _least[job]) = (spent, least);
        long after = ExcessOf(job);
        Excess += after - before;
        if (before == 0 && after > 0)
        {
            _holders[_placeOfHolder[job] = _holderCount++] = job;
        }
        else if (before > 0 && after == 0)
        {
            int moved = _holders[_placeOfHolder[job]] = _holders[--_holderCount];
            _placeOfHolder[moved] = _placeOfHolder[job];
        }
    }
}
