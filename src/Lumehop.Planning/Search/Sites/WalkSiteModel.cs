using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Search.Sites;

/// <summary>Rates sites on the walks of a catalogue. It sees no new detours, but unlike the other models it knows protection and route rules.</summary>
internal sealed class WalkSiteModel : ISiteModel
{
    // Most walks pass none of the sites that a step changes, and their figure is remembered.
    private const int HopsInStep = 3;

    private readonly Instance _instance;
    private readonly bool _byPrice;
    private readonly (Candidates Candidates, int Jobs, Known?[] Known)[] _kinds;
    private readonly long _work;

    public WalkSiteModel(Instance instance, CandidatePool candidatePool, IEnumerable<int> kinds, bool byPrice)
    {
        (_instance, _byPrice) = (instance, byPrice);
        _kinds = [.. kinds.Select(kind => (candidatePool.Candidates[kind], instance.JobsOfCommodity[kind], new Known?[candidatePool.Candidates[kind].Entries.Length]))];
        _work = 1 + (_kinds.Sum(kind => kind.Candidates.Entries.Sum(entry => (long)entry.Walk.Hops)) / HopsInStep);
    }

    public long WorkToRate(int sites) => _work;

    public (long Stranded, double Regenerators) Rate(IReadOnlyList<int> sites)
    {
        bool[] open = new bool[_instance.Pools.Length];
        foreach (int site in sites)
            open[site] = true;
        Span<double> spends = stackalloc double[Candidates.MostEntries];
        (long stranded, double total) = (0, 0);
        foreach ((Candidates candidates, int jobs, Known?[] known) in _kinds)
        {
            double least = double.PositiveInfinity;
            for (int entry = 0; entry < known.Length; entry++)
                spends[entry] = SpendOf(candidates.Entries[entry].Walk, open, ref known[entry]);
            for (int entry = 0; entry < known.Length; entry++)
                least = spends[entry] < least ? Math.Min(least, spends[entry] + candidates.LeastBackup(entry, spends)) : least;
            (stranded, total) = double.IsFinite(least) ? (stranded, total + (jobs * least)) : (stranded + jobs, total + (jobs * (_byPrice ? InRegenerators(candidates.LeastPrice) : candidates.FewestRegenerators)));
        }

        return (stranded, total);
    }

    private double InRegenerators(long price) => (double)price / Math.Max(_instance.Prices.Regenerator, _instance.Prices.Step);

    /// <param name="known">Any thread may replace it, since it only ever saves work.</param>
    private double SpendOf(Walk walk, bool[] open, ref Known? known)
    {
        ulong passed = 0;
        for (int position = 1; position < walk.Hops; position++)
            passed = (3 * passed) + (open[walk.NodeAt(position)] ? 1UL : 0);
        if (known is { } last && last.SitesPassed == passed)
            return last.Spend;
        int joints = walk.FewestJoints(open);
        double spend = joints < 0 ? double.PositiveInfinity : _byPrice ? InRegenerators(walk.LeastPrice(open, _instance.Prices)) : joints * walk.ModeSet.Carriers;
        known = new Known(passed, spend);
        return spend;
    }

    private sealed record Known(ulong SitesPassed, double Spend);
}
