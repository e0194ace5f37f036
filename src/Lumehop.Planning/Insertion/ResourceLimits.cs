using Lumehop.Model;
using Lumehop.Planning.Solutions;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Insertion;

/// <summary>Keeps a solution within the regenerator pools and the caps on resources, and says what that costs in evictions.</summary>
internal sealed class ResourceLimits(Solution solution, int[] pools, SeededRandom random)
{
    private readonly ResourceUsage _usage = solution.Usage;

    public float PriceOfRegeneratorsAt(int node, int count, bool mayEvict)
    {
        if (_usage.UsersAt(node).Length <= pools[node] - count)
            return 0;
        int user = mayEvict && count <= pools[node] ? LightestUser(node, spared: -1) : -1;
        return user >= 0 ? solution.Weights[user] : float.PositiveInfinity;
    }

    /// <summary>The weight that is evicted for each unit spent. It is less while some is spare.</summary>
    /// <param name="step">The smallest amount that matters.</param>
    public float RateOf(CappedResource resource, long step = 1)
    {
        if (!resource.IsCapped)
            return 0;
        int holder = resource.LightestHolder(solution.Weights, needed: long.MaxValue, spared: -1, random);
        if (holder < 0)
            return resource.Spare >= step ? 1f / resource.Spare : ProhibitiveWeight / step;
        float usual = resource.UsualExcess;
        float weightPerUnit = solution.Weights[holder] / Math.Max(step, Math.Min(resource.ExcessOf(holder), usual));
        return weightPerUnit / (1 + (2 * Math.Max(0, resource.Spare) / usual));
    }

    /// <summary>Evicts others until the job that was just placed is within the pools and caps. Returns false if it cannot be.</summary>
    public bool TryAfford(int job, bool mayEvict) =>
        TryKeepPools(job, mayEvict) && (mayEvict ? TryMeetCaps(job) : _usage.Regenerators.Spare >= 0 && _usage.Price.Spare >= 0);

    public bool TryKeepPools(int job, bool mayEvict)
    {
        Placement placement = solution[job];
        foreach (ref PlacedLightpath lightpath in placement.Lightpaths)
        {
            int node = solution.SourceOf(placement, lightpath);
            while (lightpath.Outlay.Regenerators > 0 && _usage.UsersAt(node).Length > pools[node])
            {
                if (!mayEvict || LightestUser(node, job) is not (>= 0 and var user))
                    return false;
                solution.Evict(user);
            }
        }

        return true;
    }

    public bool TryMeetCaps(int spared) => TryMeetCap(_usage.Regenerators, spared) && TryMeetCap(_usage.Price, spared);

    private bool TryMeetCap(CappedResource resource, int spared)
    {
        if (spared >= 0 && resource.ExcessOf(spared) > resource.Excess + resource.Spare)
            return false;
        while (resource.Spare < 0)
        {
            int holder = resource.LightestHolder(solution.Weights, -resource.Spare, spared, random);
            if (holder < 0)
                return false;
            solution.Evict(holder);
        }

        return true;
    }

    private int LightestUser(int node, int spared)
    {
        (int lightest, float least) = (-1, float.PositiveInfinity);
        foreach (int user in _usage.UsersAt(node))
        {
            if (solution.Weights[user] < least && user != spared)
                (lightest, least) = (user, solution.Weights[user]);
        }

        return lightest;
    }
}
