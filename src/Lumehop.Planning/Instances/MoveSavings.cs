using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>The most that the allowed moves can take off each figure: as much as if those circuits left the network.</summary>
internal sealed class MoveSavings(Problem problem, LiveCircuits live)
{
    /// <summary>The highest slot that some live circuit must keep.</summary>
    public int TopSlotLeft => Descending(path => path.Chain.Select(lit => lit.Slots.Last), slots => slots.Max())
        .Skip(problem.Settings.MayMove)
        .FirstOrDefault();

    public long Regenerators => Largest(path => path.Chain.Select(lit => (long)lit.Regenerators), counts => counts.Sum()).Sum();

    public int Sites => Largest(path => path.Connection.RegeneratorNodes, nodes => nodes.Distinct().Count()).Sum();

    /// <summary>The freed parts, were each to replace the dearest purchase that it can.</summary>
    public double Cost => Largest(path => PricesOfParts(path.Connection), prices => prices.Sum()).Sum();

    private IEnumerable<double> PricesOfParts(Connection path)
    {
        Prices prices = problem.Equipment.Prices;
        foreach (Lightpath lightpath in path.Lightpaths)
        {
            TransceiverPart? part = problem.Grid.IsFlexible ? live.SignalOf(lightpath)?.Part : null;
            yield return 2 * lightpath.Carriers * (part?.Modes.Max(mode => mode.Price ?? part.Price) ?? prices.Transceiver);
        }

        yield return path.Joints.Sum(joint => joint.Regenerators) * (prices.Regenerator ?? 0);
        yield return path.Role == ConnectionRole.Protection ? 2 * prices.OpticalSwitch : 0;
    }

    private IEnumerable<TFigure> Largest<TItem, TFigure>(
        Func<(Connection Connection, ImmutableArray<RoutedLightpath> Chain), IEnumerable<TItem>> itemsOf,
        Func<IEnumerable<TItem>, TFigure> figureOf) => Descending(itemsOf, figureOf).Take(problem.Settings.MayMove);

    /// <summary>One figure for each circuit, from the items of both its paths.</summary>
    private IEnumerable<TFigure> Descending<TItem, TFigure>(
        Func<(Connection Connection, ImmutableArray<RoutedLightpath> Chain), IEnumerable<TItem>> itemsOf,
        Func<IEnumerable<TItem>, TFigure> figureOf) =>
        live.Chains.GroupBy(path => path.Connection.Id).Select(paths => figureOf(paths.SelectMany(itemsOf))).OrderDescending();
}
