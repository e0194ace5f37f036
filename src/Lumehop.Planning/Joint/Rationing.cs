using Lumehop.Model;
using Lumehop.Planning.Search;

namespace Lumehop.Planning.Joint;

/// <summary>Keeps a layout within the pools and the caps of its ledger, and says what that costs in evictions.</summary>
internal sealed class Rationing(Layout layout, int[] pools, SeededRandom random)
{
    // Stands for "impossible". A rate also applies to the least spend, so a higher one would round the weights away.
    private const float ProhibitiveWeight = 300;

    private readonly Ledger _ledger = layout.Ledger;

    public float PriceOfRegeneratorsAt(int node, int count, bool mayEvict)
    {
        if (_ledger.UsersAt(node).Length <= pools[node] - count)
            return 0;
        return mayEvict && count <= pools[node] && LightestUser(node, spared: -1) is >= 0 and var user ? layout.Weights[user] : float.PositiveInfinity;
    }

    /// <summary>The weight that is evicted for each unit spent. It is less while some is spare.</summary>
    /// <param name="step">The smallest amount that matters.</param>
    public float RateOf(Account account, long step = 1)
    {
        if (!account.IsCapped)
            return 0;
        int holder = account.LightestHolder(layout.Weights, needed: long.MaxValue, spared: -1, random);
        if (holder < 0)
            return account.Spare >= step ? 1f / account.Spare : ProhibitiveWeight / step;
        float usual = account.UsualExcess;
        return layout.Weights[holder] / Math.Max(step, Math.Min(account.ExcessOf(holder), usual)) / (1 + (2 * Math.Max(0, account.Spare) / usual));
    }

    /// <summary>Evicts others until the job that was just placed is within the pools and caps. Returns false if it cannot be.</summary>
    public bool TryAfford(int job, bool mayEvict)
    {
        Placement placement = layout[job];
        foreach (ref Piece piece in placement.Pieces)
        {
            int node = layout.Medium.From[placement.FibresOf(piece)[0]];
            while (piece.Outlay.Regenerators > 0 && _ledger.UsersAt(node).Length > pools[node])
            {
                if (!mayEvict || LightestUser(node, job) is not (>= 0 and var user))
                    return false;
                layout.Evict(user);
            }
        }

        return mayEvict ? TryMeetCaps(job) : _ledger.Regenerators.Spare >= 0 && _ledger.Price.Spare >= 0;
    }

    public bool TryMeetCaps(int spared) => TryMeetCap(_ledger.Regenerators, spared) && TryMeetCap(_ledger.Price, spared);

    private bool TryMeetCap(Account account, int spared)
    {
        if (spared >= 0 && account.ExcessOf(spared) > account.Excess + account.Spare)
            return false;
        while (account.Spare < 0)
        {
            int holder = account.LightestHolder(layout.Weights, -account.Spare, spared, random);
            if (holder < 0)
                return false;
            layout.Evict(holder);
        }

        return true;
    }

    private int LightestUser(int node, int spared)
    {
        (int lightest, float least) = (-1, float.PositiveInfinity);
        foreach (int user in _ledger.UsersAt(node))
        {
            if (layout.Weights[user] < least && user != spared)
                (lightest, least) = (user, layout.Weights[user]);
        }

        return lightest;
    }
}
