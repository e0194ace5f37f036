using Lumehop.Model;
using Lumehop.Planning.Modes;
using Lumehop.Planning.Search;

namespace Lumehop.Planning.Joint;

/// <summary>The figures of a layout. What is blocked counts by its worth, and the cost is in the units of the <see cref="Tariff"/>.</summary>
internal readonly record struct Score(long Blocked, int Wavelengths, int Regenerators, int Sites, long Cost)
{
    public long this[Objective objective] => objective switch
    {
        Objective.Wavelengths => Wavelengths,
        Objective.Regenerators => Regenerators,
        Objective.Sites => Sites,
        _ => Cost,
    };

    public static Score Of(Layout layout, Workload workload)
    {
        Ledger ledger = layout.Ledger;
        int newSites = ledger.Sites;
        for (int node = 0; workload.HasInstalled && node < workload.Pools.Length; node++)
            newSites -= workload.Live.Installed[node] > 0 && !ledger.UsersAt(node).IsEmpty ? 1 : 0;
        return new Score(layout.Missing, layout.TopSlot, (int)ledger.Regenerators.Total, ledger.Sites, ledger.Price.Total + (newSites * workload.Tariff.Site) - SavedBySpares(layout, workload));
    }

    public static long SavedBySpares(Layout layout, Workload workload)
    {
        long used = workload.HasInstalled ? -layout.Ledger.Regenerators.SpentBy(layout.JobCount) : 0;
        for (int node = 0; workload.HasInstalled && node < workload.Pools.Length; node++)
            used += Math.Min(workload.Live.Installed[node], layout.Ledger.UsersAt(node).Length);
        return used * workload.Tariff.Regenerator;
    }
}
