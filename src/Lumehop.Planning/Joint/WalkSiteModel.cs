using Lumehop.Planning.Walks;

namespace Lumehop.Planning.Joint;

/// <summary>Rates sites on the walks of a catalogue. It sees no new detours, but unlike the other models it knows protection and route rules.</summary>
internal sealed class WalkSiteModel : ISiteModel
{
    // Most walks pass none of the sites that a step changes, and their figure is remembered.
    private const int HopsInStep = 3;

    private readonly Workload _workload;
    private readonly bool _byPrice;
    private readonly (Menu Menu, int Jobs, Known?[] Known)[] _kinds;
    private readonly long _work;

    public WalkSiteModel(Workload workload, Catalogue catalogue, IEnumerable<int> kinds, bool byPrice)
    {
        (_workload, _byPrice) = (workload, byPrice);
        _kinds = [.. kinds.Select(kind => (catalogue.Menus[kind], workload.JobsOfKind[kind], new Known?[catalogue.Menus[kind].Entries.Length]))];
        _work = 1 + (_kinds.Sum(kind => kind.Menu.Entries.Sum(entry => (long)entry.Walk.Hops)) / HopsInStep);
    }

    public long WorkToRate(int sites) => _work;

    public (long Stranded, double Regenerators) Rate(IReadOnlyList<int> sites)
    {
        bool[] open = new bool[_workload.Pools.Length];
        foreach (int site in sites)
            open[site] = true;
        Span<double> spends = stackalloc double[Menu.MostEntries];
        (long stranded, double total) = (0, 0);
        foreach ((Menu menu, int jobs, Known?[] known) in _kinds)
        {
            double least = double.PositiveInfinity;
            for (int entry = 0; entry < known.Length; entry++)
                spends[entry] = SpendOf(menu.Entries[entry].Walk, open, ref known[entry]);
            for (int entry = 0; entry < known.Length; entry++)
                least = spends[entry] < least ? Math.Min(least, spends[entry] + menu.LeastBackup(entry, spends)) : least;
            (stranded, total) = double.IsFinite(least) ? (stranded, total + (jobs * least)) : (stranded + jobs, total + (jobs * (_byPrice ? InRegenerators(menu.LeastPrice) : menu.FewestRegenerators)));
        }

        return (stranded, total);
    }

    private double InRegenerators(long price) => (double)price / Math.Max(_workload.Tariff.Regenerator, _workload.Tariff.Step);

    /// <param name="known">Any thread may replace it, since it only ever saves work.</param>
    private double SpendOf(Walk walk, bool[] open, ref Known? known)
    {
        ulong passed = 0;
        for (int position = 1; position < walk.Hops; position++)
            passed = (3 * passed) + (open[walk.NodeAt(position)] ? 1UL : 0);
        if (known is { } last && last.SitesPassed == passed)
            return last.Spend;
        int joints = walk.FewestJoints(open);
        double spend = joints < 0 ? double.PositiveInfinity : _byPrice ? InRegenerators(walk.LeastPrice(open, _workload.Tariff)) : joints * walk.Rig.Carriers;
        known = new Known(passed, spend);
        return spend;
    }

    private sealed record Known(ulong SitesPassed, double Spend);
}
