using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;
using static Lumehop.Planning.Instances.SearchParameters;

namespace Lumehop.Planning.Search.Sites;

/// <summary>Rates sites on the walks of a pool. It sees no new detours, but it alone knows protection and route rules.</summary>
internal sealed class WalkSiteModel : ISiteModel
{
    private readonly Instance _instance;
    private readonly bool _byPrice;
    private readonly (Candidates Candidates, int Jobs, Known?[] Known)[] _commodities;
    private readonly long _work;

    public WalkSiteModel(Instance instance, CandidatePool pool, IEnumerable<int> commodities, bool byPrice)
    {
        (_instance, _byPrice) = (instance, byPrice);
        _commodities =
        [
            .. from commodity in commodities
               let candidates = pool.Candidates[commodity]
               select (candidates, instance.JobsOfCommodity[commodity], new Known?[candidates.Entries.Length]),
        ];
        long hops = _commodities.Sum(commodity => commodity.Candidates.Entries.Sum(entry => (long)entry.Walk.Hops));
        _work = 1 + (hops / HopsPerSiteModelStep);
    }

    public long WorkToRate(int sites) => _work;

    public (long Stranded, double Regenerators) Rate(IReadOnlyList<int> sites)
    {
        bool[] open = new bool[_instance.Pools.Length];
        foreach (int site in sites)
            open[site] = true;
        Span<double> spends = stackalloc double[Candidates.MostEntries];
        (long stranded, double total) = (0, 0);
        foreach ((Candidates candidates, int jobs, Known?[] known) in _commodities)
        {
            double least = double.PositiveInfinity;
            for (int entry = 0; entry < known.Length; entry++)
                spends[entry] = SpendOf(candidates.Entries[entry].Walk, open, ref known[entry]);
            for (int entry = 0; entry < known.Length; entry++)
                least = spends[entry] < least ? Math.Min(least, spends[entry] + candidates.LeastBackup(entry, spends)) : least;
            if (!double.IsFinite(least))
            {
                stranded += jobs;
                least = _byPrice ? InRegenerators(candidates.LeastPrice) : candidates.FewestRegenerators;
            }

            total += jobs * least;
        }

        return (stranded, total);
    }

    private double InRegenerators(long price) => (double)price / _instance.Prices.RegeneratorOrStep;

    /// <param name="known">Any thread may replace it, since it only ever saves work.</param>
    private double SpendOf(Walk walk, bool[] open, ref Known? known)
    {
        ulong passed = 0;
        for (int position = 1; position < walk.Hops; position++)
            passed = (3 * passed) + (open[walk.NodeAt(position)] ? 1UL : 0);
        if (known is { } last && last.SitesPassed == passed)
            return last.Spend;

        int joints = walk.FewestJoints(open);
        double spend = double.PositiveInfinity;
        if (joints >= 0)
            spend = _byPrice ? InRegenerators(walk.LeastPrice(open, _instance.Prices)) : joints * walk.ModeSet.Carriers;
        known = new Known(passed, spend);
        return spend;
    }

    /// <param name="SitesPassed">A hash of the positions on the walk that were open sites.</param>
    private sealed record Known(ulong SitesPassed, double Spend);
}
