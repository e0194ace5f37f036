using System.Collections.Concurrent;
using Lumehop.Model;
using Lumehop.Planning.Instances;

namespace Lumehop.Planning.Bounds.ColumnGeneration;

/// <summary>
/// The first level of pricing: the cheapest lightpath between each two nodes at one round's prices. Any thread may use it.
/// </summary>
internal sealed class LightpathTables
{
    // Breaks ties for the fewest hops where fibres are free, and is too small to change a bound.
    private const double LeastFibrePrice = 1e-13;

    private readonly RoutePrices?[] _routePrices;
    private readonly LightpathTree?[][] _trees;
    private readonly ConcurrentDictionary<int, CarrierTable> _tables = new();

    public LightpathTables(PhysicalLayer physical, IReadOnlyList<LightpathOption> options, RoundPrices prices)
    {
        (PhysicalLayer, Prices) = (physical, prices);
        double PriceOf(LightpathOption option, int fibre) =>
            physical.Usable[fibre] ? Math.Max(prices.OnFibre(option, fibre), LeastFibrePrice) : double.PositiveInfinity;
        RoutePrices PricesOf(LightpathOption option) => new(
            [.. Enumerable.Range(0, physical.FibreCount).Select(fibre => PriceOf(option, fibre))],
            prices.OfSlot[option.Level].OfTurn,
            option.Format.PaidSlots);
        _routePrices = [.. options.Select(option => prices.Needs(option) ? PricesOf(option) : null)];
        _trees = [.. options.Select(_ => new LightpathTree?[physical.NodeCount])];
    }

    public PhysicalLayer PhysicalLayer { get; }

    public RoundPrices Prices { get; }

    public CarrierTable Of(CarrierType type, LightpathSearch search) =>
        _tables.GetOrAdd(type.Id, static (_, from) => new CarrierTable(from.type, from.tables, from.search), (type, tables: this, search));

    public LightpathTree TreeFrom(int source, LightpathOption option, LightpathSearch search) =>
        _trees[option.Id][source] ??= search.Grow(source, option.Reach, _routePrices[option.Id]!, leftOut: []);

    /// <summary>A tree whose route to the target avoids the barred fibres, and is the cheapest that does.</summary>
    /// <param name="cutoff">Once the price reaches this, the tree may have any route.</param>
    public LightpathTree Avoiding(
        bool[] barred, LightpathTree tree, int target, LightpathOption option, double cutoff, LightpathSearch search)
    {
        while (tree.Prices[target] < cutoff && tree.BarredOnRouteTo(target, barred) is var fibre and not LightpathTree.None)
        {
            tree = tree.ChildWithout(fibre)
                ?? tree.Adopt(search.Grow(tree.Source, option.Reach, _routePrices[option.Id]!, [.. tree.LeftOut, fibre]));
        }

        return tree;
    }
}
