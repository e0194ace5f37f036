using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>Counts the regenerators that are installed, in use or not.</summary>
internal static class SpareRegenerators
{
    /// <summary>By node, those that stand unused after a plan: what is left of its pools, or of its own spares.</summary>
    public static Dictionary<string, int> LeftBy(Plan plan)
    {
        Problem problem = Moves.AsNew(plan).Problem;
        (ProblemSettings settings, StockUse stock) = (problem.Settings, StockUse.Of(plan));
        Dictionary<string, int> usedInAll = UsedBy(plan.Connections), usedBefore = UsedBy(problem.Live), unused = [];
        foreach ((string node, int pool) in settings.RegeneratorPools ?? ImmutableSortedDictionary<string, int>.Empty)
            unused[node] = pool - usedInAll.GetValueOrDefault(node) - InStockAt(problem, stock, node);
        foreach ((string node, int spares) in settings.SpareRegenerators)
        {
            int added = usedInAll.GetValueOrDefault(node) - usedBefore.GetValueOrDefault(node);
            int left = Math.Max(0, spares - added) + stock.SparesKept.GetValueOrDefault(node);
            unused[node] = Math.Max(unused.GetValueOrDefault(node), left);
        }

        return unused.Where(site => site.Value > 0).ToDictionary();
    }

    public static Dictionary<string, int> UsedBy(IEnumerable<Connection> circuits) => circuits
        .SelectMany(circuit => circuit.Joints)
        .AggregateBy(joint => joint.Node, 0, (sum, joint) => sum + joint.Regenerators)
        .ToDictionary();

    /// <summary>A regenerator of a pool that was freed is in the stock, and must not count as a spare too.</summary>
    private static int InStockAt(Problem problem, StockUse stock, string node)
    {
        bool areCards = problem.Grid.IsFlexible && problem.Equipment.Prices.Regenerator is null;
        bool IsPartOfOne(string part) =>
            areCards ? problem.Equipment.Coherent.Transceivers.Any(card => card.Name == part) : part == StockItem.Regenerator;
        long parts = stock.Left.Where(item => item.Node == node && IsPartOfOne(item.Part)).Sum(item => (long)item.Quantity);
        return int.CreateSaturating(areCards ? (parts + 1) / 2 : parts);
    }
}
