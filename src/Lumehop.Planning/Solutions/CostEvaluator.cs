using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Solutions;

/// <summary>The search's only account of what sites and spare regenerators do to the cost, and of a solution's totals.</summary>
internal sealed class CostEvaluator(Instance instance)
{
    private readonly PriceTable _prices = instance.Prices;
    private readonly int[] _installed = instance.Live.Installed;

    public Score Evaluate(Solution solution)
    {
        ResourceUsage usage = solution.Usage;
        return new Score(solution.Missing, solution.TopSlot, (int)usage.Regenerators.Total, usage.Sites, CostOf(solution))
        {
            Moves = (int)usage.Moves.Total,
        };
    }

    public long CostOf(Solution solution)
    {
        long cost = solution.Usage.Price.Total - SavedBySpares(solution);
        foreach (int site in solution.Usage.SitesInUse)
            cost += PriceToOpen(site);
        return cost;
    }

    /// <summary>A solution together with further jobs that were placed round it. What is blocked is that of the first.</summary>
    public Score Evaluate(Solution solution, Solution added)
    {
        Score score = Evaluate(solution);
        (int sites, long cost) = (score.Sites, score.Cost + added.Usage.Price.Total);
        for (int node = 0; node < _installed.Length; node++)
        {
            (int before, int more) = (solution.Usage.UsersAt(node).Length, added.Usage.UsersAt(node).Length);
            if (before == 0 && more > 0)
            {
                sites++;
                cost += PriceToOpen(node);
            }

            cost -= (InstalledInUse(node, before + more) - InstalledInUse(node, before)) * _prices.Regenerator;
        }

        return new Score(score.Blocked, added.TopSlot, score.Regenerators + (int)added.Usage.Regenerators.Total, sites, cost);
    }

    public long PriceToOpen(bool[] sites)
    {
        long price = 0;
        for (int node = 0; node < sites.Length; node++)
            price += sites[node] ? PriceToOpen(node) : 0;
        return price;
    }

    /// <summary>The price of the spare regenerators in use. Lightpaths are priced net of stock, and as if there were no spares.</summary>
    public long SavedBySpares(Solution solution)
    {
        if (!instance.HasInstalled)
            return 0;
        long spares = -solution.Usage.Regenerators.SpentBy(solution.EstablishedJob);
        for (int node = 0; node < _installed.Length; node++)
        {
            int fromStock = solution.Usage.Stock?.RegeneratorsServedAt(node) ?? 0;
            spares += InstalledInUse(node, solution.Usage.UsersAt(node).Length - fromStock);
        }

        return spares * _prices.Regenerator;
    }

    public long PriceToOpen(int node) => instance.Live.IsOpen[node] ? 0 : _prices.SiteAt(node);

    private int InstalledInUse(int node, int regenerators) => Math.Min(_installed[node], regenerators);
}
