using Lumehop.Planning.Insertion;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>The figures of a layout. What is blocked counts by its worth, and the cost is in the units of the <see cref="PriceTable"/>.</summary>
internal readonly record struct Score(long Blocked, int Wavelengths, int Regenerators, int Sites, long Cost)
{
    public long this[Objective objective] => objective switch
    {
        Objective.Wavelengths => Wavelengths,
        Objective.Regenerators => Regenerators,
        Objective.Sites => Sites,
        _ => Cost,
    };

    public static Score Of(Solution solution, Instance instance)
    {
        ResourceUsage ledger = solution.Usage;
        int newSites = ledger.Sites;
        for (int node = 0; instance.HasInstalled && node < instance.Pools.Length; node++)
            newSites -= instance.Live.Installed[node] > 0 && !ledger.UsersAt(node).IsEmpty ? 1 : 0;
        return new Score(solution.Missing, solution.TopSlot, (int)ledger.Regenerators.Total, ledger.Sites, ledger.Price.Total + (newSites * instance.Prices.Site) - SavedBySpares(solution, instance));
    }

    /// <summary>This score of a layout, with the equipment that an annex adds to it. What is blocked stays as it is.</summary>
    public Score Plus(ResidualProblem residual, Solution solution)
    {
        (ResourceUsage added, Instance instance, int sites, long cost) = (residual.Solution.Usage, residual.Instance, Sites, Cost + residual.Solution.Usage.Price.Total);
        for (int node = 0; node < instance.Pools.Length; node++)
        {
            (int before, int more, int installed) = (solution.Usage.UsersAt(node).Length, added.UsersAt(node).Length, instance.Live.Installed[node]);
            bool opens = before == 0 && more > 0;
            sites += opens ? 1 : 0;
            cost += (opens && installed == 0 ? instance.Prices.Site : 0) - (Math.Clamp(installed - before, 0, more) * instance.Prices.Regenerator);
        }

        return new Score(Blocked, residual.Solution.TopSlot, Regenerators + (int)added.Regenerators.Total, sites, cost);
    }

    public static long SavedBySpares(Solution solution, Instance instance)
    {
        long used = instance.HasInstalled ? -solution.Usage.Regenerators.SpentBy(solution.JobCount) : 0;
        for (int node = 0; instance.HasInstalled && node < instance.Pools.Length; node++)
            used += Math.Min(instance.Live.Installed[node], solution.Usage.UsersAt(node).Length);
        return used * instance.Prices.Regenerator;
    }
}
