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

    /// <summary>This score of a layout, with the equipment that an annex adds to it. What is blocked stays as it is.</summary>
    public Score Plus(Annex annex, Layout layout)
    {
        (Ledger added, Workload workload, int sites, long cost) = (annex.Layout.Ledger, annex.Workload, Sites, Cost + annex.Layout.Ledger.Price.Total);
        for (int node = 0; node < workload.Pools.Length; node++)
        {
            (int before, int more, int installed) = (layout.Ledger.UsersAt(node).Length, added.UsersAt(node).Length, workload.Live.Installed[node]);
            bool opens = before == 0 && more > 0;
            sites += opens ? 1 : 0;
            cost += (opens && installed == 0 ? workload.Tariff.Site : 0) - (Math.Clamp(installed - before, 0, more) * workload.Tariff.Regenerator);
        }

        return new Score(Blocked, annex.Layout.TopSlot, Regenerators + (int)added.Regenerators.Total, sites, cost);
    }

    public static long SavedBySpares(Layout layout, Workload workload)
    {
        long used = workload.HasInstalled ? -layout.Ledger.Regenerators.SpentBy(layout.JobCount) : 0;
        for (int node = 0; workload.HasInstalled && node < workload.Pools.Length; node++)
            used += Math.Min(workload.Live.Installed[node], layout.Ledger.UsersAt(node).Length);
        return used * workload.Tariff.Regenerator;
    }
}
